import { existsSync } from 'node:fs';
import path from 'node:path';
import { getTsconfig, type TsConfigJsonResolved } from 'get-tsconfig';
import { type Json, readJson } from '../../project/json.js';
import { foldersFrom, isInside, nearestWith } from '../files/folders.js';

export interface Package {
  readonly folder: string;
  readonly manifest: Json;
  /** The tsconfig.json nearest to the file that was asked about, with what it extends merged in. */
  readonly tsconfig: { readonly folder: string; readonly config: TsConfigJsonResolved } | undefined;
}

function tsconfigOf(file: string): Package['tsconfig'] {
  const folder = nearestWith('tsconfig.json', path.dirname(file));
  if (folder === undefined) return undefined;
  try {
    return { folder, config: getTsconfig(folder)?.config ?? {} };
  } catch {
    // What it extends is not installed or not yet generated.
    return { folder, config: readJson(path.join(folder, 'tsconfig.json')) ?? {} };
  }
}

function packageFolderOf(file: string): string {
  const folder = path.dirname(file);
  const marked = nearestWith('package.json', folder) ?? nearestWith('.git', folder);
  return marked ?? (isInside(process.cwd(), folder) ? process.cwd() : folder);
}

export function packageOf(file: string): Package {
  const folder = packageFolderOf(file);
  return { folder, manifest: readJson(path.join(folder, 'package.json')) ?? {}, tsconfig: tsconfigOf(file) };
}

function enclosesPackages(folder: string): boolean {
  const manifest = readJson(path.join(folder, 'package.json'));
  if (manifest && ('workspaces' in manifest || isInside(process.cwd(), folder))) return true;
  return ['pnpm-workspace.yaml', 'lerna.json', 'nx.json'].some((name) => existsSync(path.join(folder, name)));
}

/** The folder that holds everything that may import a file: its repository, or else its workspace or package. */
export function projectRootOf(file: string): string {
  const folder = path.dirname(file);
  return nearestWith('.git', folder) ?? foldersFrom(folder).findLast(enclosesPackages) ?? packageFolderOf(file);
}
