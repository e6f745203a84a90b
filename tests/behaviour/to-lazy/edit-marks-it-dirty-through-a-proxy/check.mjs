export const maySkip = true;
export async function keeps({ assert, load }) {
  const { save } = await load('editor.js');
  const { getIndex } = await load('notes.js');
  const [, second] = await Promise.all([save('a', '1'), save('b', '2')]);
  assert.deepEqual(second, ['a', 'b']);
  assert.deepEqual((await getIndex()).titles, ['a', 'b']);
  assert.deepEqual(await save('c', '3'), ['a', 'b', 'c']);
}
export async function repairs({ assert, load }) {
  const { sidebar, stats } = await load('notes.js');
  await sidebar();
  assert.equal(stats.builds, 1);
}
