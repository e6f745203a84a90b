// The set-up calls a function declared after the return, which shadows one of the module.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getReplica, openPrimary } = await load('replica.js');
  assert.deepEqual([await getReplica(), await openPrimary()], [{ role: 'replica' }, { role: 'primary' }]);
}
export async function repairs({ assert, load }) {
  const { getReplica } = await load('replica.js');
  const [a, b] = await Promise.all([getReplica(), getReplica()]);
  assert.equal(a, b);
}
