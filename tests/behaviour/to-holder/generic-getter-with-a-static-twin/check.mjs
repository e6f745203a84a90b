// A generic getter's type parameter, and a slot that a second static method swaps for a while.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { Store, count } = await load('store.js');
  assert.equal(Store.preview({ count: 9 }, () => count(1)), 9);
  assert.equal(count(2), 2);
  assert.equal(Store.preview({ count: 8 }, () => count(3)), 8);
  assert.equal(count(4), 2);
}
