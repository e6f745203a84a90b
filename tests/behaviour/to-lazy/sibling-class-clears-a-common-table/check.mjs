// The base class gives all its objects one table, so a sibling can reset it.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const [client, sibling] = [new (await load('mysql.js')).MySql(), new (await load('sqlite.js')).Sqlite()];
  const [before, , after] = await Promise.all([client.sessionOf('a'), sibling.closeAll(), client.sessionOf('a')]);
  assert.deepEqual([before.id, after.id], [1, 2]);
}
