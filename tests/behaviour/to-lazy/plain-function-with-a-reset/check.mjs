export async function keeps({ assert, load }) {
  const { connect, disconnect } = await load('presence.js');
  const [before, , after] = await Promise.all([connect(), disconnect(), connect()]);
  assert.deepEqual([before.id, after.id], [1, 2]);
}
export async function repairs({ assert, load }) {
  const { connect, logins } = await load('presence.js');
  await Promise.all([connect(), connect()]);
  assert.equal(logins.length, 1);
}
export async function retries({ assert, load, failNextTimer }) {
  const { connect } = await load('presence.js');
  failNextTimer();
  await assert.rejects(connect(), /outage/);
  assert.ok(await connect());
}
