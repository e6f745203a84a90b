export async function keeps({ assert, load }) {
  const m = await load('catalog.js');
  assert.deepEqual(await m.default(), ['tea']);
  assert.ok(m.default() instanceof Promise);
  assert.equal(m.log.length, 1);
}
export async function repairs({ assert, load }) {
  const m = await load('catalog.js');
  const [a, b] = await Promise.all([m.default(), m.default()]);
  assert.equal(a, b);
}
export async function retries({ assert, load, failNextTimer }) {
  const m = await load('catalog.js');
  failNextTimer();
  await assert.rejects(async () => m.default(), /outage/);
  assert.ok(await m.default());
}
