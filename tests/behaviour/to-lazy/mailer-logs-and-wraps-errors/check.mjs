export async function keeps({ assert, load, failNextTimer }) {
  const { getTransport, describe, log } = await load('mailer.js');
  assert.equal(describe(), 'idle');
  failNextTimer();
  await assert.rejects(getTransport(), (error) => error.message === 'mail is unavailable' && error.cause.message === 'outage');
  assert.equal(await getTransport(), await getTransport());
  assert.deepEqual(log, ['opening', 'failed', 'opening', 'opened 2', 'reuse']);
  assert.equal(describe(), 'transport 2');
}
export async function repairs({ assert, load }) {
  const { getTransport, log } = await load('mailer.js');
  const [a, b] = await Promise.all([getTransport(), getTransport()]);
  assert.equal(a, b);
  assert.equal(log.filter((line) => line.startsWith('opened')).length, 1);
}
