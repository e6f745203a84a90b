// A failed attempt leaves its listener behind. Whether or not it is tried again, no order may be booked twice.
export const maySkip = true;
export async function keeps({ assert, load, failNextTimer }) {
  const { getSession, received } = await load('inbox.js');
  const { broker } = await load('broker.js');
  failNextTimer();
  await assert.rejects(getSession(), /outage/);
  await getSession().catch(() => {});
  broker.emit('order', 17);
  assert.deepEqual(received, [17]);
}
export async function repairs({ assert, load, failNextTimer }) {
  const { getSession } = await load('inbox.js');
  failNextTimer();
  await assert.rejects(getSession(), /outage/);
  assert.equal((await getSession()).channel, 'orders');
}
