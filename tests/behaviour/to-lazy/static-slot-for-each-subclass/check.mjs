// `this` is the subclass. A static #field throws there, and a plain static is inherited from the parent's attempt.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const [{ ActiveRow }, { Person, Admin }] = [await load('record.js'), await load('models.js')];
  for (let round = 0; round < 2; round++) {
    const tables = await Promise.all([ActiveRow.table(), Person.table(), Admin.table()]);
    assert.deepEqual(tables.map(({ name }) => name), ['rows', 'people', 'admins']);
  }
}
export async function repairs({ assert, load }) {
  const [{ opened }, { Person }] = [await load('record.js'), await load('models.js')];
  await Promise.all([Person.table(), Person.table()]);
  assert.deepEqual(opened, ['people']);
}
