import type { Library } from './library.js';

export const nodeRedis: Library = {
  docs: 'https://github.com/redis/node-redis/blob/master/docs/client-configuration.md',
  packages: 'redis @redis/client',
  // With its offline queue, a client holds commands back until it is ready.
  premature: '.createClient(disableOfflineQueue:true).isOpen',
  lagging: '.createClient().isReady',
};
