// Eviction walks the finished entries, so a `forget(path)` beside its delete never sees a key that is in flight.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getDocument, overwrite } = await load('documents.js');
  const early = getDocument('docs/a');
  overwrite('docs', 'a', 'two');
  assert.equal((await getDocument('docs/a')).text, 'two');
  await early;
  assert.equal((await getDocument('docs/a')).text, 'two');
}
export async function repairs({ assert, load }) {
  const { getDocument, opens } = await load('documents.js');
  await Promise.all([getDocument('img/b'), getDocument('img/b')]);
  assert.deepEqual(opens, ['img/b']);
}
