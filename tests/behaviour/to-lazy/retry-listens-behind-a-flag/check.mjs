// A flag of its own keeps the listener single.
export async function keeps({ assert, load, failNextTimer }) {
  const session = await load('session.js');
  const { bus } = await load('bus.js');
  failNextTimer();
  await assert.rejects(session.open(), /outage/);
  await session.open().catch(() => {});
  assert.equal(bus.listenerCount('order'), 1);
}
export async function repairs({ assert, load, failNextTimer }) {
  const { open } = await load('session.js');
  failNextTimer();
  await assert.rejects(open(), /outage/);
  assert.equal((await open()).channel, 'orders');
}
