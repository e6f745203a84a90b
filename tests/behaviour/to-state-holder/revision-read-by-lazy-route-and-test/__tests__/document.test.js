import { save } from '../document.js';
import { savedRevision } from '../shell.js';

export async function savingBumpsTheRevision() {
  const before = savedRevision;
  await save(() => {});
  return savedRevision - before === 1;
}
