import type { Library } from './library.js';

export const rxjs: Library = {
  docs: 'https://rxjs.dev/api',
  packages: 'rxjs',
  runs: {
    serial: '.{concatMap,exhaustMap}()',
    event: '.{tap,map,switchMap,mergeMap}()',
    inline: '.{defer,Observable}()',
  },
  streams: {
    joins: '.{fromEvent,merge,combineLatest}()',
    endless: '.interval() .timer(*;*)',
    told: '.{,Replay}Subject()',
    completes:
      '.{take,takeUntil,takeWhile,first,find,findIndex,elementAt,single,timeout,of,from,forkJoin,AsyncSubject}() .EMPTY',
  },
  does: { listens: '*.subscribe()' },
};
