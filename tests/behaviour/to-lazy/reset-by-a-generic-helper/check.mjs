// The reset never spells the slot's name. If it does not drop the attempt, the new tenant gets the old one's session.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const [{ billing }, { enterTenant }] = [await load('billing.js'), await load('tenants.js')];
  const [, entered] = await Promise.all([billing.session(), enterTenant('globex')]);
  assert.deepEqual([entered.tenant, (await billing.session()).tenant], ['globex', 'globex']);
  assert.equal((await enterTenant('initech')).tenant, 'initech');
}
export async function repairs({ assert, load }) {
  const { billing, vault } = await load('billing.js');
  await Promise.all([billing.session(), billing.session()]);
  assert.equal(vault.sessions, 1);
}
