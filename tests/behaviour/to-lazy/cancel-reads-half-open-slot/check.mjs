export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  const { dial, hangUp } = await load('uplink.js');
  const outcome = dial().then(() => 'open', (error) => error.message);
  await sleep(1);
  assert.equal(hangUp(), true);
  assert.equal(await outcome, 'hung up');
  const socket = await dial();
  assert.ok(socket && socket === (await dial()));
}
