import type { Model } from '../model/model.js';
import { DEFAULT_SETTINGS, type Settings } from '../model/settings.js';
import { Models } from './models.js';
import { parseModel } from './parse.js';

/** The analysis of scopes finds room on the stack for a tree that is no deeper, even in the midst of a question. */
const SAFE_DEPTH = 100;

/** Files as they stand after the rewrites so far. Nothing is written to disk. */
export class Workspace {
  /** The new text of each rewritten file. */
  readonly changed = new Map<string, string>();
  /** Goes up with each change to those. */
  version = 0;
  readonly #models: Models;
  readonly #texts = new Map<string, string>();
  readonly #read: (path: string) => string;
  readonly #settingsOf: (path: string) => Settings;

  /** `read` gives a file's text without a byte-order mark, and throws a `SourceError` when it cannot. */
  constructor(
    read: (path: string) => string,
    settings: Settings | ((path: string) => Settings) = DEFAULT_SETTINGS,
    models = new Models(),
  ) {
    this.#read = read;
    this.#settingsOf = typeof settings === 'function' ? settings : () => settings;
    this.#models = models;
  }

  textOf(path: string): string {
    const known = this.changed.get(path) ?? this.#texts.get(path);
    if (known !== undefined) return known;
    const text = this.#read(path);
    this.#texts.set(path, text);
    return text;
  }

  modelOf(path: string): Model {
    const [text, settings] = [this.textOf(path), this.#settingsOf(path)];
    const model = this.#models.find(path, text, settings) ?? parseModel(path, text, settings);
    // Code that is too deep for the analysis of scopes has to fail here, and not in the midst of a question.
    if (model.depth > SAFE_DEPTH) model.scopes.acquire(model.program);
    this.#models.keep(model);
    return model;
  }

  /** Makes a file be read again when it is next needed. */
  forget(path: string): void {
    this.#texts.delete(path);
  }

  /** Takes on a rewritten file. */
  accept(model: Model): void {
    this.#models.keep(model);
    this.changed.set(model.path, model.text);
    this.version++;
  }

  /** Takes back what `work` accepted if it throws, so that no half of a repair is left. */
  wholeOrNothing<Result>(work: () => Result): Result {
    this.#models.trim();
    const before = new Map(this.changed);
    try {
      return work();
    } catch (error) {
      this.changed.clear();
      for (const [path, text] of before) this.changed.set(path, text);
      this.version++;
      throw error;
    }
  }
}
