export const maySkip = true;
export async function keeps({ assert, load }) {
  const { profile } = await load('terrain.js');
  assert.deepEqual(await profile([1, 2, 13, 19, 0]), [2, 4, 26, 38, 0]);
  assert.deepEqual(await profile([3, 11]), [6, 22]);
}
export async function repairs({ assert, load }) {
  const { profile, reads } = await load('terrain.js');
  await profile([1, 2, 13, 19]);
  assert.deepEqual(reads, [0, 1]);
}
