// The slot is reached by two names, compared by identity, given a value that may be null, and returned as null when empty.
export async function keeps({ assert, load, collect }) {
  const { Highlighter } = await load('highlighter.js');
  const [one, two] = [{ title: '' }, { title: '' }];
  assert.deepEqual([Highlighter.hasSelection, Highlighter.toggle(one)], [false, null]);
  await collect();
  assert.equal(Highlighter.toggle(two), one);
  assert.deepEqual([one.title, two.title, Highlighter.hasSelection], ['', 'selected', true]);
  assert.equal(Highlighter.toggle(two), two);
  assert.deepEqual([two.title, Highlighter.hasSelection], ['', false]);
}
export async function repairs({ assert, load, isCollected }) {
  const { Highlighter } = await load('highlighter.js');
  assert.ok(await isCollected(() => { const row = { title: '' }; Highlighter.toggle(row); return row; }));
  assert.deepEqual([Highlighter.hasSelection, Highlighter.toggle({ title: '' })], [false, null]);
}
