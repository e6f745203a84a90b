import { basename, dirname, resolve } from 'node:path';
import type { Codebase } from '../codebase.js';
import { stemOf } from '../files.js';
import { readJson } from '../json.js';
import { ALIAS, moduleNameOf, withoutLoads } from './graph.js';

/** What the resolver reads, and so holds no surprise. */
const KNOWN_FIELDS = new Set([
  'main',
  'module',
  'source',
  'types',
  'typings',
  'exports',
  'bin',
  'files',
  'sideEffects',
]);
const TSCONFIG = /^[jt]sconfig\b.*\.json$/;

const TEST_TITLE = /\b(?:describe|suite|it|test)\(\s*(['"`]).*?\1/g;
const QUOTED = /(?<=['"`])[^'"`\s]+(?=['"`])/g;
const ANY_WORD = /[\w@~#$./<>-]+/g;

function unexplainedText(file: string, text: string): string {
  if (TSCONFIG.test(basename(file))) return '';
  const manifest = basename(file) === 'package.json' ? readJson(file) : undefined;
  if (!manifest) return withoutLoads(text).replace(TEST_TITLE, '');
  return JSON.stringify(Object.entries(manifest).filter(([field]) => !KNOWN_FIELDS.has(field)));
}

function spells({ packages }: Codebase, file: string, spelled: string, module: string): boolean {
  const [written, name] = [spelled.replace(/\?.*/, ''), moduleNameOf(module)];
  if (/^\.\.?\//.test(written)) {
    const starts = [dirname(file), ...packages.around(file).map(({ folder }) => folder)];
    return starts.some((start) => moduleNameOf(resolve(start, written)) === name);
  }
  // A lone word is not a path, and `/settings` is a route.
  if (moduleNameOf(written) === written && !/.\//.test(written)) return false;
  return name.endsWith(`/${moduleNameOf(written.replace(/^<\w+>\//, '').replace(ALIAS, ''))}`);
}

/**
 * Whether a file names a module by its path other than to import it: in an alias, a `browser` field, an entry of a
 * bundle, or the call of a loader of its own. With `member`, also unquoted and as `path/module.member`.
 */
export function namesByPath(codebase: Codebase, file: string, text: string, module: string, member?: string): boolean {
  const stem = stemOf(module);
  if (!text.includes(stem)) return false;
  return (unexplainedText(file, text).match(member === undefined ? QUOTED : ANY_WORD) ?? [])
    .filter((word) => word.includes(stem))
    .map((word) => (member !== undefined && word.endsWith(member) ? word.slice(0, -member.length - 1) : word))
    .some((word) => spells(codebase, file, word, module));
}
