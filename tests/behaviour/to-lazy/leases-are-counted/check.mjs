// Every caller takes a lease. One that only joins an attempt is not counted, and the browser closes under it.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { acquire, release } = (await load('browser.cjs')).default;
  const [, second] = await Promise.all([acquire(), acquire()]);
  release();
  assert.equal(second.open, true);
  release();
  assert.equal(second.open, false);
}
