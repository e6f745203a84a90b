import { dirname } from 'node:path';
import type { Model } from '../../model/model.js';
import type { Settings } from '../../model/settings.js';
import type { Codebase } from '../../project/codebase.js';
import { Project } from '../../project/project.js';
import { Codebases, projectRootOf } from '../../standalone/codebase.js';
import { isDeclarationFile, isMinified } from '../../standalone/files/skips.js';
import type { Tree } from '../../standalone/files/tree.js';
import { findingsIn } from '../../standalone/findings.js';
import type { Models } from '../../standalone/models.js';
import { parseModel } from '../../standalone/parse.js';
import { SourceError } from '../../standalone/source-error.js';
import { Workspace } from '../../standalone/workspace.js';
import type { ConfiguredTarget } from '../config/config.js';
import { type FileReport, messagesOf, problemOf } from './report.js';

/** Gives nothing for a declaration file, or one that turns out to be minified. */
export type CheckFile = (target: ConfiguredTarget) => FileReport | undefined;

export const realPathsOf = (targets: readonly ConfiguredTarget[]): string[] =>
  targets.flatMap(({ path, realPath = path, problem }) => (problem ? [] : realPath));

/** A tree, and the files that have been parsed in this thread. */
export interface Reading {
  readonly tree: Tree;
  readonly models: Models;
}

/** What is read of a project for one file is kept for the next, until a file of another project comes. */
function createOpener({ tree, models }: Reading, given: readonly string[]): (own: Model) => Codebase | undefined {
  const opened = new Map<Settings, Codebases>();
  let last: { folder: string; root: string; settings: Settings; codebase: Codebase | undefined } | undefined;
  return (own) => {
    const { path, settings } = own;
    const folder = dirname(path);
    if (last?.folder === folder && last.settings === settings) return last.codebase;
    const root = projectRootOf(path);
    if (last && root !== last.root) {
      opened.clear();
      models.trim(0);
    }
    const codebases =
      opened.get(settings) ?? new Codebases(new Workspace((file) => tree.read(file), settings, models), given, tree);
    opened.set(settings, codebases);
    last = { folder, settings, root, codebase: codebases.around(path) };
    return last.codebase;
  };
}

export function createChecker(reading: Reading, targets: readonly ConfiguredTarget[]): CheckFile {
  const { tree, models } = reading;
  const open = createOpener(reading, realPathsOf(targets));
  return ({ path, realPath = path, isNamed, problem, config: { rules, settings } }) => {
    if (!isNamed && isDeclarationFile(path)) return undefined;
    try {
      if (problem !== undefined) throw new SourceError(problem);
      const text = tree.read(path);
      if (!isNamed && isMinified(path, text)) return undefined;
      models.trim();
      const own = models.find(realPath, text, settings) ?? parseModel(realPath, text, settings);
      const project = new Project(own, () => open(own));
      const messages = messagesOf(project, findingsIn(project, rules));
      // A file that leads to others is one that their questions, and its rewrite, are likely to lead back to.
      if (messages.length > 0 || project.hasOpenedOthers) models.keep(own);
      return { path, messages };
    } catch (error) {
      return { path, messages: [], problem: problemOf(error) };
    }
  };
}
