export const maySkip = true;
export async function keeps({ assert, load }) {
  const { fanOut } = await load('replicas.js');
  assert.deepEqual(await fanOut([1, 2, 3, 4]), ['db-b', 'db-a', 'db-b', 'db-a']);
  assert.deepEqual(await fanOut([1, 2]), ['db-b', 'db-a']);
}
export async function repairs({ assert, load }) {
  const { fanOut, dialled } = await load('replicas.js');
  await fanOut([1, 2, 3, 4]);
  assert.equal(dialled.length, 2);
}
