import type { Model } from '../model/model.js';
import { DEFAULT_SETTINGS, type Settings } from '../model/settings.js';
import { parseModel } from './parse.js';

/** How much code is kept as trees for later questions, in characters. What was dropped is parsed again. */
const MOST_KEPT = 1_500_000;

/** The trees that were used last. */
export class Models {
  readonly #byPath = new Map<string, Model>();
  #size = 0;

  /** A file's model, if one is kept for this text and these settings. */
  find(path: string, text: string, settings: Settings): Model | undefined {
    const model = this.#byPath.get(path);
    return model?.text === text && model.settings === settings ? model : undefined;
  }

  keep(model: Model): void {
    this.#drop(model.path);
    this.#byPath.set(model.path, model);
    this.#size += model.text.length;
  }

  /** Only between two files: the work on one counts on getting the same nodes each time that it opens another. */
  trim(): void {
    for (const oldest of this.#byPath.keys()) {
      if (this.#size <= MOST_KEPT) return;
      this.#drop(oldest);
    }
  }

  #drop(path: string): void {
    this.#size -= this.#byPath.get(path)?.text.length ?? 0;
    this.#byPath.delete(path);
  }
}

/** Files as they stand after the rewrites so far. Nothing is written to disk. */
export class Workspace {
  /** The new text of each rewritten file. */
  readonly changed = new Map<string, string>();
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
    model.scopes.acquire(model.program);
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
      throw error;
    }
  }
}
