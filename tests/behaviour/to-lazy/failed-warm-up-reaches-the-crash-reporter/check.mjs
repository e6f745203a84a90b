export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  const { disk } = await load('search.js');
  const { start, crashes } = await load('main.js');
  disk.broken = true;
  start();
  await sleep(30);
  assert.deepEqual(crashes, ['index unreadable']);
}
export async function repairs({ assert, load }) {
  const { disk, find } = await load('search.js');
  disk.broken = true;
  await assert.rejects(find('a'), /unreadable/);
  disk.broken = false;
  assert.deepEqual(await find('a'), ['ant']);
}
