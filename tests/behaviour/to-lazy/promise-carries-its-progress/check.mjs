// The cached promise has a method of its own, which a chained handler strips.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const [{ caption }, { loadAtlas }] = [await load('splash.js'), await load('atlas.js')];
  assert.equal(caption(), '0 bytes');
  assert.deepEqual(await loadAtlas(), [1, 2, 3]);
  assert.equal(caption(), '3 bytes');
}
