import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { Snapshot } from '../../standalone/files/snapshot.js';
import { spareAddressSpace } from '../../standalone/limits.js';
import type { ConfiguredTarget } from '../config/config.js';
import { Progress } from '../terminal.js';
import { createChecker, type Reading } from './check-file.js';
import { drain, type Queue, type Reports } from './queue.js';
import type { FileReport } from './report.js';

/** A thread has to load and warm up its own copy of the code, which takes about as long as checking this many files. */
const FILES_PER_THREAD = 200;

function workerCount(files: number): number {
  const wanted = Math.min(availableParallelism(), Math.floor(files / FILES_PER_THREAD)) - 1;
  // A thread reserves far more address space than it uses, and the process dies if that is denied.
  return wanted > 0 && spareAddressSpace() === Infinity ? wanted : 0;
}

function drainInWorker(queue: Queue, thread: number): Promise<Reports> {
  return new Promise((resolve) => {
    new Worker(new URL('worker.js', import.meta.url), {
      workerData: { queue, thread },
      resourceLimits: { stackSizeMb: 8 },
    })
      .on('message', resolve)
      .on('error', () => {
        resolve(new Map());
      });
  });
}

/** Reports in the order of `targets`. The main thread works too, and takes over the files of a worker that failed. */
export async function checkAll(targets: readonly ConfiguredTarget[], reading: Reading): Promise<FileReport[]> {
  // Inlining tree walkers into each other, once in every thread, costs the optimiser more than a run of seconds wins back.
  setFlagsFromString('--no-turbo-inlining');
  // A few trees are kept, from which V8 would conclude that all are, and build them where only a full collection frees them.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // By default the heap may grow to four times what is in use before it is collected.
  setFlagsFromString('--heap-growing-percent=60');
  const checkFile = createChecker(reading, targets);
  const revision = reading.tree instanceof Snapshot ? reading.tree.revision : undefined;
  const threads = 1 + workerCount(targets.length);
  const queue = { targets, revision, threads, claims: new Int32Array(new SharedArrayBuffer(4 * (targets.length + 1))) };
  const progress = new Progress('Checking', targets.length);
  const workers = Array.from({ length: threads - 1 }, (_, index) => drainInWorker(queue, index + 1));
  const own = drain(queue, 0, checkFile, (claimed) => {
    progress.show(claimed);
  });
  const parts = [own, ...(await Promise.all(workers))];
  progress.end();
  const done = new Map(parts.flatMap((part) => [...part]));
  return targets.flatMap((target, index) => (done.has(index) ? done.get(index) : checkFile(target)) ?? []);
}
