import { lstatSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { isInside } from './folders.js';
import { GitError, type IndexEntry, indexEntries, isRegular, repositoryOf } from './git.js';
import { type IgnoreFiles, ignoreFilesAbove, ignoreFilesIn, isIgnored, stillApplying } from './ignore-files.js';
import { realPathOf, statOf } from './read.js';
import { isSourceFile, NEVER_SOURCE } from './skips.js';

export interface Listed {
  readonly path: string;
  /** Where it really is, if a link leads there. */
  readonly realPath?: string;
  /** For a file that a sparse checkout leaves out: its content in the index. */
  readonly absentBlob?: string;
  /** For a folder: why it cannot be read. */
  readonly problem?: string;
}

const FLAGS = ['--deleted', '--others', '--exclude-standard', ...[...NEVER_SOURCE].map((name) => `--exclude=${name}`)];
const IN_NEVER_SOURCE = new RegExp(`(?:^|/)(?:${[...NEVER_SOURCE].join('|').replaceAll('.', '\\.')})/`);

/** Links to files are followed, and links to folders are not. */
const throughLink = (file: string): Listed[] =>
  statOf(file)?.isFile() ? [{ path: file, realPath: realPathOf(file) }] : [];

function listedAt(file: string, entry: IndexEntry): Listed[] {
  if (entry.tag === 'H' && isRegular(entry)) return [{ path: file }];
  try {
    // A submodule or a nested worktree is listed as a folder.
    return lstatSync(file).isFile() ? [{ path: file }] : throughLink(file);
  } catch {
    return entry.tag.toUpperCase() === 'S' && isRegular(entry) ? [{ path: file, absentBlob: entry.blob }] : [];
  }
}

interface Repository {
  /** What git tracks and what it would add. */
  readonly files: readonly Listed[];
  readonly submodules: readonly string[];
}

function listedByGit(root: string): Repository {
  // The last tag of a file is the most telling.
  const byName = new Map(indexEntries(root, FLAGS).map((entry) => [entry.name, entry]));
  const entries = [...byName.values()].filter(({ name }) => !IN_NEVER_SOURCE.test(name));
  return {
    files: entries.flatMap((entry) => listedAt(path.join(root, entry.name), entry)),
    submodules: entries.filter(({ mode }) => mode === '160000').map(({ name }) => path.join(root, name)),
  };
}

/** The files of any kind on the disk. Git says which there are; a folder is walked only where it cannot. */
export class Listing {
  /** For each repository in which git failed, why. */
  readonly failures = new Map<string, string>();
  readonly #byRepository = new Map<string, Repository | undefined>();

  under(folder: string): readonly Listed[] {
    const real = realPathOf(folder);
    const found = this.#inRepository(real) ?? this.#walk(real, ignoreFilesAbove(real));
    if (real === folder) return found;
    return found.map((file) => ({
      ...file,
      path: path.join(folder, path.relative(real, file.path)),
      realPath: file.realPath ?? file.path,
    }));
  }

  /** What `under` leaves out of a project that is its code all the same: submodules, and without git what is ignored. */
  besides(root: string): readonly Listed[] {
    const repository = repositoryOf(root) === root ? this.#repositoryAt(root) : undefined;
    if (!repository) return this.#walk(root, undefined);
    return repository.submodules
      .filter((folder) => repositoryOf(folder) === folder)
      .flatMap((folder) => [...this.under(folder), ...this.besides(folder)]);
  }

  /** Nothing also for a folder in which git knows no source: it is an ignored one that was asked for by name. */
  #inRepository(folder: string): readonly Listed[] | undefined {
    const root = repositoryOf(folder);
    const files = root === undefined ? undefined : this.#repositoryAt(root)?.files;
    if (root === folder) return files;
    const inside = files?.filter((file) => isInside(folder, file.path));
    return inside?.some((file) => isSourceFile(file.path)) ? inside : undefined;
  }

  #repositoryAt(root: string): Repository | undefined {
    if (!this.#byRepository.has(root)) this.#byRepository.set(root, this.#askGit(root));
    return this.#byRepository.get(root);
  }

  #askGit(root: string): Repository | undefined {
    try {
      return listedByGit(root);
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      this.failures.set(root, error.message);
      return undefined;
    }
  }

  /** Without `above`, nothing is ignored. */
  #walk(folder: string, above: IgnoreFiles | undefined, isTop = true): readonly Listed[] {
    try {
      const entries = readdirSync(folder, { withFileTypes: true });
      const has = (name: string): boolean => entries.some((entry) => entry.name === name);
      if (!isTop && has('.git')) return repositoryOf(path.dirname(folder)) ? [] : this.under(folder);
      const ignoreFiles = above && [
        ...(has('.gitignore') ? ignoreFilesIn(folder) : []),
        ...stillApplying(above, folder),
      ];
      return entries.flatMap((entry) => {
        const file = path.join(folder, entry.name);
        if (NEVER_SOURCE.has(entry.name) || isIgnored(ignoreFiles ?? [], file, entry.isDirectory())) return [];
        if (entry.isDirectory()) return this.#walk(file, ignoreFiles, false);
        return entry.isFile() ? [{ path: file }] : throughLink(file);
      });
    } catch (error) {
      return [{ path: folder, problem: `it cannot be read (${(error as Error).message})` }];
    }
  }
}
