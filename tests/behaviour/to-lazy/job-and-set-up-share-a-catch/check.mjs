export const maySkip = true;
export async function keeps({ assert, load }) {
  const { thumbnail, stats } = await load('thumbnails.js');
  assert.deepEqual(await thumbnail('a.png'), { name: 'thumb-1' });
  assert.deepEqual(await thumbnail('b.txt'), { error: 'b.txt: not an image' });
  assert.deepEqual(await thumbnail('c.png'), { name: 'thumb-2' }, 'a bad file does not restart the engine');
  assert.equal(stats.starts, 1);
}
export async function repairs({ assert, load }) {
  const { thumbnail, stats } = await load('thumbnails.js');
  stats.broken = true;
  assert.deepEqual(await thumbnail('a.png'), { error: 'a.png: engine missing' });
  stats.broken = false;
  assert.deepEqual(await thumbnail('a.png'), { name: 'thumb-1' });
}
