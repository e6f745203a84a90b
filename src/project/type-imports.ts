import { rememberedForAll } from './memo.js';
import type { Project } from './project.js';

const IMPORT_CLAUSE = /^import\s+(type\s*)?\{([^}]*)\}/gm;
const TAKES_OTHERWISE = /\b(?:require|import)\s*\(|\bexport\s*(?:\*|\{)|\*\s*as\s+[\w$]+\s+from\s*['"][.@~#$]/;

/** The names that a file imports as types alone, told without parsing it. It can do nothing with their values. */
export const typesTakenBy = rememberedForAll(({ codebase }: Project, path: string): ReadonlySet<string> => {
  const text = codebase?.files.textOf(path) ?? '';
  const [types, values] = [new Set<string>(), new Set<string>()];
  for (const [, areTypes, list = ''] of text.matchAll(IMPORT_CLAUSE)) {
    for (const [, isType, name = ''] of list.matchAll(/(?:^|[,\n])\s*(type\s+)?([\w$]+)/g)) {
      ((areTypes ?? isType) ? types : values).add(name);
    }
  }
  if (types.size === 0 || TAKES_OTHERWISE.test(text)) return new Set();
  return new Set([...types].filter((name) => !values.has(name)));
});
