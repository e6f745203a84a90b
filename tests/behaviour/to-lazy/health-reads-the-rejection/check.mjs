// A second reader relies on the rejected promise. Emptying the slot on failure makes a dead service report "ok".
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getSearch, health, cluster } = await load('search.js');
  assert.equal(await health(), 'ok (idle)');
  cluster.up = false;
  await assert.rejects(getSearch(), /ECONNREFUSED/);
  assert.equal(await health(), 'down: ECONNREFUSED');
}
export async function repairs({ assert, load }) {
  const { getSearch, cluster } = await load('search.js');
  cluster.up = false;
  await assert.rejects(getSearch());
  cluster.up = true;
  assert.deepEqual(await getSearch(), { index: 'products' });
}
