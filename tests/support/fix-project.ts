import { dirname, join, relative } from 'node:path';
import { repairFile, rulesRepairedBy } from '../../src/standalone/repair.js';
import { projectOf } from './project.js';
import { evaluate } from './rewrite.js';

/** One codemod on a whole project, in memory. Helpers are copied in. */
export function fixProject(codemod, files) {
  const { root, paths, workspace, codebase } = projectOf(files);
  const options = { workspace, codebase, rules: rulesRepairedBy([codemod]), runtimeFor: () => undefined };
  const reasons = paths.flatMap((path) => repairFile(path, options).refused.map(({ reason }) => reason));
  const after = Object.fromEntries(paths.map((path) => [relative(root, path), workspace.textOf(path)]));
  return { after, reasons, changed: workspace.changed.size };
}

/** What `run()` of the file called `main` returns. */
export function run(files, packages = {}) {
  const loaded = new Map();
  const load = (name) => {
    const path = Object.keys(files).find((file) => file.replace(/\.\w+$/, '') === name.replace(/\.c?js$/, ''));
    const get = (_, specifier) => packages[specifier] ?? load(join(dirname(path), specifier));
    if (!loaded.has(path)) loaded.set(path, evaluate(files[path], new Proxy({}, { get })));
    return loaded.get(path);
  };
  return load('main').run();
}
