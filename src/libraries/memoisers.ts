import type { Library } from './library.js';

export const lodash: Library = {
  docs: 'https://lodash.com/docs',
  packages: 'lodash lodash-es underscore es-toolkit',
  runs: { shared: '{.,/}{once,memoize}()', each: '{.,/}{each,forEach,map}()' },
  rejections: { kept: '{.,/}{once,memoize}()' },
  gives: { argument: '{.,/}{once,memoize,debounce,throttle}()' },
};

export const memoisers: Library = {
  docs: 'https://github.com/sindresorhus/memoize#readme',
  packages: 'once onetime lodash.once lodash.memoize memoize-one memoize mem',
  runs: { shared: '()' },
  rejections: { dropped: '(maxAge:*)', kept: '()' },
  gives: { argument: '()' },
};

export const promiseMemoisers: Library = {
  docs: 'https://github.com/sindresorhus/p-memoize#readme',
  packages: 'p-memoize memoizee',
  runs: { shared: '()' },
  gives: { argument: '()' },
};

export const caches: Library = {
  docs: 'https://isaacs.github.io/node-lru-cache/',
  packages: 'lru-cache quick-lru',
  rejections: { kept: '() .LRUCache()' },
  does: { nothing: '*' },
};
