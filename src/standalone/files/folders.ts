import { existsSync } from 'node:fs';
import path from 'node:path';

/** A folder and all above it, nearest first. */
export function foldersFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersFrom(parent)];
}

export const nearestWith = (name: string, from: string): string | undefined =>
  foldersFrom(from).find((folder) => existsSync(path.join(folder, name)));

/** A relative path with forward slashes, as git, imports and URIs spell it. */
export const slashed = (from: string, to: string): string => path.relative(from, to).replaceAll(path.sep, '/');

export const isInside = (folder: string, file: string): boolean =>
  file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
