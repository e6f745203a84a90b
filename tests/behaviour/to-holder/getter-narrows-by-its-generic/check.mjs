// The builder uses the getter's type parameter, and callers pass a fresh but equal literal each time.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { addToCart } = await load('cart.js');
  assert.deepEqual([addToCart('tea'), addToCart('jam')], [1, 2]);
}
