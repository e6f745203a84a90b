import type { Library } from './library.js';

export const lodash: Library = {
  docs: 'https://lodash.com/docs',
  packages: 'lodash lodash-es underscore es-toolkit',
  runs: { shared: '{.,/}{once,memoize}()', each: '{.,/}{each,forEach,map}()' },
  gives: { argument: '{.,/}{once,memoize,debounce,throttle}()' },
};

export const memoisers: Library = {
  docs: 'https://github.com/sindresorhus/p-memoize#readme',
  packages: 'once onetime lodash.once lodash.memoize memoize-one memoize mem memoizee p-memoize',
  runs: { shared: '()' },
  gives: { argument: '()' },
};
