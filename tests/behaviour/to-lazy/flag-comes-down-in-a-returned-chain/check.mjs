export const maySkip = true;
export async function keeps({ assert, load, sleep }) {
  const { backUp, disk } = await load('backup.js');
  const first = backUp();
  await sleep(15);
  backUp();
  await sleep(15);
  assert.equal(disk.uploads, 1, 'the archive is not written again while it is being sent');
  disk.finish();
  assert.equal(await first, 'backup.tar sent');
}
export async function repairs({ assert, load, sleep }) {
  const { backUp, disk } = await load('backup.js');
  disk.full = true;
  await assert.rejects(backUp(), /disk full/);
  disk.full = false;
  backUp();
  await sleep(15);
  assert.equal(disk.uploads, 1);
}
