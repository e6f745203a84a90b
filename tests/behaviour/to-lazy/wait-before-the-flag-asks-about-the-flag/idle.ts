import { isInstalling } from './updater.js';

export const activity = { typing: false };

export async function machineIsIdle(): Promise<boolean> {
  const busy = activity.typing || isInstalling();
  await Promise.resolve();
  return !busy;
}
