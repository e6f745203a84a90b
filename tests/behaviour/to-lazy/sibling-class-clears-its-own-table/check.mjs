export async function keeps({ assert, load }) {
  const client = new (await load('mysql.js')).MySql();
  assert.equal(await client.sessionOf('a'), await client.sessionOf('a'));
}
export async function repairs({ assert, load }) {
  const client = new (await load('mysql.js')).MySql();
  const [first, second] = await Promise.all([client.sessionOf('a'), client.sessionOf('a')]);
  assert.equal(first.id + second.id, 2);
}
