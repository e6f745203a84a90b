import type { Model } from '../model/model.js';
import { escapeRegExp } from './files.js';
import { rememberedForAll } from './memo.js';
import type { Project } from './project.js';
import { importersOf, isRareWord, pathsMentioning } from './search.js';

/** How many of a file's importers have their own importers counted as near it. */
const MOST_GO_BETWEENS = 19;

const pathsNear = rememberedForAll((project, home): readonly string[] => {
  const importers = importersOf(project, home);
  const further = importers.slice(0, MOST_GO_BETWEENS).flatMap((path) => importersOf(project, path));
  return [...new Set([home, ...importers, ...further])];
});

/** Tells whether a saved file has `.key`, `['key']`, or `key` as it would stand in a destructuring pattern. */
const accessTest = rememberedForAll(({ codebase }, key): ((path: string) => boolean) => {
  const name = escapeRegExp(key);
  const access = new RegExp(
    String.raw`${name}(?:(?<=(?:\.\s*|\[['"])${name})(?![\w$])|(?<=[{,\n/]\s*${name})\s*[,}=:/])`,
  );
  const known = new Map<string, boolean>();
  return (path) => {
    const answer = known.get(path) ?? access.test(codebase?.files.textOf(path) ?? '');
    known.set(path, answer);
    return answer;
  };
});

/**
 * The files that may use a member, told from their texts. Of many that have its name, only those near its home in the
 * imports. A rare name is taken to mean that member, also on an object whose trail is lost.
 */
export function pathsUsing(project: Project, home: Model, key: string): { paths: readonly string[]; isRare: boolean } {
  const [{ own }, isRare, hasAccess] = [project, isRareWord(project, key), accessTest(project, key)];
  const paths = isRare ? pathsMentioning(project, key) : pathsNear(project, home.path);
  return { paths: paths.filter((path) => (path === own.path ? own.text.includes(key) : hasAccess(path))), isRare };
}
