import type { Model } from '../model/model.js';
import { DEFAULT_SETTINGS, type Settings } from '../model/settings.js';
import { parseModel } from './parse.js';

/** How many trees are kept for later questions. One that was dropped is parsed again. */
const MOST_MODELS = 600;

/** Files as they stand after the rewrites so far. Nothing is written to disk. */
export class Workspace {
  /** The new text of each rewritten file. */
  readonly changed = new Map<string, string>();
  readonly #models = new Map<string, Model>();
  readonly #texts = new Map<string, string>();
  readonly #read: (path: string) => string;
  readonly #settingsOf: (path: string) => Settings;

  /** `read` gives a file's text without a byte-order mark, and throws a `SourceError` when it cannot. */
  constructor(read: (path: string) => string, settings: Settings | ((path: string) => Settings) = DEFAULT_SETTINGS) {
    this.#read = read;
    this.#settingsOf = typeof settings === 'function' ? settings : () => settings;
  }

  textOf(path: string): string {
    const known = this.changed.get(path) ?? this.#texts.get(path);
    if (known !== undefined) return known;
    const text = this.#read(path);
    this.#texts.set(path, text);
    return text;
  }

  modelOf(path: string): Model {
    const model = this.#models.get(path) ?? parseModel(path, this.textOf(path), this.#settingsOf(path));
    this.#models.delete(path);
    this.#models.set(path, model);
    const [oldest = path] = this.#models.keys();
    if (this.#models.size > MOST_MODELS) this.#models.delete(oldest);
    return model;
  }

  /** Makes a file be read again when it is next needed. */
  forget(path: string): void {
    this.#models.delete(path);
    this.#texts.delete(path);
  }

  /** Takes on a rewritten file. */
  accept(model: Model): void {
    this.#models.set(model.path, model);
    this.changed.set(model.path, model.text);
  }

  /** Takes back what `work` accepted if it throws, so that no half of a repair is left. */
  wholeOrNothing<Result>(work: () => Result): Result {
    const before = new Map(this.changed);
    try {
      return work();
    } catch (error) {
      for (const [path, text] of this.changed) if (before.get(path) !== text) this.#models.delete(path);
      this.changed.clear();
      for (const [path, text] of before) this.changed.set(path, text);
      throw error;
    }
  }
}
