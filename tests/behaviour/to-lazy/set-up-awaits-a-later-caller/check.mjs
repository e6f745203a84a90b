// The set-up waits for an event that a second caller sends after it has the early instance.
export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  const m = await load('bridge.js');
  const started = m.start();
  await sleep(2);
  await m.onMessage({ type: 'hello', from: 'frame' });
  assert.equal(await started, 'frame');
}
