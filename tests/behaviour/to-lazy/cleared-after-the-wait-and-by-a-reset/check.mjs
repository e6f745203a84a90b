// A `finally` would let the failure of an abandoned run forget the run that came after it.
export const maySkip = true;
export async function keeps({ assert, load, failNextTimer }) {
  const { reindex, abandon } = await load('search.js');
  failNextTimer();
  const first = assert.rejects(reindex(), /outage/);
  abandon();
  const second = reindex();
  await first;
  assert.deepEqual(await Promise.all([second, reindex()]), [2, 2]);
}
