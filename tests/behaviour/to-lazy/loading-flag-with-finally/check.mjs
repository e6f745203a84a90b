export async function keeps({ assert, load, failNextTimer }) {
  const m = await load('licence.js');
  failNextTimer();
  await assert.rejects(m.Licence.key(), /licence: outage/);
  assert.equal(await m.Licence.key(), 'K1');
}
export async function repairs({ assert, load }) {
  const m = await load('licence.js');
  assert.deepEqual(await Promise.all([m.Licence.key(), m.Licence.key()]), ['K1', 'K1']);
  assert.equal(m.log.length, 1);
}
export async function retries({ assert, load, failNextTimer }) {
  const m = await load('licence.js');
  failNextTimer();
  await assert.rejects(async () => m.Licence.key(), /outage/);
  assert.ok(await m.Licence.key());
}
