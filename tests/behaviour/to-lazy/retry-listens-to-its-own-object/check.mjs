// The listener goes with the object of the failed attempt.
export async function keeps({ assert, load, failNextTimer }) {
  const session = await load('session.js');
  failNextTimer();
  await assert.rejects(session.open(), /outage/);
  await session.open().catch(() => {});
  assert.deepEqual(session.received, []);
}
export async function repairs({ assert, load, failNextTimer }) {
  const { open } = await load('session.js');
  failNextTimer();
  await assert.rejects(open(), /outage/);
  assert.equal((await open()).channel, 'orders');
}
