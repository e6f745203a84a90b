import { call } from './remote.js';
import type { Workspace } from './remote.js';

let workspace: Workspace | null = null;

export async function getWorkspace(): Promise<Workspace | null> {
  if (!workspace) workspace = await call('GET');
  return workspace;
}

export async function onboard(): Promise<string> {
  await call('POST');
  const made = await getWorkspace();
  if (!made) throw new Error('the workspace was not created');
  return made.name;
}
export const header = () => Promise.all([getWorkspace(), getWorkspace()]);
