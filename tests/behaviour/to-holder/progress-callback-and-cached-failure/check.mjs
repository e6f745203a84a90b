export async function keeps({ assert, load }) {
  const m = await load('model.js');
  const seen = [];
  const [a, b] = await Promise.all([m.loadModel('a', (p) => seen.push(p)), m.loadModel('b')]);
  assert.equal(a, b);
  assert.deepEqual(seen, [0, 1]);
}
export async function repairs({ assert, load, failNextTimer }) {
  const m = await load('model.js');
  failNextTimer();
  await assert.rejects(m.loadModel('a'), /outage/);
  assert.equal((await m.loadModel('b')).url, 'b');
}
