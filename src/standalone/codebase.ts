import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { decode } from '../cli/files/encoding.js';
import { filesUnder } from '../cli/files/find.js';
import { foldersFrom, isInside, nearestWith } from '../cli/files/folders.js';
import { readBytes } from '../cli/files/read.js';
import { Skips } from '../cli/files/skips.js';
import type { Model } from '../model/model.js';
import type { Settings } from '../model/settings.js';
import { Codebase } from '../project/codebase.js';
import type { Sources } from '../project/files.js';
import { readJson } from '../project/json.js';
import { asSourceError } from './source-error.js';
import { trackedUnder } from './tracked.js';
import { Workspace } from './workspace.js';

export function packageFolderOf(file: string): string {
  const folder = path.dirname(file);
  const marked = nearestWith('package.json', folder) ?? nearestWith('.git', folder);
  return marked ?? (isInside(process.cwd(), folder) ? process.cwd() : folder);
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

export const sourcesUnder = (root: string): string[] =>
  filesUnder(root, new Skips(root, true)).map((target) => target.realPath ?? target.path);

export function readText(file: string): string {
  try {
    return decode(readBytes(file)).text;
  } catch (error) {
    throw asSourceError(error);
  }
}

/** A file that cannot be decoded is still searched, so that it blocks only the rewrites it has a part in. */
function searchableTextOf(workspace: Workspace, file: string): string | undefined {
  try {
    return workspace.textOf(file);
  } catch {
    try {
      return readFileSync(file, 'latin1').replaceAll('\0', '');
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === 'ENOENT' ? '' : undefined;
    }
  }
}

export function sourcesIn(workspace: Workspace, root: string, list: () => readonly string[]): Sources {
  const modelOf = (file: string): Model | string => {
    try {
      return workspace.modelOf(file);
    } catch (error) {
      return asSourceError(error).reason;
    }
  };
  return {
    root,
    list,
    listAll: () => trackedUnder(root),
    modelOf,
    textOf: (file) => searchableTextOf(workspace, file),
  };
}

/** The repositories that one run meets, read through one workspace. */
export class Codebases {
  readonly workspace: Workspace;
  readonly #given: readonly string[];
  readonly #byRoot = new Map<string, Codebase>();

  /** `given` belongs to the project even where a walk would skip it. */
  constructor(workspace: Workspace, given: readonly string[] = []) {
    this.workspace = workspace;
    this.#given = given;
  }

  static onDisk(settings: Settings, given?: readonly string[]): Codebases {
    return new Codebases(new Workspace(readText, settings), given);
  }

  /** Nothing for a text that has no place on the disk. */
  around(file: string): Codebase | undefined {
    if (!path.isAbsolute(file) || !existsSync(path.dirname(file))) return undefined;
    const root = projectRootOf(file);
    const list = (): string[] =>
      [...new Set([...sourcesUnder(root), ...this.#given.filter((other) => isInside(root, other))])].sort();
    const codebase = this.#byRoot.get(root) ?? new Codebase(sourcesIn(this.workspace, root, list));
    this.#byRoot.set(root, codebase);
    return codebase;
  }
}
