import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

function submodulesOf(folder: string): string[] {
  try {
    const paths = readFileSync(join(folder, '.gitmodules'), 'utf8').matchAll(/^\s*path\s*=\s*"?(.*?)"?\s*$/gm);
    return [...paths].map(([, path = '']) => resolve(folder, path));
  } catch {
    return [];
  }
}

/** Whether a repository is a part of another, whose files may import any of its own. */
export function isSubmodule(root: string, from = root): boolean {
  const folder = dirname(from);
  return folder !== from && (submodulesOf(folder).includes(root) || isSubmodule(root, folder));
}
