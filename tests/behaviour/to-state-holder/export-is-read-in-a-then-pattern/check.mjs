export const maySkip = true;
export async function keeps({ assert, load }) {
  const { guard, greeting, checkout } = await load('routes.js');
  const { signIn, signOut } = await load('session.js');
  assert.deepEqual([await guard(), await greeting()], ['login', 'Morning, guest']);
  signIn('Ada');
  assert.deepEqual([await guard(), await greeting()], ['home', 'Morning, Ada']);
  assert.deepEqual(await checkout(async () => {}), ['Ada', 'Ada']);
  signOut();
  assert.equal(await guard(), 'login');
}
