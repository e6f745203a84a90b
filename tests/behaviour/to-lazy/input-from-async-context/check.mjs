// The set-up takes no argument, but reads the caller's token from its async context. One user's 401 must not reach another.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { listRoutes } = await load('handler.js');
  assert.deepEqual(await Promise.all([listRoutes({ token: 'expired' }), listRoutes({ token: 'good' })]), ['401', ['orders']]);
}
export async function repairs({ assert, load }) {
  const [{ listRoutes }, { dialled }] = [await load('handler.js'), await load('gateway.js')];
  await Promise.all([listRoutes({ token: 'good' }), listRoutes({ token: 'good' })]);
  assert.equal(dialled.length, 1);
}
