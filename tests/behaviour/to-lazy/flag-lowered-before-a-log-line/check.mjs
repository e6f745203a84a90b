export async function keeps({ assert, load }) {
  const { sync } = await load('sync.js');
  assert.deepEqual(await Promise.all([sync(1), sync(1)]), ['done', 'busy']);
  assert.deepEqual([await sync(0), await sync(1)], ['idle', 'done']);
}
export async function repairs({ assert, load, failNextTimer }) {
  const { sync } = await load('sync.js');
  failNextTimer();
  await assert.rejects(sync(1), /outage/);
  assert.equal(await sync(1), 'done');
}
