// The merge's result is used, so it looks like an accident, but another file depends on the defaults having changed.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { boot, ordersRequest } = await load('orders.js');
  assert.equal(ordersRequest(), '/api/orders x1');
  assert.equal(boot('eu'), 'using /eu/api');
  assert.equal(ordersRequest(), '/eu/api/orders x3');
}
