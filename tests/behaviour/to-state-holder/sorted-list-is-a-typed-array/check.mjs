export const maySkip = true;
export async function keeps({ assert, load }) {
  const { encode, largest } = await load('histogram.js');
  assert.equal(encode(), 32);
  assert.deepEqual(largest(2), [1000, 100]);
}
export async function repairs({ assert, load }) {
  const { sortedLimits } = await load('buckets.js');
  const up = sortedLimits(false);
  sortedLimits(true);
  assert.deepEqual([...up], [5, 25, 100, 1000]);
}
