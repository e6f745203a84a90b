// A callback getter passes two values and a receiver, and answers a warm call at once.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getPool } = await load('pool.js');
  function view(error, pool, how) { return [error, this === pool, pool.size, how]; }
  const cold = await new Promise((done) => getPool(function (...all) { done(view.apply(this, all)); }));
  assert.deepEqual(cold, [null, true, 4, 'opened']);
  assert.deepEqual(getPool(view), [null, true, 4, 'reused']);
}
