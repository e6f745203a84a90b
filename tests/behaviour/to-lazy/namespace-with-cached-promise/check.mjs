export async function keeps({ assert, load }) {
  const m = await load('geo.js');
  assert.deepEqual(await Promise.all([m.Geo.latitude('oslo'), m.Geo.latitude('x', 'no')]), [59, 'no']);
  assert.equal(m.log.length, 1);
}
export async function repairs({ assert, load, failNextTimer }) {
  const m = await load('geo.js');
  failNextTimer();
  await assert.rejects(m.Geo.latitude('oslo'), /outage/);
  assert.equal(await m.Geo.latitude('oslo'), 59);
}
