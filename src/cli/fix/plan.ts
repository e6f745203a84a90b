import type { CodemodName } from '../../rewrites/index.js';
import { Codebases, projectRootOf } from '../../standalone/codebase.js';
import { isSourceFile } from '../../standalone/files/skips.js';
import type { Tree } from '../../standalone/files/tree.js';
import { repairedBy } from '../../standalone/repair.js';
import { Workspace } from '../../standalone/workspace.js';
import type { Arguments } from '../arguments.js';
import { type Reading, realPathsOf } from '../check/check-file.js';
import type { ConfigOf, ConfiguredTarget } from '../config/config.js';
import { shownPath } from '../terminal.js';
import type { Plan } from './repair-all.js';

/** The source files around the targets that the flags keep `fix` away from. A rewrite may lead to any of them. */
async function ignoredAround(given: readonly string[], tree: Tree, configOf: ConfigOf): Promise<Set<string>> {
  const roots = new Set(given.map(projectRootOf));
  const files = [...roots].flatMap((root) => tree.under(root).map(({ path }) => path)).filter(isSourceFile);
  const configs = await Promise.all(files.map(configOf));
  return new Set(files.filter((_, index) => !configs[index]));
}

interface Inputs extends Reading {
  readonly options: Arguments;
  readonly codemods: readonly CodemodName[];
  readonly configOf: ConfigOf;
  readonly read: (file: string) => string;
}

/** How some codemods are to be run on the targets. */
export async function planFor(targets: readonly ConfiguredTarget[], inputs: Inputs): Promise<Plan> {
  const { options, codemods, configOf, tree, models, read } = inputs;
  const configs = new Map(targets.map(({ path, realPath = path, config }) => [realPath, config]));
  const given = realPathsOf(targets);
  const mayIgnore = options.eslintConfig || options.ignore.length > 0;
  const ignored = mayIgnore ? await ignoredAround(given, tree, configOf) : undefined;
  const workspace = new Workspace(read, (file) => configs.get(file)?.settings ?? options.settings, models);
  return {
    workspace,
    codebases: new Codebases(workspace, given, tree),
    given,
    rulesFor: (file) => repairedBy(codemods, configs.get(file)?.rules ?? []),
    runtime: options.runtime,
    whyLocked: (file) => (ignored?.has(file) ? `${shownPath(file)} has to change too, and is ignored` : undefined),
  };
}
