import { resolveTag, spawnRuntime } from './registry.js';

const running = new Map();

export async function runtimeFor(version) {
  if (!running.has(version)) {
    version = await resolveTag(version);
    running.set(version, await spawnRuntime(version));
  }
  return running.get(version);
}
