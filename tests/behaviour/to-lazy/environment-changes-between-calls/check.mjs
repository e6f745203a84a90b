// The input is process.env, which another file writes; a signed-in caller must not join the anonymous attempt.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { prefetch, login } = await load('login.js');
  const early = prefetch();
  assert.deepEqual(await login('t1'), { token: 't1' });
  await early;
}
