// A value set by hand while the attempt runs wins, both for the caller that is waiting and afterwards.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getBackend, goOffline } = await load('storage.js');
  const local = { kind: 'disk' };
  const waiting = getBackend();
  goOffline(local);
  assert.equal(await getBackend(), local);
  assert.equal(await waiting, local);
  assert.equal(await getBackend(), local);
  goOffline(undefined);
  assert.equal((await getBackend()).kind, 'cloud');
}
export async function repairs({ assert, load }) {
  const { getBackend, buckets } = await load('storage.js');
  await Promise.all([getBackend(), getBackend()]);
  assert.equal(buckets.length, 1);
}
