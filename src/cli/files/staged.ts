import { existsSync } from 'node:fs';
import path from 'node:path';
import { MAX_BYTES, TOO_LARGE } from '../../standalone/limits.js';
import { UsageError } from '../usage-error.js';
import { baseOfGlob, matcherOf, realPathOf, type Target } from './find.js';
import { isInside } from './folders.js';
import { fieldsOf, git } from './git.js';
import { Skips } from './skips.js';

interface Entry {
  readonly path: string;
  readonly blob: string;
}

function repositoryRoot(): string {
  try {
    return path.resolve(git('.', ['rev-parse', '--show-cdup']).toString().trim());
  } catch (error) {
    throw new UsageError(`--staged needs a git repository; ${(error as Error).message}`);
  }
}

/** Added and changed regular files. With renames off, a renamed file is an added one. */
function stagedEntries(root: string): Entry[] {
  const flags = ['--cached', '--raw', '-z', '--no-abbrev', '--no-renames', '--no-relative', '--diff-filter=AMT'];
  const fields = fieldsOf(git('.', ['diff', ...flags]));
  return fields.flatMap((field, index) => {
    // :<old mode> <new mode> <old blob> <new blob> <status>, and then the name as a field of its own
    const [, mode, , blob] = field.split(' ');
    const name = fields[index + 1];
    return index % 2 === 0 && mode?.startsWith('100') && blob && name ? [{ path: path.join(root, name), blob }] : [];
  });
}

function withContents(entries: readonly Entry[]): Target[] {
  if (entries.length === 0) return [];
  const listOf = (some: readonly Entry[]): string => some.map(({ blob }) => `${blob}\n`).join('');
  const sizes = git('.', ['cat-file', '--batch-check=%(objectsize)'], listOf(entries))
    .toString()
    .split('\n')
    .map(Number);
  const contents = git('.', ['cat-file', '--batch'], listOf(entries.filter((_, at) => Number(sizes[at]) <= MAX_BYTES)));
  let end = -1;
  return entries.map((entry, index) => {
    const size = Number(sizes[index]);
    if (size > MAX_BYTES) return { path: entry.path, problem: TOO_LARGE };
    const start = contents.indexOf('\n', end + 1) + 1;
    end = start + size;
    return { path: entry.path, bytes: contents.subarray(start, end) };
  });
}

async function filterOf(given: string): Promise<(file: string) => boolean> {
  if (!existsSync(given) && baseOfGlob(given) !== undefined) return matcherOf(given);
  const within = realPathOf(path.resolve(given));
  return (file) => isInside(within, file);
}

/** The source files that the next commit adds or changes, as staged. Without `paths`, those of the whole repository. */
export async function stagedFiles(paths: readonly string[]): Promise<Target[]> {
  const root = repositoryRoot();
  const skips = new Skips(root);
  const filters = await Promise.all(paths.map(filterOf));
  const isWanted = (file: string): boolean => filters.length === 0 || filters.some((matches) => matches(file));
  return withContents(stagedEntries(root).filter((entry) => isWanted(entry.path) && !skips.skipsPath(entry.path)));
}
