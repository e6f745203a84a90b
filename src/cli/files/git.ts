import { spawnSync } from 'node:child_process';
import { UsageError } from '../usage-error.js';

export function git(folder: string, args: readonly string[], input?: string): Buffer {
  const { error, status, stdout, stderr } = spawnSync('git', args, { cwd: folder, input, maxBuffer: Infinity });
  if (status === 0) return stdout;
  throw new UsageError(`git ${args[0] ?? ''} failed: ${error?.message ?? stderr.toString().trim()}`);
}

/** The fields of output that git writes under `-z`, which leaves odd names unquoted. */
export const fieldsOf = (output: Buffer): string[] => output.toString().split('\0').slice(0, -1);
