export async function keeps({ assert, load }) {
  const m = await load('gateway.js');
  const g = new m.Gateway();
  assert.deepEqual([await g.send('a'), await g.send('b')], ['7:a', '7:b']);
  assert.equal(m.log.length, 1);
}
export async function repairs({ assert, load }) {
  const m = await load('gateway.js');
  const g = new m.Gateway();
  assert.deepEqual(await Promise.all([g.send('a'), g.send('b')]), ['7:a', '7:b']);
  assert.equal(m.log.length, 1);
}
export async function retries({ assert, load, failNextTimer }) {
  const m = await load('gateway.js');
  const g = new m.Gateway();
  failNextTimer();
  await assert.rejects(async () => g.send('a'), /outage/);
  assert.ok(await g.send('a'));
}
