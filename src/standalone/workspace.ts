import type { Model } from '../model/model.js';
import { DEFAULT_SETTINGS, type Settings } from '../model/settings.js';
import { parseModel } from './parse.js';

/** Files as they stand after the rewrites so far. Nothing is written to disk. */
export class Workspace {
  /** The new text of each rewritten file. */
  readonly changed = new Map<string, string>();
  readonly #models = new Map<string, Model>();
  readonly #read: (path: string) => string;
  readonly #settings: Settings;

  /** `read` gives a file's text without a byte-order mark, and throws a `SourceError` when it cannot. */
  constructor(read: (path: string) => string, settings: Settings = DEFAULT_SETTINGS) {
    this.#read = read;
    this.#settings = settings;
  }

  textOf(path: string): string {
    return this.changed.get(path) ?? this.#models.get(path)?.text ?? this.#read(path);
  }

  modelOf(path: string): Model {
    const model = this.#models.get(path) ?? parseModel(path, this.textOf(path), this.#settings);
    this.#models.set(path, model);
    return model;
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
