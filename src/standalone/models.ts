import type { Model } from '../model/model.js';
import type { Settings } from '../model/settings.js';

/** How many nodes are kept as trees for later questions. With its scopes, a node takes about 400 bytes. */
const MOST_KEPT = 350_000;

/** The trees that were used last. What was dropped is parsed again. */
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
    this.#size += model.size;
  }

  /** Only between two files: the work on one counts on getting the same nodes each time that it opens another. */
  trim(most = MOST_KEPT): void {
    for (const oldest of this.#byPath.keys()) {
      if (this.#size <= most) return;
      this.#drop(oldest);
    }
  }

  #drop(path: string): void {
    this.#size -= this.#byPath.get(path)?.size ?? 0;
    this.#byPath.delete(path);
  }
}
