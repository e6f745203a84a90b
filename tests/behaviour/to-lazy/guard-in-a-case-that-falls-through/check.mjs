export const maySkip = true;
export async function keeps({ assert, load }) {
  const { mix, played, stats } = await load('player.js');
  assert.deepEqual(await mix([{ format: 'wav', name: 'w' }, { format: 'mid', name: 'm' }]), ['playing', 'unsupported']);
  assert.equal(stats.loads, 0);
  assert.deepEqual(await mix([{ format: 'flac', name: 'a' }, { format: 'flac', name: 'b' }]), ['playing', 'playing']);
  assert.deepEqual(played, ['w', 'a', 'b']);
}
export async function repairs({ assert, load }) {
  const { mix, stats } = await load('player.js');
  await mix([{ format: 'flac', name: 'a' }, { format: 'flac', name: 'b' }]);
  assert.equal(stats.loads, 1);
}
