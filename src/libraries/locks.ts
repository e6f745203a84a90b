import type { Library } from './library.js';

export const asyncMutex: Library = {
  docs: 'https://github.com/DirtyHairy/async-mutex#readme',
  packages: 'async-mutex async-sema await-lock',
  runs: { serial: '.Mutex().runExclusive() .Semaphore(1).runExclusive()', inline: '*.runExclusive()' },
  locks: { exclusive: '.Mutex().acquire() .Sema{,phore}(1).acquire() ().acquireAsync()', several: '*.acquire()' },
  gives: { argument: '.{withTimeout,tryAcquire}()' },
};

export const asyncLock: Library = {
  docs: 'https://github.com/rogierschouten/async-lock#readme',
  packages: 'async-lock redlock',
  runs: { serial: '*.{acquire,using}()' },
  locks: { exclusive: '*.{acquire,lock}()' },
};

export const pLimit: Library = {
  docs: 'https://github.com/sindresorhus/p-limit#readme',
  packages: 'p-limit',
  runs: { serial: '({1,concurrency:1})()', inline: '()()' },
};

export const queues: Library = {
  docs: 'https://github.com/sindresorhus/p-queue#readme',
  packages: 'p-queue bottleneck',
  runs: { serial: '*({concurrency:1,maxConcurrent:1}).{add,addAll,schedule}()', inline: '*.{add,addAll,schedule}()' },
};

export const promiseLoops: Library = {
  docs: 'https://github.com/sindresorhus/p-map#readme',
  packages: 'p-map p-all',
  runs: { inline: '(concurrency:1)', each: '()' },
};
