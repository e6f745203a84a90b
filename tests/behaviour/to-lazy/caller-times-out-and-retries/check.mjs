// The caller gives up on a hung attempt and calls again for a fresh one. Shared, every retry joins the hung one.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const [{ line }, { dialWithRetry }] = [await load('modem.js'), await load('dial.js')];
  line.dropNext = 1;
  assert.deepEqual(await dialWithRetry(), { baud: 9600 });
}
export async function repairs({ assert, load }) {
  const [{ line }, { dialWithRetry }] = [await load('modem.js'), await load('dial.js')];
  await Promise.all([dialWithRetry(), dialWithRetry()]);
  assert.equal(line.dials, 1);
}
