import type { Revision } from '../../standalone/files/snapshot.js';
import type { ConfiguredTarget } from '../config/config.js';
import type { CheckFile } from './check-file.js';
import type { FileReport } from './report.js';

/** What the threads share. Each claims the next file by raising `next`, so none idles while files are left. */
export interface Queue {
  readonly targets: readonly ConfiguredTarget[];
  /** Where the files are, if not on the disk. */
  readonly revision: Revision | undefined;
  readonly next: Int32Array;
}

export type Reports = Map<number, FileReport | undefined>;

/** Checks files until none is left, and gives their reports by index. */
export function drain({ targets, next }: Queue, checkFile: CheckFile, onClaim?: (index: number) => void): Reports {
  const reports: Reports = new Map();
  for (;;) {
    const index = Atomics.add(next, 0, 1);
    const target = targets[index];
    if (!target) return reports;
    onClaim?.(index);
    reports.set(index, checkFile(target));
  }
}
