// The guard is an unbraced else-if, in a file with no semicolons.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { search } = await load('search.js');
  assert.deepEqual(await search('a b', true), ['offline', 1, 0, false]);
  assert.deepEqual(await search('a b'), ['found a', 1, 0, true]);
  assert.deepEqual(await search('c d'), ['found c', 1, 1, true]);
}
