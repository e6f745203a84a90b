import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Model } from '../model/model.js';
import type { Settings } from '../model/settings.js';
import type { Codebase } from '../project/codebase.js';
import type { Sources } from '../project/files.js';
import { readJson } from '../project/json.js';
import { foldersFrom, isInside, nearestWith } from './files/folders.js';
import { repositoryOf } from './files/git.js';
import type { Listed } from './files/listing.js';
import { readText } from './files/read.js';
import { sourceTest } from './files/skips.js';
import { DiskTree, type Tree } from './files/tree.js';
import { HostedCodebase } from './hosted-codebase.js';
import { asSourceError } from './source-error.js';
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
  return repositoryOf(folder) ?? foldersFrom(folder).findLast(enclosesPackages) ?? packageFolderOf(file);
}

/** A file that cannot be decoded is still searched, so that it blocks only the rewrites it has a part in. */
function searchableTextOf(workspace: Workspace, tree: Tree, file: string): string | undefined {
  try {
    return workspace.textOf(file);
  } catch {
    return tree.salvage(file)?.toString('latin1').replaceAll('\0', '');
  }
}

/** `given` belongs to the project even where it is ignored or lies among build output. */
export function sourcesIn(workspace: Workspace, root: string, tree: Tree, given: readonly string[] = []): Sources {
  const withGiven = (files: readonly Listed[], keep: (file: string) => boolean): string[] => {
    const paths = files.map((file) => file.realPath ?? file.path).filter(keep);
    return [...new Set([...paths, ...given.filter((file) => isInside(root, file))])].sort();
  };
  const modelOf = (file: string): Model | string => {
    try {
      return workspace.modelOf(file);
    } catch (error) {
      return tree instanceof DiskTree && tree.isOffDisk(file) ? 'it is not checked out' : asSourceError(error).reason;
    }
  };
  return {
    root,
    list: () => withGiven(tree.under(root), sourceTest(root, 'dist')),
    listAll: () => withGiven(tree.allUnder(root), () => true),
    version: () => workspace.version,
    modelOf,
    textOf: (file) => searchableTextOf(workspace, tree, file),
  };
}

export const openCodebase = (workspace: Workspace, root: string, tree: Tree, given?: readonly string[]): Codebase =>
  new HostedCodebase(sourcesIn(workspace, root, tree, given), (file) => tree.isOffDisk(file));

/** The repositories that one run meets, read through one workspace. */
export class Codebases {
  readonly workspace: Workspace;
  readonly #given: readonly string[];
  readonly #tree: Tree;
  readonly #byRoot = new Map<string, Codebase>();

  constructor(workspace: Workspace, given: readonly string[] = [], tree: Tree = new DiskTree()) {
    this.workspace = workspace;
    this.#given = given;
    this.#tree = tree;
  }

  static onDisk(settings: Settings, given?: readonly string[]): Codebases {
    return new Codebases(new Workspace(readText, settings), given);
  }

  /** Nothing for a text that has no place among the files. */
  around(file: string): Codebase | undefined {
    if (!path.isAbsolute(file) || !(existsSync(path.dirname(file)) || this.#tree.isOffDisk(file))) return undefined;
    const root = projectRootOf(file);
    const codebase = this.#byRoot.get(root) ?? openCodebase(this.workspace, root, this.#tree, this.#given);
    this.#byRoot.set(root, codebase);
    return codebase;
  }
}
