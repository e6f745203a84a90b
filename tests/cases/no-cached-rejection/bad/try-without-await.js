import { loadRemoteConfig } from './remote.js';
let config;
export async function getConfig() {
  try {
    config ??= loadRemoteConfig().then((r) => r.values);
    return config;
  } catch (error) {
    config = undefined;
    throw error;
  }
}
