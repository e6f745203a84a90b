// The importer renames the stale export, gives it a default and uses it in shorthand. A live read still needs the default.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { receiptFor, rebrand } = (await load('receipt.cjs')).default;
  assert.deepEqual(receiptFor(5), { heading: 'Our shop', line: 'OUR SHOP: 5' });
  rebrand({});
  assert.deepEqual(receiptFor(6), { heading: 'Our shop', line: 'OUR SHOP: 6' });
}
export async function repairs({ assert, load }) {
  const { receiptFor, rebrand } = (await load('receipt.cjs')).default;
  rebrand({ name: 'Tea House' });
  assert.equal(receiptFor(5).heading, 'Tea House');
}
