export async function keeps({ assert, load }) {
  const { sessionOf } = await load('sessions.js');
  (await sessionOf('one')).usedAt = 0;
  assert.ok((await sessionOf('one')).usedAt > 0);
}
export async function repairs({ assert, load }) {
  const { sessionOf, opened } = await load('sessions.js');
  await Promise.all([sessionOf('one'), sessionOf('one')]);
  assert.deepEqual(opened, ['one']);
}
