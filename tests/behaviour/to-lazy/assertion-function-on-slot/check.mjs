export async function keeps({ assert, load }) {
  const m = await load('search.js');
  assert.throws(() => m.has('tea'), /not open/);
  assert.equal(await m.open(), 1);
  assert.ok(m.has('tea'));
}
export async function repairs({ assert, load }) {
  const m = await load('search.js');
  assert.deepEqual(await Promise.all([m.open(), m.open()]), [1, 1]);
  assert.equal(m.log.length, 1);
}
