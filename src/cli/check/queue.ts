import type { Revision } from '../../standalone/files/snapshot.js';
import type { ConfiguredTarget } from '../config/config.js';
import type { CheckFile } from './check-file.js';
import type { FileReport } from './report.js';

/** What the threads share. Each claims a file before it checks it, so none idles while files are left. */
export interface Queue {
  readonly targets: readonly ConfiguredTarget[];
  /** Where the files are, if not on the disk. */
  readonly revision: Revision | undefined;
  readonly threads: number;
  /** A mark for each target, and after them how many are claimed. */
  readonly claims: Int32Array;
}

export type Reports = Map<number, FileReport | undefined>;

/**
 * Checks files until none is left, and gives their reports by index. Neighbours lead to the same other files, so each
 * thread has a stretch of its own, and two threads work towards each other.
 */
export function drain(
  queue: Queue,
  thread: number,
  checkFile: CheckFile,
  onClaim?: (claimed: number) => void,
): Reports {
  const { targets, threads, claims } = queue;
  const { length } = targets;
  const isBackwards = thread % 2 === 1;
  const start = Math.floor((length * (isBackwards ? thread + 1 : thread)) / threads);
  const reports: Reports = new Map();
  for (let step = 0; step < length; step++) {
    const index = (length + (isBackwards ? start - 1 - step : start + step)) % length;
    const target = targets[index];
    if (!target || Atomics.exchange(claims, index, 1) === 1) continue;
    const claimed = Atomics.add(claims, length, 1);
    onClaim?.(claimed);
    reports.set(index, checkFile(target));
  }
  return reports;
}
