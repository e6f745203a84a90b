// Overloads must stay next to their body, a default depends on another argument, and "empty" is seen outside as null.
export async function keeps({ assert, load }) {
  const { getCache, peekCache, closeCache } = await load('cache.js');
  assert.deepEqual([peekCache(), closeCache()], [null, false]);
  const opening = getCache('tls://a');
  assert.equal(peekCache(), null);
  assert.deepEqual(await opening, { url: 'tls://a', port: 6380 });
  assert.equal(await getCache('tcp://b', 1), peekCache());
  assert.deepEqual([closeCache(), peekCache()], [true, null]);
  const stale = getCache('tcp://old');
  closeCache();
  assert.deepEqual(await getCache('tcp://new'), { url: 'tcp://new', port: 6379 });
  await stale;
}
export async function repairs({ assert, load }) {
  const { getCache, clients } = await load('cache.js');
  await Promise.all([getCache('tcp://a'), getCache('tcp://a')]);
  assert.deepEqual(clients, ['tcp://a']);
}
export async function retries({ assert, load, failNextTimer }) {
  const { getCache } = await load('cache.js');
  failNextTimer();
  await assert.rejects(getCache('tcp://a'), /outage/);
  assert.equal((await getCache('tcp://b')).url, 'tcp://b');
}
