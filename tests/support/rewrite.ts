import ts from 'typescript';
import { repairFile, rulesRepairedBy } from '../../src/standalone/repair.js';
import { Workspace } from '../../src/standalone/workspace.js';

/** One codemod on one text. Helpers are imported from `runtime`, or copied in when that is `null`. */
export function rewrite(codemod, text, { path = 'module.ts', runtime = './helpers.js' } = {}) {
  const workspace = new Workspace(() => text);
  const rules = rulesRepairedBy([codemod].flat());
  const { refused } = repairFile(path, { workspace, rules, runtimeFor: () => runtime ?? undefined });
  return { text: workspace.textOf(path), reasons: refused.map(({ reason }) => reason) };
}

const compiled = new Map();

/** Evaluates a module's text, in either language and module format, and gives its exports. */
export function evaluate(text, imports = {}) {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const outputText = compiled.get(text) ?? ts.transpileModule(text, { compilerOptions }).outputText;
  compiled.set(text, outputText);
  const module = { exports: {} };
  new Function('module', 'exports', 'require', outputText)(module, module.exports, (name) => imports[name]);
  return module.exports;
}
