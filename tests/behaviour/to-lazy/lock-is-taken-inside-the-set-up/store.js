import { Mutex } from './mutex.js';

const mutex = new Mutex();
export const disk = { file: 'friday', opened: 0 };
const pause = () => new Promise((done) => setTimeout(done, 2));
let store = null;

async function openStore() {
  disk.opened++;
  const { file } = disk;
  await pause();
  return { file };
}

async function openInTurn() {
  const opened = await mutex.runExclusive(() => openStore());
  return { ...opened };
}

export async function getStore() {
  if (!store) store = await openInTurn();
  return store;
}

export function restoreBackup(name) {
  return mutex.runExclusive(async () => {
    await pause();
    disk.file = name;
  });
}
