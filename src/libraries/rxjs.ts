import type { Library } from './library.js';

export const rxjs: Library = {
  docs: 'https://rxjs.dev/api',
  packages: 'rxjs',
  runs: {
    serial: '.{concatMap,exhaustMap}()',
    event: '.{tap,map,switchMap,mergeMap}()',
    inline: '.{defer,Observable}()',
  },
  does: { listens: '*.subscribe()' },
};
