export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getSchema } = await load('schemas.js');
  const author = await getSchema('author');
  assert.equal(author.links[0].links[0], author);
  const folder = await getSchema('folder');
  assert.equal(folder.links[0], folder);
}
export async function repairs({ assert, load }) {
  const { linkCounts } = await load('schemas.js');
  assert.deepEqual(await linkCounts(['book', 'book']), [2, 2]);
}
