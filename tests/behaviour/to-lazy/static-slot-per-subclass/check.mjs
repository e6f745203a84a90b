export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('models.js');
  assert.deepEqual(await Promise.all([m.User.table(), m.Post.table()]), [{ name: 'User' }, { name: 'Post' }]);
  assert.equal((await m.User.table()).name, 'User');
}
