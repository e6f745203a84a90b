export async function keeps({ assert, load }) {
  const { Authors } = await load('repository.js');
  const authors = new Authors();
  assert.deepEqual(await Promise.all([authors.find(1), authors.find(2)]), [{ id: 1, name: 'Undset' }, undefined]);
  await authors.find(1);
  assert.equal(authors.scans, 1);
  authors.invalidate();
  await authors.find(1);
  assert.deepEqual([authors.scans, new Authors().scans], [2, 0]);
}
export async function repairs({ assert, load, failNextTimer }) {
  const authors = new (await load('repository.js')).Authors();
  failNextTimer();
  await assert.rejects(authors.find(1), /outage/);
  assert.equal((await authors.find(1)).name, 'Undset');
}
