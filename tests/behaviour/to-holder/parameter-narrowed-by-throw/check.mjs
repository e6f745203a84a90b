export async function keeps({ assert, load }) {
  const m = await load('billing.js');
  await assert.rejects(m.billing(), /needs a key/);
  assert.equal((await m.billing(' k ')).key, 'k');
  assert.equal((await m.billing()).key, 'k');
}
export async function repairs({ assert, load }) {
  const m = await load('billing.js');
  await Promise.all([m.billing('a'), m.billing('b')]);
  assert.deepEqual(m.log, ['a']);
}
export async function retries({ assert, load, failNextTimer }) {
  const m = await load('billing.js');
  failNextTimer();
  await assert.rejects(async () => m.billing('a'), /outage/);
  assert.ok(await m.billing('a'));
}
