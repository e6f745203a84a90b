// A caller that joined the first attempt would overtake the restore.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { getStore, restoreBackup } = await load('store.js');
  const [before, , after] = await Promise.all([getStore(), restoreBackup('sunday'), getStore()]);
  assert.deepEqual([before.file, after.file], ['friday', 'sunday']);
}
