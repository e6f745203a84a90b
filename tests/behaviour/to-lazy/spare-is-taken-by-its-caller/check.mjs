// checkOut looks like a lazy getter, but empties the slot: each caller needs a sandbox of its own.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { checkOut, warmUp } = await load('sandboxes.js');
  const taken = await Promise.all([checkOut(), checkOut(), checkOut()]);
  assert.deepEqual(taken.map((sandbox) => sandbox?.id).sort(), [1, 2, 3]);
  await warmUp();
  assert.deepEqual([(await checkOut()).id, (await checkOut()).id], [4, 5]);
}
export async function repairs({ assert, load }) {
  const { warmUp, launched } = await load('sandboxes.js');
  await Promise.all([warmUp(), warmUp()]);
  assert.equal(launched.length, 1);
}
