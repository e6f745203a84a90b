export async function keeps({ assert, load }) {
  const m = await load('pool.js');
  assert.deepEqual([await m.writer(), await m.reader(), await m.both()], ['w', 'r', 'rw']);
  assert.equal(m.log.length, 1);
}
export async function repairs({ assert, load }) {
  const m = await load('pool.js');
  await Promise.all([m.reader(), m.writer(), m.both()]);
  assert.equal(m.log.length, 1);
}
export async function retries({ assert, load, failNextTimer }) {
  const m = await load('pool.js');
  failNextTimer();
  await assert.rejects(async () => m.both(), /outage/);
  assert.ok(await m.both());
}
