import { readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { shownPath } from '../terminal.js';
import { UsageError } from '../usage-error.js';
import { isSourceFile, Skips } from './skips.js';

export interface Target {
  readonly path: string;
  /** Where it really is, if a link leads there. */
  readonly realPath?: string;
  /** Asked for by its own name, so it is not skipped as minified. */
  readonly isNamed?: boolean;
  /** Its staged content, which stands in for the file on disk. */
  readonly bytes?: Uint8Array;
  /** Why it cannot be read, where that is known already. */
  readonly problem?: string;
}

function statOf(file: string): ReturnType<typeof statSync> {
  try {
    return statSync(file);
  } catch {
    return undefined;
  }
}

/** The source files below a folder. Links to files are followed, and links to folders are not. */
export function filesUnder(folder: string, skips = new Skips(folder), realFolder = realPathOf(folder)): Target[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry): Target[] => {
      const file = path.join(folder, entry.name);
      const realPath = realFolder === folder ? undefined : path.join(realFolder, entry.name);
      if (entry.isDirectory()) return skips.skipsFolder(file) ? [] : filesUnder(file, skips, realPath ?? file);
      if (skips.skipsFile(file)) return [];
      if (entry.isFile()) return [{ path: file, realPath }];
      return statOf(file)?.isFile() ? [{ path: file, realPath: realPathOf(file) }] : [];
    });
  } catch (error) {
    return [{ path: folder, problem: `it cannot be read (${(error as Error).message})` }];
  }
}

/** The folder in which a glob starts to match, or nothing if this is no glob. */
export function baseOfGlob(pattern: string): string | undefined {
  const parts = pattern.split('/');
  const first = parts.findIndex((part) => /[*?{[]|[@+!]\(/.test(part));
  return first < 0 ? undefined : path.resolve(parts.slice(0, first).join('/'));
}

export async function matcherOf(pattern: string): Promise<(file: string) => boolean> {
  const { default: picomatch } = await import('picomatch');
  const isMatch = picomatch([pattern, `${pattern.replace(/\/$/, '')}/**`], { dot: true });
  const from = path.isAbsolute(pattern) ? undefined : process.cwd();
  return (file) => isMatch((from ? path.relative(from, file) : file).replaceAll(path.sep, '/'));
}

async function targetsOf(given: string): Promise<Target[]> {
  const [file, stats] = [path.resolve(given), statOf(given)];
  if (stats?.isDirectory()) return filesUnder(file);
  if (stats?.isFile() && isSourceFile(file)) return [{ path: file, realPath: realPathOf(file), isNamed: true }];
  if (stats) {
    // No error, because a hook may hand over every file of a commit.
    process.stderr.write(
      `${shownPath(file)}  skipped: it is not a JavaScript, TypeScript, Vue or Svelte file by its extension\n`,
    );
    return [];
  }
  const base = baseOfGlob(given);
  if (base === undefined) return [{ path: file, problem: 'there is no such file or folder' }];
  const matches = await matcherOf(given);
  const found = statOf(base)?.isDirectory() ? filesUnder(base).filter((target) => matches(target.path)) : [];
  if (found.length === 0) throw new UsageError(`No source file matches ${JSON.stringify(given)}.`);
  return found;
}

export function realPathOf(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    return file;
  }
}

/** The source files that files, folders and globs stand for, each once and in a fixed order. */
export async function findFiles(paths: readonly string[]): Promise<Target[]> {
  const byRealPath = new Map<string, Target>();
  for (const given of paths.length > 0 ? paths : ['.']) {
    for (const target of await targetsOf(given)) {
      const real = target.realPath ?? target.path;
      const known = byRealPath.get(real);
      if (!known || (!known.isNamed && (target.isNamed === true || target.path === real))) byRealPath.set(real, target);
    }
  }
  return [...byRealPath.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
}
