// A `finally` round the whole body holds the flag through the notice, or lowers the next run's flag after it.
export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  const snapshots = [];
  const notices = [];
  globalThis.fetch = (url) => new Promise((done) => (url === '/disk/snapshot' ? snapshots : notices).push(done));
  const { backup } = await load('backup.js');
  const first = backup.run();
  snapshots[0]({ ok: true });
  await sleep(1);
  void backup.run();
  await sleep(1);
  assert.equal(snapshots.length, 2, 'a slow notice does not hold up the next backup');
  notices[0]({ ok: true });
  await first;
  void backup.run();
  await sleep(1);
  assert.equal(snapshots.length, 2, 'two snapshots never overlap');
}
export async function repairs({ assert, load }) {
  globalThis.fetch = () => Promise.reject(new Error('outage'));
  const { backup } = await load('backup.js');
  await assert.rejects(backup.run(), /outage/);
  const urls = [];
  globalThis.fetch = async (url) => urls.push(url);
  await backup.run();
  assert.deepEqual(urls, ['/disk/snapshot', '/chat/notify']);
}
