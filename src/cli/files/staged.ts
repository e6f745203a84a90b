import { existsSync } from 'node:fs';
import path from 'node:path';
import { isInside } from '../../standalone/files/folders.js';
import { fieldsOf, git, repositoryOf } from '../../standalone/files/git.js';
import { realPathOf } from '../../standalone/files/read.js';
import { type Output, sourceTest } from '../../standalone/files/skips.js';
import type { Snapshot } from '../../standalone/files/snapshot.js';
import { UsageError } from '../usage-error.js';
import type { Target } from './find.js';
import { baseOfGlob, matcherOf } from './globs.js';

export function repositoryFor(flag: string): string {
  const root = repositoryOf(process.cwd());
  if (root === undefined) throw new UsageError(`${flag} needs a git repository, and this folder is in none.`);
  return root;
}

/** The files that the next commit adds or changes. With renames off, a renamed file is an added one. */
export function changedIn(root: string): string[] {
  const flags = ['--cached', '--name-only', '-z', '--no-renames', '--no-relative', '--diff-filter=AMT'];
  return fieldsOf(git(root, ['diff', ...flags])).map((name) => path.join(root, name));
}

async function filterOf(given: string, index: Snapshot): Promise<(file: string) => boolean> {
  const spellings = [given, given.replaceAll('\\', '/')].map((name) => realPathOf(path.resolve(name)));
  const within = spellings.find((place) => existsSync(place) || index.under(place).length > 0);
  if (within !== undefined) return (file) => isInside(within, file);
  if (baseOfGlob(given) !== undefined) return matcherOf(given);
  // No error, because a commit may remove the last file of a folder that a hook names.
  process.stderr.write(`${JSON.stringify(given)}  skipped: there is no such file or folder\n`);
  return () => false;
}

/** The source files among some files of the index. Without `paths`, those of the whole repository. */
export async function stagedSources(
  files: readonly string[],
  { root, index, paths, output }: { root: string; index: Snapshot; paths: readonly string[]; output: Output },
): Promise<Target[]> {
  const isSource = sourceTest(root, output);
  const filters = await Promise.all(paths.map((given) => filterOf(given, index)));
  const isWanted = (file: string): boolean => filters.length === 0 || filters.some((matches) => matches(file));
  return files.filter((file) => index.has(file) && isWanted(file) && isSource(file)).map((file) => ({ path: file }));
}
