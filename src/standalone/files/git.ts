import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { MAX_BYTES } from '../limits.js';
import { isInside, nearestWith } from './folders.js';
import { realPathOf, statOf } from './read.js';

export class GitError extends Error {}

const PLACES = /^GIT_(?:DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX)$/;

/** The work tree that `GIT_DIR` stands for, where no `.git` marks it. */
function unmarkedWorkTree(): string | undefined {
  const { GIT_DIR, GIT_WORK_TREE } = process.env;
  if (!GIT_DIR || (!GIT_WORK_TREE && nearestWith('.git', process.cwd()))) return undefined;
  const top = realPathOf(path.resolve(GIT_WORK_TREE ?? '.'));
  return existsSync(path.join(top, '.git')) ? undefined : top;
}

/** The top of the work tree that a folder is in. A submodule and a linked worktree have their own. */
export function repositoryOf(folder: string): string | undefined {
  const [marked, unmarked] = [nearestWith('.git', folder), unmarkedWorkTree()];
  return unmarked && isInside(unmarked, folder) && unmarked.length > (marked?.length ?? 0) ? unmarked : marked;
}

function gitFolderOf(root: string): string {
  const marker = path.join(root, '.git');
  const linked = statOf(marker)?.isFile() ? /^gitdir: (.*)/.exec(readFileSync(marker, 'utf8'))?.[1] : undefined;
  return realPathOf(linked === undefined ? marker : path.resolve(root, linked));
}

/**
 * Git tells a hook where its repository is in terms that hold only at the top of that work tree. So git finds each
 * repository again, and only the index is passed on, because `git commit -a` prepares the commit in one of its own.
 */
function environmentFor(root: string): NodeJS.ProcessEnv {
  const { GIT_DIR = '', GIT_INDEX_FILE } = process.env;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !PLACES.test(name)));
  const isUnmarked = root === unmarkedWorkTree();
  if (isUnmarked) Object.assign(env, { GIT_DIR: path.resolve(GIT_DIR), GIT_WORK_TREE: root });
  if (GIT_INDEX_FILE && root === repositoryOf(process.cwd())) {
    const index = path.resolve(root, GIT_INDEX_FILE);
    const folder = realPathOf(path.dirname(index));
    const isLoose = statOf(folder)?.isDirectory() && !existsSync(path.join(folder, 'HEAD'));
    if (isUnmarked || isLoose || folder === gitFolderOf(root)) env.GIT_INDEX_FILE = index;
  }
  return env;
}

/** Runs git at the top of a work tree. */
export function git(root: string, args: readonly string[], input?: string): Buffer {
  const options = { cwd: root, env: environmentFor(root), input, maxBuffer: Infinity };
  const { error, status, stdout, stderr } = spawnSync('git', args, options);
  if (status === 0) return stdout;
  throw new GitError(`git ${args[0] ?? ''} failed: ${error?.message ?? stderr.toString().trim()}`);
}

/** The fields of output that git writes under `-z`, which leaves odd names unquoted. */
export const fieldsOf = (output: Buffer): string[] => output.toString().split('\0').slice(0, -1);

export interface IndexEntry {
  /** From the top of the work tree, with forward slashes. */
  readonly name: string;
  /** As `git ls-files -v` has it: `H` tracked, `S` left out of the checkout, `R` removed, `C` changed, `?` untracked. */
  readonly tag: string;
  /** Empty for an untracked file, as is `blob`. */
  readonly mode: string;
  readonly blob: string;
}

export const isRegular = ({ mode }: Pick<IndexEntry, 'mode'>): boolean => mode.startsWith('100');

/** The index, and what `flags` add to it. A file comes once for each tag that it has. */
export function indexEntries(root: string, flags: readonly string[]): IndexEntry[] {
  return fieldsOf(git(root, ['ls-files', '-z', '-v', '--stage', '--cached', ...flags])).map((field) => {
    const tag = field.charAt(0);
    if (tag === '?') return { name: field.slice(2), tag, mode: '', blob: '' };
    // <tag> <mode> <blob> <stage>\t<name>
    const blob = field.slice(9, field.indexOf(' ', 9));
    return { name: field.slice(field.indexOf('\t') + 1), tag, mode: field.slice(2, 8), blob };
  });
}

/** The contents of blobs. Those that are past the size limit are left out. */
export function readBlobs(root: string, blobs: readonly string[]): Map<string, Buffer> {
  const ask = (how: string, names: readonly string[]): Buffer =>
    git(root, ['cat-file', how], names.map((name) => `${name}\n`).join(''));
  const sizes = ask('--batch-check=%(objectsize)', blobs).toString().split('\n');
  const missing = sizes.find((size) => size.endsWith(' missing'));
  if (missing) throw new GitError(`git does not have the object ${missing.split(' ')[0] ?? ''}`);
  const small = blobs.map((blob, at) => ({ blob, size: Number(sizes[at]) })).filter(({ size }) => size <= MAX_BYTES);
  const output = ask(
    '--batch',
    small.map(({ blob }) => blob),
  );
  let end = -1;
  return new Map(
    small.map(({ blob, size }) => {
      const start = output.indexOf('\n', end + 1) + 1;
      end = start + size;
      return [blob, output.subarray(start, end)];
    }),
  );
}
