export const maySkip = true;
export async function keeps({ assert, load }) {
  const { resolve } = await load('container.js');
  const { Cache } = await load('cache.js');
  resolve('scratch').entries.set('a', 1);
  assert.equal(Cache.getInstance().entries.size, 0);
  assert.notEqual(resolve('scratch'), resolve('scratch'));
}
