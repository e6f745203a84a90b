export async function keeps({ assert, load }) {
  const { run } = await load('sessions.js');
  const [a, b] = await Promise.all([run('one', 'a'), run('two', 'b')]);
  assert.deepEqual([a.query, b.query, a.session === b.session], ['a', 'b', false]);
  assert.equal((await run('one', 'c')).session, a.session);
}
export async function repairs({ assert, load }) {
  const { run, opened } = await load('sessions.js');
  const [a, b] = await Promise.all([run('one', 'a'), run('one', 'b')]);
  assert.deepEqual([a.query, b.query, a.session === b.session, opened], ['a', 'b', true, ['one']]);
}
