export const maySkip = true;
export async function keeps({ assert, load }) {
  const { Journal, disk } = await load('journal.js');
  const journal = new Journal();
  await journal.commit();
  await Promise.all([journal.append('BEGIN'), journal.append('set a'), journal.commit(), journal.append('BEGIN')]);
  assert.deepEqual(disk.lines, ['BEGIN', 'set a', 'COMMIT', 'BEGIN']);
}
export async function repairs({ assert, load }) {
  const { Journal, disk } = await load('journal.js');
  const journal = new Journal();
  disk.full = true;
  await assert.rejects(journal.append('a'), /ENOSPC/);
  disk.full = false;
  await journal.append('b');
  assert.deepEqual(disk.lines, ['b']);
}
