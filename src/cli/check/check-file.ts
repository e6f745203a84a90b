import type { Settings } from '../../model/settings.js';
import { Project } from '../../project/project.js';
import { Codebases } from '../../standalone/codebase.js';
import { isDeclarationFile, isMinified } from '../../standalone/files/skips.js';
import type { Tree } from '../../standalone/files/tree.js';
import { findingsIn } from '../../standalone/findings.js';
import { parseModel } from '../../standalone/parse.js';
import { SourceError } from '../../standalone/source-error.js';
import { Workspace } from '../../standalone/workspace.js';
import type { ConfiguredTarget } from '../config/config.js';
import { type FileReport, messagesOf, problemOf } from './report.js';

/** Gives nothing for a declaration file, or one that turns out to be minified. */
export type CheckFile = (target: ConfiguredTarget) => FileReport | undefined;

export const realPathsOf = (targets: readonly ConfiguredTarget[]): string[] =>
  targets.flatMap(({ path, realPath = path, problem }) => (problem ? [] : realPath));

/** Checks files of a tree. What is read of the project for one is kept for the next. */
export function createChecker(tree: Tree, targets: readonly ConfiguredTarget[]): CheckFile {
  const opened = new Map<Settings, Codebases>();
  const codebasesFor = (settings: Settings): Codebases => {
    const codebases =
      opened.get(settings) ??
      new Codebases(new Workspace((file) => tree.read(file), settings), realPathsOf(targets), tree);
    opened.set(settings, codebases);
    return codebases;
  };
  return ({ path, realPath = path, isNamed, problem, config: { rules, settings } }) => {
    if (!isNamed && isDeclarationFile(path)) return undefined;
    try {
      if (problem !== undefined) throw new SourceError(problem);
      const text = tree.read(path);
      if (!isNamed && isMinified(path, text)) return undefined;
      const project = new Project(parseModel(realPath, text, settings), () => codebasesFor(settings).around(realPath));
      return { path, messages: messagesOf(project, findingsIn(project, rules)) };
    } catch (error) {
      return { path, messages: [], problem: problemOf(error) };
    }
  };
}
