export async function keeps({ assert, load }) {
  const m = await load('queue.js');
  assert.deepEqual(await m.getQueue('a', { ttl: 1 }), { name: 'a', dead: 'a.dead', rest: { ttl: 1 } });
  assert.equal((await m.getQueue('b')).name, 'a');
  m.forget();
  assert.equal((await m.getQueue('c')).dead, 'c.dead');
}
export async function repairs({ assert, load }) {
  const m = await load('queue.js');
  await Promise.all([m.getQueue('a'), m.getQueue('b')]);
  assert.deepEqual(m.log, ['a', 'end']);
}
export async function retries({ assert, load, failNextTimer }) {
  const m = await load('queue.js');
  failNextTimer();
  await assert.rejects(async () => m.getQueue('a'), /outage/);
  assert.ok(await m.getQueue('a'));
}
