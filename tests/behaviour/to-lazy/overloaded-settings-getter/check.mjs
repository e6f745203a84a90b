export async function keeps({ assert, load }) {
  const m = await load('settings.js');
  assert.equal(await m.setting('port'), 80);
  assert.equal((await m.setting()).host, 'a');
  assert.equal(m.log.length, 1);
}
export async function repairs({ assert, load }) {
  const m = await load('settings.js');
  assert.deepEqual(await Promise.all([m.setting('port'), m.setting('host')]), [80, 'a']);
  assert.equal(m.log.length, 1);
}
export async function retries({ assert, load, failNextTimer }) {
  const m = await load('settings.js');
  failNextTimer();
  await assert.rejects(async () => m.setting('port'), /outage/);
  assert.ok(await m.setting('port'));
}
