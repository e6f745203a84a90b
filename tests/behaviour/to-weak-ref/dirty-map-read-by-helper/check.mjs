// The map is only iterated in another file, by a helper that silently finds nothing in a WeakMap.
export const maySkip = true;
export async function keeps({ assert, load, collect }) {
  const { track, isDirty, dirtyCount } = await load('drafts.js');
  const fields = ['a', 'b', 'c'].map((value) => ({ value }));
  fields.forEach((field) => track(field));
  fields[0].value = fields[2].value = 'edited';
  await collect();
  assert.equal(dirtyCount(), 2);
  assert.deepEqual(fields.map((field) => isDirty(field)), [true, false, true]);
}
