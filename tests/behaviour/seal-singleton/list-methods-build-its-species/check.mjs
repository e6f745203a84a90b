// Two classes up stands `Array`, whose `map` and `splice` call the constructor for their results.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { noteOpened, recentMenu } = await load('menu.js');
  assert.equal(recentMenu(), '');
  for (const file of ['a.txt', 'b.txt', 'c.txt']) noteOpened(file);
  assert.equal(recentMenu(), '1 c.txt, 2 b.txt');
}
export async function repairs({ assert, load }) {
  const { RecentFiles } = await load('recent-files.js');
  assert.throws(() => Reflect.construct(RecentFiles, []));
}
