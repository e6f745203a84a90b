import { inOrder } from './line.js';

export const disk = { file: 'friday', opened: 0 };
const pause = () => new Promise((done) => setTimeout(done, 2));
let store = null;

async function openStore() {
  disk.opened++;
  const { file } = disk;
  await pause();
  return { file };
}

export async function getStore() {
  if (!store) store = await inOrder(openStore);
  return store;
}

export function restoreBackup(name) {
  return inOrder(async () => {
    await pause();
    disk.file = name;
  });
}
