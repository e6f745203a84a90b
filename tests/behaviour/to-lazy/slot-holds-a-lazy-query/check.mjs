// The value is a thenable that runs whenever it is awaited: it must be neither started nor unwrapped.
export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  const { allUsers, table } = await load('users.js');
  allUsers();
  await sleep(5);
  assert.equal(table.reads, 0);
  assert.deepEqual(await allUsers(), ['ann']);
  table.rows.push('bo');
  assert.deepEqual(await allUsers(), ['ann', 'bo']);
}
