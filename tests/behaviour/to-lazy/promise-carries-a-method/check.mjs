// The cached promise has a method of its own, which a chained promise lacks.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getModel } = await load('model.js');
  assert.equal(getModel().progress(), 0);
  assert.equal(await getModel(), 'weights');
  assert.equal(getModel().progress(), 100);
}
