import { basename, dirname, relative } from 'node:path';
import { groupBy } from '../model/memo.js';
import type { Model } from '../model/model.js';
import { type Json, parseJson, readJson } from './json.js';

export const escapeRegExp = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');

/** A path as a refusal shows it. */
export const shown = (path: string): string => relative('.', path);

/** What an import of this file ends in: `cart` for `cart.ts`, `cart.native.ts` and `cart/index.ts`. */
export function stemOf(path: string): string {
  const stem = basename(path).replace(/(?<=.)\..*/, '');
  return stem === 'index' ? basename(dirname(path)) : stem;
}

const WORD_CHARACTER = /\w/;

export function hasWord(text: string, word: string): boolean {
  const continues = (inside: number, outside: number): boolean =>
    WORD_CHARACTER.test(text.charAt(outside)) && WORD_CHARACTER.test(text.charAt(inside));
  for (let at = text.indexOf(word); at >= 0 && at < text.length; at = text.indexOf(word, at + 1)) {
    if (!continues(at, at - 1) && !continues(at + word.length - 1, at + word.length)) return true;
  }
  return false;
}

/** How a host reads the project: from the disk, from git's index, or as rewrites have left it. */
export interface Sources {
  readonly root: string;
  /** The absolute path of every source file. Called at most once, and only when a question needs it. */
  list(): readonly string[];
  /** The same for every tracked file of any kind and in any folder, also one that is not checked out. */
  listAll(): readonly string[];
  /** Any file's text, at least well enough to search it. Empty if it is missing, and nothing if it cannot be read. */
  textOf(path: string): string | undefined;
  /** Goes up whenever a rewrite changes a text. */
  version(): number;
  /** A source file's model, or why there is none. */
  modelOf(path: string): Model | string;
}

/** The project's source files. */
export class Files {
  protected readonly sources: Sources;
  #paths: ReadonlySet<string> | undefined;
  #byStem: ReadonlyMap<string, string[]> | undefined;
  /** The files that a search could not read. */
  readonly unreadable = new Set<string>();

  constructor(sources: Sources) {
    this.sources = sources;
  }

  get paths(): ReadonlySet<string> {
    return (this.#paths ??= new Set(this.sources.list()));
  }

  withStem(stem: string): readonly string[] {
    return (this.#byStem ??= groupBy(this.paths, stemOf)).get(stem) ?? [];
  }

  textOf(path: string): string {
    const text = this.sources.textOf(path);
    if (text === undefined) this.unreadable.add(path);
    return text ?? '';
  }

  /** Inside the project, as the host has it. */
  jsonAt(path: string): Json | undefined {
    return path.startsWith(this.sources.root) ? parseJson(this.sources.textOf(path) ?? '') : readJson(path);
  }

  mentions(path: string, word: string): boolean {
    return hasWord(this.textOf(path), word);
  }

  /** The files that mention a word, one by one. */
  *mentioning(word: string): Iterable<string> {
    for (const path of this.paths) if (this.mentions(path, word)) yield path;
  }

  /** A file's model, or why there is none. */
  modelOf(path: string): Model | string {
    const model = this.sources.modelOf(path);
    return typeof model === 'string' ? `${shown(path)} may use it and cannot be parsed (${model})` : model;
  }
}
