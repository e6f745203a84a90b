export async function keeps({ assert, load }) {
  const { query } = await load('pool.js');
  assert.deepEqual(await query(' '), []);
  assert.equal(globalThis.__ordersPoolsMade, undefined);
  assert.deepEqual(await query(' a '), ['1/a']);
  const reloaded = await import(new URL('pool.js?reloaded', import.meta.url).href);
  assert.deepEqual(await reloaded.query('b'), ['1/b']);
  assert.equal(globalThis.__ordersPool.serial, 1);
}
export async function repairs({ assert, load }) {
  const { query } = await load('pool.js');
  assert.deepEqual(await Promise.all([query('a'), query('b')]), [['1/a'], ['1/b']]);
}
export async function retries({ assert, load, failNextTimer }) {
  const { query } = await load('pool.js');
  failNextTimer();
  await assert.rejects(query('a'), /outage/);
  assert.deepEqual(await query('a'), ['2/a']);
}
