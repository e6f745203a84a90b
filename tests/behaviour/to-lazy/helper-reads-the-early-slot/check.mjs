// A helper of the set-up reads the slot itself, so storing last breaks it.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getDb } = await load('db.js');
  assert.deepEqual((await getDb()).tables, ['users', 'orders']);
}
export async function repairs({ assert, load }) {
  const { getDb } = await load('db.js');
  assert.deepEqual(await Promise.all([1, 2].map(async () => (await getDb()).tables.length)), [2, 2]);
}
