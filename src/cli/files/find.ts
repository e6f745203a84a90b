import path from 'node:path';
import type { Listed } from '../../standalone/files/listing.js';
import { realPathOf, statOf } from '../../standalone/files/read.js';
import { isSourceFile, type Output, sourceTest } from '../../standalone/files/skips.js';
import type { DiskTree } from '../../standalone/files/tree.js';
import { printable, shownPath } from '../terminal.js';
import { UsageError } from '../usage-error.js';
import { baseOfGlob, matcherOf } from './globs.js';

export interface Target extends Listed {
  /** Asked for by its own name, so it is not skipped as minified. */
  readonly isNamed?: boolean;
}

function sourcesUnder(folder: string, tree: DiskTree, output: Output): Target[] {
  const isSource = sourceTest(folder, output);
  return tree.under(folder).filter((file) => file.problem ?? (!file.absentBlob && isSource(file.path)));
}

async function targetsOf(given: string, tree: DiskTree, output: Output): Promise<Target[]> {
  const [file, stats] = [path.resolve(given), statOf(given)];
  if (stats?.isDirectory()) return sourcesUnder(file, tree, output);
  if (stats?.isFile() && isSourceFile(file)) return [{ path: file, realPath: realPathOf(file), isNamed: true }];
  if (stats) {
    // No error, because a hook may hand over every file of a commit.
    process.stderr.write(
      `${shownPath(file)}  skipped: it is not a JavaScript, TypeScript, Vue or Svelte file by its extension\n`,
    );
    return [];
  }
  const base = baseOfGlob(given);
  if (base === undefined) {
    const slashed = given.replaceAll('\\', '/');
    return statOf(slashed)
      ? targetsOf(slashed, tree, output)
      : [{ path: file, problem: 'there is no such file or folder' }];
  }
  const matches = await matcherOf(given);
  const found = statOf(base)?.isDirectory() ? sourcesUnder(base, tree, output).filter(({ path }) => matches(path)) : [];
  if (found.length === 0) throw new UsageError(`No source file matches ${JSON.stringify(given)}.`);
  return found;
}

/** The source files that files, folders and globs stand for, each once and in a fixed order. */
export async function findFiles(paths: readonly string[], tree: DiskTree, output: Output = 'usual'): Promise<Target[]> {
  const byRealPath = new Map<string, Target>();
  for (const given of paths.length > 0 ? paths : ['.']) {
    for (const target of await targetsOf(given, tree, output)) {
      const real = target.realPath ?? target.path;
      const known = byRealPath.get(real);
      if (!known || (!known.isNamed && (target.isNamed === true || target.path === real))) byRealPath.set(real, target);
    }
  }
  for (const [root, reason] of tree.listing.failures) {
    const [cause = ''] = reason.split('\n');
    process.stderr.write(
      `${shownPath(root)}  is walked, and what .gitignore matches is skipped: ${printable(cause)}\n`,
    );
  }
  return [...byRealPath.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
}
