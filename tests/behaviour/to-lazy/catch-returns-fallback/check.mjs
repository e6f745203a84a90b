export async function keeps({ assert, load, failNextTimer }) {
  const m = await load('flags.js');
  failNextTimer();
  assert.deepEqual(await m.getFlags(), {});
  assert.deepEqual(await m.getFlags(), { beta: true });
  await m.getFlags();
  assert.deepEqual(m.log, ['fetch', 'outage', 'done', 'fetch', 'done']);
}
export async function repairs({ assert, load }) {
  const m = await load('flags.js');
  assert.deepEqual(await Promise.all([m.getFlags(), m.getFlags()]), [{ beta: true }, { beta: true }]);
  assert.deepEqual(m.log, ['fetch', 'done']);
}
