import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { getTsconfig, type TsConfigJsonResolved } from 'get-tsconfig';
import { decode } from '../files/encoding.js';
import { foldersFrom, isInside, nearestWith } from '../files/folders.js';

export interface Manifest {
  readonly type?: unknown;
  readonly files?: unknown;
  readonly scripts?: unknown;
  readonly workspaces?: unknown;
}

export interface Package {
  readonly folder: string;
  readonly manifest: Manifest;
  /** The tsconfig.json nearest to the file that was asked about, with what it extends merged in. */
  readonly tsconfig: { readonly folder: string; readonly config: TsConfigJsonResolved } | undefined;
}

function manifestIn(folder: string): Manifest {
  try {
    return { ...(JSON.parse(decode(readFileSync(path.join(folder, 'package.json'))).text) as Manifest) };
  } catch {
    return {};
  }
}

function tsconfigOf(file: string): Package['tsconfig'] {
  try {
    const found = getTsconfig(path.dirname(file));
    return found ? { folder: path.dirname(path.resolve(found.path)), config: found.config } : undefined;
  } catch {
    // It extends a package that is not installed.
    return undefined;
  }
}

function looseRootOf(folder: string): string {
  return nearestWith('.git', folder) ?? (isInside(process.cwd(), folder) ? process.cwd() : folder);
}

export function packageOf(file: string): Package {
  const folder = nearestWith('package.json', path.dirname(file)) ?? looseRootOf(path.dirname(file));
  return { folder, manifest: manifestIn(folder), tsconfig: tsconfigOf(file) };
}

/** The folder that holds everything that may import a file: its repository, or else its outermost package. */
export function projectRootOf(file: string): string {
  const folder = path.dirname(file);
  const outermost = (): string | undefined =>
    foldersFrom(folder).findLast((at) =>
      ['package.json', 'pnpm-workspace.yaml'].some((name) => existsSync(path.join(at, name))),
    );
  return nearestWith('.git', folder) ?? outermost() ?? looseRootOf(folder);
}
