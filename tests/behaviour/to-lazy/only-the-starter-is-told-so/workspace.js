import { createFolders } from './disk.js';

let prepared = false;

/** Resolves to true for the call that prepared the workspace. */
export async function prepareWorkspace() {
  if (prepared) return false;
  prepared = true;
  await createFolders();
  return true;
}
