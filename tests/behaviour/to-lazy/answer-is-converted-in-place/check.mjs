// The answer is changed in place on its way into the cache. If callers share it, it must be changed only once.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { priceBasket, priceOf } = await load('prices.js');
  assert.deepEqual(await priceBasket('acme', ['nail', 'saw', 'glue']), [2, 15, undefined]);
  assert.equal(await priceOf('acme', 'nail'), 2);
}
export async function repairs({ assert, load }) {
  const { priceBasket } = await load('prices.js');
  const { billedDownloads } = await load('supplier.js');
  await priceBasket('acme', ['nail', 'saw']);
  assert.deepEqual(billedDownloads, ['acme']);
}
