import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { foldersFrom, isInside, nearestWith, slashed } from './folders.js';

interface IgnoreFile {
  readonly folder: string;
  readonly patterns: Ignore;
}

/** The `.gitignore` files that apply in a folder, nearest first. They serve where git cannot be asked. */
export type IgnoreFiles = readonly IgnoreFile[];

export function ignoreFilesIn(folder: string): IgnoreFiles {
  const file = path.join(folder, '.gitignore');
  if (!existsSync(file)) return [];
  return [{ folder, patterns: ignore({ ignorecase: false }).add(readFileSync(file, 'utf8')) }];
}

/** Those from the top of a folder's repository or package down to its parent. */
export function ignoreFilesAbove(base: string): IgnoreFiles {
  const top = nearestWith('.git', base) ?? nearestWith('package.json', base) ?? base;
  return foldersFrom(base)
    .filter((folder) => folder !== base && isInside(top, folder))
    .flatMap(ignoreFilesIn);
}

/** Without those that ignore the folder itself, which was asked for or which a nearer file takes back. */
export const stillApplying = (files: IgnoreFiles, base: string): IgnoreFiles =>
  files.filter(({ folder, patterns }) => folder === base || !patterns.ignores(`${slashed(folder, base)}/`));

export function isIgnored(files: IgnoreFiles, entry: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of files) {
    const { ignored, unignored } = patterns.test(slashed(folder, entry) + (isFolder ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Whether a new file in a folder would be ignored along with it. */
export const isIgnoredFolder = (folder: string): boolean =>
  isIgnored(stillApplying(ignoreFilesAbove(folder), path.dirname(folder)), folder, true);
