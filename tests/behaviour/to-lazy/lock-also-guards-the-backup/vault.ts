import { Mutex } from './mutex.js';

const pause = (ms: number) => new Promise((done) => setTimeout(done, ms));
const disk = { contents: 'old' };
const mutex = new Mutex();
let vault: { contents: string } | undefined;

async function openVault(): Promise<{ contents: string }> {
  const { contents } = disk;
  await pause(2);
  return { contents };
}

export async function getVault(): Promise<{ contents: string }> {
  if (vault) return vault;
  return mutex.runExclusive(async () => {
    vault = await openVault();
    return vault;
  });
}

export function restoreBackup(contents: string): Promise<void> {
  return mutex.runExclusive(async () => {
    disk.contents = 'half written';
    await pause(10);
    disk.contents = contents;
  });
}
