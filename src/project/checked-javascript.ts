import { dirname } from 'node:path';
import { getTsconfig } from 'get-tsconfig';
import type { Model } from '../model/model.js';

function checksJs(path: string, name: string): boolean {
  try {
    return getTsconfig(dirname(path), name)?.config.compilerOptions?.checkJs === true;
  } catch {
    // What it extends is not installed or not yet generated.
    return false;
  }
}

/** Whether the type checker reads a JavaScript file. */
export function isCheckedJavaScript({ path, comments }: Model): boolean {
  const pragma = comments.map(({ value }) => /^\s*@ts-(?:no)?check\b/.exec(value)?.[0]).find(Boolean);
  return pragma === undefined
    ? checksJs(path, 'tsconfig.json') || checksJs(path, 'jsconfig.json')
    : !pragma.includes('no');
}
