// A caller that joined would use the session without being counted.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { run } = await load('sessions.js');
  const sessions = new Set((await Promise.all([run('one', 'a'), run('one', 'b')])).map(({ session }) => session));
  assert.equal([...sessions].reduce((sum, { users }) => sum + users, 0), 2);
}
