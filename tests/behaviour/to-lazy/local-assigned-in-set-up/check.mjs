export const maySkip = true;
export async function keeps({ assert, load }) {
  const m = await load('account.js');
  assert.deepEqual([await m.signIn(), await m.signIn()], ['new 4/1', 'old 4/0']);
}
