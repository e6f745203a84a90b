export async function keeps({ assert, load }) {
  const m = await load('stores.js');
  const s = new m.Blobs();
  assert.equal(s.bucket, undefined);
  await s.ready();
  assert.equal(s.bucket, 'b');
  s.drop();
  await s.ready();
  assert.equal(m.log.length, 2);
}
export async function repairs({ assert, load }) {
  const m = await load('stores.js');
  const s = new m.Blobs();
  await Promise.all([s.ready(), s.ready()]);
  assert.equal(m.log.length, 1);
}
