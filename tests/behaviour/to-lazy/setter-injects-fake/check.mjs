export async function keeps({ assert, load }) {
  const m = await load('clock.js');
  m.useSource({ now: () => 9 });
  assert.equal(await m.now(), 9);
  assert.equal(m.log.length, 0);
  m.useSource(null);
  assert.equal(await m.now(), 1);
}
export async function repairs({ assert, load }) {
  const m = await load('clock.js');
  await Promise.all([m.now(), m.now()]);
  assert.equal(m.log.length, 1);
}
export async function retries({ assert, load, failNextTimer }) {
  const m = await load('clock.js');
  failNextTimer();
  await assert.rejects(async () => m.now(), /outage/);
  assert.ok(await m.now());
}
