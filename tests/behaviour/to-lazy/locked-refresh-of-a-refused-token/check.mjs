export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getToken, retryAll } = await load('token.js');
  assert.equal(await getToken(), 't1');
  assert.equal(await getToken('t1'), 't2');
  assert.equal(await getToken('t1'), 't2');
  for (const token of await retryAll([{ token: 't2' }, { token: 't2' }])) assert.notEqual(token, 't2');
}
export async function repairs({ assert, load }) {
  const { getToken, retryAll } = await load('token.js');
  await getToken();
  assert.deepEqual(await retryAll([{ token: 't1' }, { token: 't1' }]), ['t2', 't2']);
}
