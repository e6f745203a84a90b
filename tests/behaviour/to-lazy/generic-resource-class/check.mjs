export async function keeps({ assert, load }) {
  const m = await load('resource.js');
  const a = m.make(1), b = m.make(2);
  assert.equal(a.isOpen(), false);
  assert.deepEqual([await a.pick('id'), await b.pick('id'), a.isOpen()], [1, 2, true]);
}
export async function repairs({ assert, load }) {
  const m = await load('resource.js');
  const a = m.make(1);
  await Promise.all([a.pick('id'), a.pick('id')]);
  assert.deepEqual(m.log, [1]);
}
