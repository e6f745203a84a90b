import { plugins } from './plugins.js';

let host;

export async function getHost() {
  if (host) return host;
  host = { routes: ['/'] };
  for (const plugin of plugins) {
    await plugin.install();
  }
  return host;
}
