export async function keeps({ assert, load }) {
  const m = await load('topics.js');
  assert.equal(await m.topic('a'), await m.topic('a'));
  await m.topic('b');
  assert.deepEqual(m.names(), ['a', 'b']);
}
export async function repairs({ assert, load }) {
  const m = await load('topics.js');
  const [a, b, c] = await Promise.all([m.topic('a'), m.topic('b'), m.topic('a')]);
  assert.equal(a, c);
  assert.equal(b.name, 'b');
  assert.equal(m.log.length, 2);
}
export async function retries({ assert, load, failNextTimer }) {
  const m = await load('topics.js');
  failNextTimer();
  await assert.rejects(async () => m.topic('a'), /outage/);
  assert.ok(await m.topic('a'));
}
