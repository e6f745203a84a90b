import { statSync } from 'node:fs';
import path from 'node:path';
import { isSubmodule } from '../../project/exports/submodule.js';
import type { HelperModule } from '../../rewrites/helpers/supply.js';
import { isInside, nearestWith } from '../../standalone/files/folders.js';
import { shownPath } from '../terminal.js';

/** The submodule, or the worktree inside another, that holds a file. */
export function edgeAround(file: string): string | undefined {
  const root = nearestWith('.git', path.dirname(file));
  if (root === undefined) return undefined;
  const isLinked = statSync(path.join(root, '.git')).isFile();
  const isNested = isLinked && root !== path.dirname(root) && nearestWith('.git', path.dirname(root)) !== undefined;
  return isNested || isSubmodule(root) ? root : undefined;
}

/** A submodule or nested worktree is edited only by a run that starts inside it. */
export function whyForeign(file: string): string | undefined {
  const edge = edgeAround(file);
  if (edge === undefined || isInside(edge, process.cwd())) return undefined;
  return `${shownPath(edge)} is a submodule or another worktree; run \`singletons fix\` inside it`;
}

/** A helper module, unless importing it leads into or out of a submodule or nested worktree. */
export function onSameSide(importer: string, module: HelperModule | undefined): HelperModule | undefined {
  if (!module?.specifier.startsWith('.')) return module;
  return edgeAround(path.resolve(path.dirname(importer), module.specifier)) === edgeAround(importer)
    ? module
    : undefined;
}
