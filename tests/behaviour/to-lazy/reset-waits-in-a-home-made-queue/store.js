export const disk = { file: 'friday', opened: 0 };
const pause = () => new Promise((done) => setTimeout(done, 2));
let store = null;

async function openStore() {
  disk.opened++;
  const { file } = disk;
  await pause();
  return { file };
}

let isBusy = false;

async function alone(job) {
  while (isBusy) await new Promise((done) => setTimeout(done, 20));
  isBusy = true;
  try {
    return await job();
  } finally {
    isBusy = false;
  }
}

export async function getStore() {
  if (store) return store;
  const opened = await alone(() => openStore());
  store = opened;
  return opened;
}

export function restoreBackup(name) {
  return alone(async () => {
    store = null;
    disk.file = name;
  });
}
