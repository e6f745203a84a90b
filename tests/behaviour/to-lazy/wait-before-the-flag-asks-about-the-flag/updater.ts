import { machineIsIdle } from './idle.js';

export const installs: string[] = [];
let installing = false;

export const isInstalling = (): boolean => installing;

async function download(): Promise<void> {
  installs.push('update');
  await new Promise((done) => setTimeout(done, 2));
}

export async function installUpdate(): Promise<boolean> {
  if (installing) return false;
  if (!(await machineIsIdle())) return false;
  installing = true;
  try {
    await download();
    return true;
  } finally {
    installing = false;
  }
}

export function watch(events: EventTarget): void {
  events.addEventListener('online', () => void installUpdate());
  setInterval(() => void installUpdate(), 60_000);
}
