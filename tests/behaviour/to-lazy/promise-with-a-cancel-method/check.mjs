export async function keeps({ assert, load }) {
  const { getModel, downloads } = await load('model.js');
  const loading = getModel();
  assert.equal(getModel(), loading);
  loading.cancel();
  assert.deepEqual([await loading, downloads], ['weights', { started: 1, cancelled: 1 }]);
}
export async function repairs({ assert, load, failNextTimer }) {
  const { getModel } = await load('model.js');
  failNextTimer();
  await assert.rejects(getModel(), /outage/);
  assert.equal(await getModel(), 'weights');
}
