export const maySkip = true;
export async function keeps({ assert, load }) {
  const { record, written } = await load('journal.js');
  assert.deepEqual(await Promise.all([record('a'), record('bb'), record('ccc')]), [1, 2, 3]);
  assert.equal(await record('dddd'), 4);
  assert.deepEqual(written.sort(), ['a', 'bb', 'ccc', 'dddd']);
}
