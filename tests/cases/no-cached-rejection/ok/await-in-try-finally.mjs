import { pullChanges } from './sync.mjs';
let running = null;
export async function sync() {
  if (running) return running;
  running = pullChanges();
  try { return await running; } finally { running = null; }
}
