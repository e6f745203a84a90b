import type { Target } from '../files/find.js';
import type { FileReport, Task } from './check-file.js';

/** What the threads share. Each claims the next file by raising `next`, so none idles while files are left. */
export interface Queue {
  readonly targets: readonly Target[];
  readonly task: Task;
  readonly next: Int32Array;
}

export type Reports = Map<number, FileReport | undefined>;

/** Checks files until none is left, and gives their reports by index. */
export async function drain({ targets, task, next }: Queue, onClaim?: (index: number) => void): Promise<Reports> {
  const { checkFile } = await import('./check-file.js');
  const reports: Reports = new Map();
  for (;;) {
    const index = Atomics.add(next, 0, 1);
    const target = targets[index];
    if (!target) return reports;
    onClaim?.(index);
    reports.set(index, checkFile(target, task));
  }
}
