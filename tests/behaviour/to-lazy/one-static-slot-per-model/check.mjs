// `this` is a different subclass for each caller, and static fields are inherited.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { describeAll } = await load('models.js');
  const expected = [['id', 'email'], ['id', 'total'], ['id', 'email']];
  assert.deepEqual(await describeAll(), expected);
  assert.deepEqual(await describeAll(), expected);
}
