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

export async function getStore() {
  if (store) return store;
  return mutex.runExclusive(async () => {
    store = await openStore();
    return store;
  });
}

export function restoreBackup(name) {
  return mutex.runExclusive(async () => {
    store = null;
    await pause();
    disk.file = name;
  });
}
