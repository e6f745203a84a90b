export async function keeps({ assert, load }) {
  const m = await load('rows.js');
  m.rows();
  assert.equal(m.log.length, 0);
  assert.deepEqual([await m.sum(), await m.sum()], [3, 3]);
}
export async function repairs({ assert, load }) {
  const m = await load('rows.js');
  await Promise.all([m.sum(), m.sum()]);
  assert.equal(m.log.length, 1);
}
export async function retries({ assert, load, failNextTimer }) {
  const m = await load('rows.js');
  failNextTimer();
  await assert.rejects(async () => m.sum(), /outage/);
  assert.ok(await m.sum());
}
