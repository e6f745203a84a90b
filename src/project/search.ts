import { dirname, relative, sep } from 'node:path';
import type { Model } from '../model/model.js';
import type { Codebase } from './codebase.js';
import { escapeRegExp, stemOf } from './files.js';
import { remembered, rememberedForAll } from './memo.js';
import type { Project } from './project.js';
import { isAsideFile, isAsidePath, isInLibrary } from './roles.js';

function* savedMentions(project: Project, word: string): Iterable<string> {
  for (const path of project.codebase?.files.mentioning(word) ?? []) if (!isAsideFile(project, path)) yield path;
}

const savedMentioning = rememberedForAll((project, word): readonly string[] => [...savedMentions(project, word)]);

/** A word is rare in this many files. */
const FEW_FILES = 6;

const isCommonWord = rememberedForAll((project, word): boolean => {
  const mentions = savedMentions(project, word)[Symbol.iterator]();
  for (let count = 0; count <= FEW_FILES + 1; count++) if (mentions.next().done) return false;
  return true;
});

/** Whether so few files have a word that it can be taken to mean one thing. The search for a common one ends early. */
export const isRareWord = (project: Project, word: string): boolean =>
  !isCommonWord(project, word) && pathsMentioning(project, word).length <= FEW_FILES;

/** The files of the program in whose text a word occurs. The file under lint is judged by its own text. */
export const pathsMentioning = remembered([], (project: Project, word: string): readonly string[] => {
  const { own } = project;
  const others = savedMentioning(project, word).filter((path) => path !== own.path);
  return own.text.includes(word) ? [own.path, ...others] : others;
});

/** The files of the program that import a file. */
export const importersOf = rememberedForAll((project: Project, path: string): readonly string[] =>
  (project.codebase?.imports.importersOf(path) ?? []).filter((from) => !isAsideFile(project, from)),
);

export const modelsAt = (project: Project, paths: readonly string[]): Model[] =>
  paths.flatMap((path) => project.modelAt(path) ?? []);

/** The file of the project that a specifier means. */
export function targetOf({ codebase }: Project, { path }: Model, specifier: string): string | undefined {
  return codebase?.resolver.targetsOf(path, specifier).sure[0];
}

/**
 * Whether an application loads the file under lint in a way that cannot be followed: by a computed name, as a worker,
 * through a bundler's alias, or for the folder that it is in. It then has users that no import shows.
 */
export function hasUnseenUsers(project: Project): boolean {
  const { codebase, own } = project;
  if (!codebase || isInLibrary(project)) return false;
  if (codebase.imports.mayLoadByPattern(own.path)) return true;
  if (importersOf(project, own.path).length > 0) return false;
  if (isAmongUnimported(project, codebase)) return true;
  const stem = stemOf(own.path);
  const spelling = new RegExp(
    `['"\`/]${escapeRegExp(stem)}\\.(?:[cm]?[jt]sx?|vue|svelte)['"\`?]|/${escapeRegExp(stem)}['"\`]`,
  );
  return pathsMentioning(project, stem).some((path) => path !== own.path && spelling.test(codebase.files.textOf(path)));
}

/** A folder deep in a package, of which most files have no importer, is one that a framework loads. */
function isAmongUnimported(project: Project, { files, packages }: Codebase): boolean {
  const { path } = project.own;
  const [folder, home] = [dirname(path), packages.of(path)?.folder];
  if (home === undefined || !relative(home, folder).includes(sep) || packages.dependenciesOf(path).length === 0)
    return false;
  const others = [...files.paths].filter(
    (other) => other !== path && dirname(other) === folder && !isAsidePath(project, other),
  );
  const unimported = others.filter((other) => importersOf(project, other).length === 0);
  return unimported.length > 1 && unimported.length > others.length / 2;
}
