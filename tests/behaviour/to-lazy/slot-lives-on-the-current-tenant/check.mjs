// The slot's owner is a local alias of whichever tenant is current.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { select, getDb } = await load('tenants.js');
  const first = getDb();
  select('zeta');
  assert.deepEqual(await Promise.all([first, getDb()]), [{ name: 'acme' }, { name: 'zeta' }]);
}
