import type { CodemodName } from '../rewrites/index.js';
import { repairFile, rulesRepairedBy } from './repair.js';
import { asSourceError } from './source-error.js';
import { Workspace } from './workspace.js';

/** One codemod on one file, as jscodeshift runs it: the new text, or nothing to leave the file alone. */
export function transformFile(
  codemod: CodemodName,
  { path, source }: { path: string; source: string },
  runtime: string | undefined,
  report: (message: string) => void,
): string | undefined {
  // jscodeshift has read the bytes as UTF-8 already, and would write the damage back.
  if (/[\0\uFFFD]/.test(source)) {
    report('skipped: it is not UTF-8; `singletons fix` keeps other encodings');
    return undefined;
  }
  const mark = source.startsWith('\uFEFF') ? '\uFEFF' : '';
  const workspace = new Workspace(() => source.slice(mark.length));
  try {
    const { refused } = repairFile(path, { workspace, rules: rulesRepairedBy([codemod]), runtimeFor: () => runtime });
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
