export const maySkip = true;
export async function keeps({ assert, load }) {
  const { className, mountAll } = await load('select.js');
  const { viewProps } = await load('store.js');
  const mounted = mountAll(['billing']);
  assert.equal(className(), 'select is-loading');
  assert.deepEqual(viewProps(), { options: [], loading: true });
  await mounted;
  assert.equal(className(), 'select');
}
export async function repairs({ assert, load }) {
  const { mountAll } = await load('select.js');
  assert.deepEqual(await mountAll(['billing', 'shipping']), [2, 2]);
}
