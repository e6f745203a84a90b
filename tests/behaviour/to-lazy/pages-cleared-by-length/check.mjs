// `length = 0` is a reset. A caller that comes after it must not join the attempt for the old order.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { listing } = await load('listing.js');
  const early = listing.page(0);
  listing.sortBy('price');
  assert.deepEqual(await Promise.all([listing.page(0), listing.page(1)]), [{ order: 'price', index: 0 }, { order: 'price', index: 1 }]);
  await early;
  assert.equal((await listing.page(0)).order, 'price');
}
export async function repairs({ assert, load }) {
  const { listing } = await load('listing.js');
  const [first, second] = await Promise.all([listing.page(2), listing.page(2)]);
  assert.equal(first, second);
}
