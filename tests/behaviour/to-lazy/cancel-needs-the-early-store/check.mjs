// The early store is also how cancel reaches a handshake under way.
export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  const { getTunnel, onQuit } = await load('tunnel.js');
  const opening = getTunnel();
  await sleep(1);
  onQuit();
  assert.equal((await opening).state, 'closed');
}
