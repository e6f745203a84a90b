// Each caller records one span, after its wait, with how that wait ended.
export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  let down = true;
  globalThis.fetch = async () => {
    await sleep(5);
    if (down) throw new Error('outage');
    return { json: async () => ({ id: 's1' }) };
  };
  const { getWarehouse, trace } = await load('warehouse.js');
  const both = Promise.allSettled([getWarehouse(), getWarehouse()]);
  assert.equal(trace.length, 0, 'no span ends before its wait');
  await both;
  assert.deepEqual(trace.map((span) => span.status), ['failed', 'failed']);
  down = false;
  assert.deepEqual(await Promise.all([getWarehouse(), getWarehouse()]), [{ id: 's1' }, { id: 's1' }]);
  await getWarehouse();
  assert.deepEqual(trace.map((span) => span.status), ['failed', 'failed', 'ok', 'ok', 'ok']);
}
export async function repairs({ assert, load }) {
  let opened = 0;
  globalThis.fetch = async () => (opened++, { json: async () => ({}) });
  const { getWarehouse } = await load('warehouse.js');
  await Promise.all([getWarehouse(), getWarehouse()]);
  assert.equal(opened, 1);
}
