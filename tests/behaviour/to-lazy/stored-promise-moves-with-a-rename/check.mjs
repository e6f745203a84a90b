export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  const pending = [];
  globalThis.fetch = () => new Promise((resolve, reject) => pending.push({ resolve, reject }));
  const { getPreview, onRenamed } = await load('previews.js');
  const old = assert.rejects(getPreview('a.png'), /offline/);
  onRenamed('a.png', 'b.png');
  const fresh = getPreview('a.png');
  await sleep(1);
  assert.equal(pending.length, 2);
  pending[1].resolve({ text: () => 'new picture' });
  assert.equal(await fresh, 'new picture');
  pending[0].reject(new Error('offline'));
  await old;
  globalThis.fetch = async () => assert.fail('a good preview was thrown away');
  assert.equal(await getPreview('a.png'), 'new picture');
  onRenamed('a.png', 'c.png');
  assert.equal(await getPreview('c.png'), 'new picture');
}
export async function repairs({ assert, load }) {
  const { getPreview } = await load('previews.js');
  globalThis.fetch = async () => { throw new Error('offline'); };
  await assert.rejects(getPreview('a.png'), /offline/);
  globalThis.fetch = async () => ({ text: () => 'picture' });
  assert.equal(await getPreview('a.png'), 'picture');
}
