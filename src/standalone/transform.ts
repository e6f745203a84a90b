import { resolve } from 'node:path';
import { shown } from '../project/files.js';
import type { CodemodName } from '../rewrites/index.js';
import { Codebases } from './codebase.js';
import { readText, realPathOf } from './files/read.js';
import { repairFile, type RepairOptions, rulesRepairedBy } from './repair.js';
import { asSourceError } from './source-error.js';
import { Workspace } from './workspace.js';

/** One codemod on one file, as jscodeshift runs it: the new text, or nothing to leave the file alone. */
export function transformFile(
  codemod: CodemodName,
  { path: given, source }: { path: string; source: string },
  runtime: string | undefined,
  report: (message: string) => void,
): string | undefined {
  // jscodeshift has read the bytes as UTF-8 already, and would write the damage back.
  if (/[\0\uFFFD]/.test(source)) {
    report('skipped: it is not UTF-8; `singletons fix` keeps other encodings');
    return undefined;
  }
  const mark = source.startsWith('\uFEFF') ? '\uFEFF' : '';
  const path = realPathOf(resolve(given));
  const workspace = new Workspace((file) => (file === path ? source.slice(mark.length) : readText(file)));
  const options: RepairOptions = {
    workspace,
    rules: rulesRepairedBy([codemod]),
    codebase: new Codebases(workspace, [path]).around(path),
    runtimeFor: () => runtime,
    whyLocked: (file) =>
      file === path ? undefined : `${shown(file)} has to change too, which \`singletons fix\` can do`,
  };
  try {
    const { refused } = repairFile(path, options);
    for (const { line, column, slot, reason } of refused) {
      report(`${String(line)}:${String(column)} \`${slot}\` not rewritten: ${reason}`);
    }
  } catch (error) {
    report(`skipped: ${asSourceError(error).message}`);
    return undefined;
  }
  const rewritten = workspace.changed.get(path);
  return rewritten === undefined ? undefined : mark + rewritten;
}
