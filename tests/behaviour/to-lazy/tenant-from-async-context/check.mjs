// The getter has no parameter, yet its slot belongs to the request's tenant.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const [{ withTenant }, { getDb }] = [await load('context.js'), await load('db.js')];
  const all = await Promise.all(['acme', 'globex'].map((name) => withTenant(name, getDb)));
  assert.deepEqual(all.map((db) => db.schema), ['acme', 'globex']);
}
