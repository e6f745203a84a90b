export async function keeps({ assert, load }) {
  const m = await load('backend.js');
  assert.equal(m.pathIfKnown(), undefined);
  assert.equal(await m.describe(), '/data');
  assert.equal(m.pathIfKnown(), '/data');
}
export async function repairs({ assert, load }) {
  const m = await load('backend.js');
  await Promise.all([m.describe(), m.describe()]);
  assert.equal(m.log.length, 1);
}
export async function retries({ assert, load, failNextTimer }) {
  const m = await load('backend.js');
  failNextTimer();
  await assert.rejects(async () => m.describe(), /outage/);
  assert.ok(await m.describe());
}
