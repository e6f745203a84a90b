// A copy made by Object.assign lacks private members and would inherit a public attempt.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('tenants.js');
  const starting = m.main.getPool();
  const copy = m.scoped(m.main, 'acme');
  assert.equal((await copy.getPool()).schema, 'acme');
  assert.equal((await starting).schema, 'main');
}
