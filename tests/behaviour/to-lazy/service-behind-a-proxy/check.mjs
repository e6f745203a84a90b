// The instance is used through a Proxy, on which a new #private field throws.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { findAll, statuses } = await load('app.js');
  assert.deepEqual(await findAll(['a']), [{ sku: 'a' }]);
  assert.deepEqual(statuses, ['connecting', 'ready']);
}
