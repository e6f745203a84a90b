export async function keeps({ assert, load }) {
  const m = await load('broker.js');
  await m.close();
  await m.publish('a');
  assert.equal(await m.publish('b'), 2);
  await m.close();
  assert.equal(await m.publish('c'), 1);
  assert.deepEqual(m.log, ['open', 'close', 'open']);
}
export async function repairs({ assert, load }) {
  const m = await load('broker.js');
  assert.deepEqual((await Promise.all([m.publish('a'), m.publish('b')])).sort(), [1, 2]);
}
export async function retries({ assert, load, failNextTimer }) {
  const m = await load('broker.js');
  failNextTimer();
  await assert.rejects(async () => m.publish('a'), /outage/);
  assert.ok(await m.publish('a'));
}
