// Every caller takes a lease, the ones who join an attempt too.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('camera.js');
  const [, second] = await Promise.all([m.acquire(), m.acquire()]);
  m.release();
  assert.equal(second.live, true);
  m.release();
  assert.equal(second.live, false);
}
export async function repairs({ assert, load }) {
  const m = await load('camera.js');
  await Promise.all([m.acquire(), m.acquire()]);
  assert.equal(m.device.opened, 1);
}
