import { join } from 'node:path';
import { repairFile, rulesRepairedBy } from '../../src/standalone/repair.js';
import { projectOf } from './project.js';

/** One codemod on one file of a project, with the helpers copied in. Gives all files as they then stand. */
export function rewriteIn(codemod, files, name = Object.keys(files)[0]) {
  const { root, workspace, codebase } = projectOf({ 'package.json': { private: true, type: 'module' }, ...files });
  const options = { workspace, codebase, rules: rulesRepairedBy([codemod]), runtimeFor: () => undefined };
  const { refused } = repairFile(join(root, name), options);
  return {
    files: Object.fromEntries(Object.keys(files).map((file) => [file, workspace.textOf(join(root, file))])),
    reasons: refused.map(({ reason }) => reason),
  };
}
