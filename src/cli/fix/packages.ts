import path from 'node:path';
import { getTsconfig, type TsConfigJsonResolved } from 'get-tsconfig';
import { type Json, readJson } from '../../project/json.js';
import { packageFolderOf } from '../../standalone/codebase.js';
import { isInside, nearestWith } from '../../standalone/files/folders.js';
import { edgeAround } from './edges.js';

export interface Package {
  readonly folder: string;
  readonly manifest: Json;
  /** The tsconfig.json nearest to the file that was asked about, with what it extends merged in. */
  readonly tsconfig: { readonly folder: string; readonly config: TsConfigJsonResolved } | undefined;
}

function tsconfigOf(file: string): Package['tsconfig'] {
  const folder = nearestWith('tsconfig.json', path.dirname(file));
  if (folder === undefined || !isInside(edgeAround(file) ?? folder, folder)) return undefined;
  try {
    return { folder, config: getTsconfig(folder)?.config ?? {} };
  } catch {
    // What it extends is not installed or not yet generated.
    return { folder, config: readJson(path.join(folder, 'tsconfig.json')) ?? {} };
  }
}

export function packageOf(file: string): Package {
  const [edge, nearest] = [edgeAround(file), packageFolderOf(file)];
  // The manifest beyond an edge still says how the file is loaded, but nothing may be put beside it.
  const folder = edge === undefined || isInside(edge, nearest) ? nearest : edge;
  return { folder, manifest: readJson(path.join(nearest, 'package.json')) ?? {}, tsconfig: tsconfigOf(file) };
}
