export const maySkip = true;
export async function keeps({ assert, load }) {
  const { createUser, listOrders } = await load('client.js');
  assert.equal(createUser().url, '/v1/users');
  assert.equal(listOrders().url, '/v1/orders');
}
export async function repairs({ assert, load }) {
  const { createUser, listOrders } = await load('client.js');
  createUser();
  assert.equal(listOrders().options.method, 'GET');
}
