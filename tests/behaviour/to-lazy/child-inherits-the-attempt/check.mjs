// A scope made with Object.create inherits any new field that holds its parent's attempt.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { root, scoped } = await load('scope.js');
  const got = await Promise.all([root.getConnection(), scoped('audit').getConnection()]);
  assert.deepEqual(got, [{ schema: 'public' }, { schema: 'audit' }]);
}
