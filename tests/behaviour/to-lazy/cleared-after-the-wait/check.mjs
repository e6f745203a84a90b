export async function keeps({ assert, load }) {
  const { reindex } = await load('search.js');
  assert.deepEqual([await Promise.all([reindex(), reindex()]), await reindex()], [[1, 1], 2]);
}
export async function repairs({ assert, load, failNextTimer }) {
  const { reindex } = await load('search.js');
  failNextTimer();
  await assert.rejects(reindex(), /outage/);
  assert.equal(await reindex(), 2);
}
