import { readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { groupBy } from '../model/memo.js';
import type { Model } from '../model/model.js';
import { shown } from '../rewrites/project.js';
import { refuse } from '../rewrites/rewrite.js';
import { SourceError } from '../standalone/parse.js';
import type { Workspace } from '../standalone/workspace.js';

export const escapeRegExp = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');

/** What an import of this file ends in: `cart` for `cart.ts`, `cart.native.ts` and `cart/index.ts`. */
export function stemOf(path: string): string {
  const stem = basename(path).replace(/(?<=.)\..*/, '');
  return stem === 'index' ? basename(dirname(path)) : stem;
}

/** The project's source files, as they stand after the rewrites so far. */
export class Files {
  readonly paths: ReadonlySet<string>;
  readonly #workspace: Workspace;
  readonly #texts = new Map<string, string>();
  readonly #byStem: ReadonlyMap<string, string[]>;

  constructor(paths: readonly string[], workspace: Workspace) {
    this.paths = new Set(paths);
    this.#workspace = workspace;
    this.#byStem = groupBy(paths, stemOf);
  }

  withStem(stem: string): readonly string[] {
    return this.#byStem.get(stem) ?? [];
  }

  textOf(path: string): string {
    const changed = this.#workspace.changed.get(path);
    if (changed !== undefined) return changed;
    const text = this.#texts.get(path) ?? this.#read(path);
    this.#texts.set(path, text);
    return text;
  }

  mentions(path: string, word: string): boolean {
    const text = this.textOf(path);
    const [before, after] = [/^\w/.test(word) ? '\\b' : '', /\w$/.test(word) ? '\\b' : ''];
    return text.includes(word) && new RegExp(before + escapeRegExp(word) + after).test(text);
  }

  /** The model of a file that a rewrite has to see. Refuses when there is none. */
  modelOf(path: string): Model {
    try {
      return this.#workspace.modelOf(path);
    } catch (error) {
      if (error instanceof SourceError) refuse(`${shown(path)} may use it and cannot be parsed (${error.reason})`);
      throw error;
    }
  }

  /** A file that the workspace turns down is still searched, so that it blocks only the rewrites it has a part in. */
  #read(path: string): string {
    try {
      return this.#workspace.textOf(path);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
    }
    try {
      return readFileSync(path, 'latin1').replaceAll('\0', '');
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === 'ENOENT' ? '' : refuse(`${shown(path)} cannot be read`);
    }
  }
}
