// A bare call before set-up gives undefined and builds nothing; the overloads must survive.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { label, boot } = await load('boot.js');
  assert.deepEqual([label(), boot('shop'), label(), boot('shop')], ['untraced', 'shop', 'shop', 'shop']);
}
