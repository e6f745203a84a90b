export const maySkip = true;
export async function keeps({ assert, load }) {
  const { searchAll } = await load('search.js');
  const { addNote } = await load('editor.js');
  const searching = searchAll(['milk']);
  assert.equal(await addNote('eggs'), true);
  assert.deepEqual(await searching, [true]);
}
export async function repairs({ assert, load }) {
  const { searchAll, workers } = await load('search.js');
  await searchAll(['milk', 'tea']);
  assert.equal(workers.length, 1);
}
