// A caller that lines up behind the restore must get the restored store.
export async function keeps({ assert, load }) {
  const { getStore, restoreBackup } = await load('store.js');
  const [before, , after] = await Promise.all([getStore(), restoreBackup('sunday'), getStore()]);
  assert.deepEqual([before.file, after.file], ['friday', 'sunday']);
}
export async function repairs({ assert, load }) {
  const { getStore, disk } = await load('store.js');
  await Promise.all([getStore(), getStore()]);
  assert.equal(disk.opened, 1);
}
