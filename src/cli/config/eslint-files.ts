import { existsSync } from 'node:fs';
import path from 'node:path';
import { foldersFrom, isInside } from '../../standalone/files/folders.js';
import { repositoryOf } from '../../standalone/files/git.js';

const NAMES = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `eslint.config.${extension}`);

/** The flat config nearest to a folder, within its repository. */
export function eslintConfigFileOf(folder: string): string | undefined {
  const top = repositoryOf(folder);
  return foldersFrom(folder)
    .filter((at) => top === undefined || isInside(top, at))
    .flatMap((at) => NAMES.map((name) => path.join(at, name)))
    .find((file) => existsSync(file));
}
