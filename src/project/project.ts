import type { Model } from '../model/model.js';
import type { Node } from '../model/syntax.js';
import type { Codebase } from './codebase.js';

/** How many other files the questions about one file may open, and how much text. */
const [MOST_FILES, MOST_CHARACTERS] = [400, 2_500_000];

/** The project as it is seen from one file, whose text wins over the disk. Nothing is read until a question needs it. */
export class Project {
  readonly own: Model;
  /** What `memo.ts` has stored, by question. */
  readonly answers = new Map<unknown, unknown>();
  readonly #open: (() => Codebase | undefined) | undefined;
  #codebase: Codebase | false | undefined;
  #characters = 0;
  readonly #byPath = new Map<string, Model | undefined>();
  readonly #byProgram = new Map<Node, Model>();

  /** Without `open`, or under `settings.singletons.project: false`, the file stands alone. */
  constructor(own: Model, open?: () => Codebase | undefined, rewritten: readonly Model[] = []) {
    this.own = own;
    this.#open = own.settings.project ? open : undefined;
    for (const model of [...rewritten, own]) this.#keep(model.path, model);
  }

  get codebase(): Codebase | undefined {
    this.#codebase ??= this.#open?.() ?? false;
    return this.#codebase || undefined;
  }

  get hasOpenedOthers(): boolean {
    return this.#byPath.size > 1;
  }

  /** Nothing for a file that is missing, cannot be parsed or is past the budget. */
  modelAt(path: string): Model | undefined {
    if (!this.#byPath.has(path) && this.#byPath.size < MOST_FILES && this.#characters < MOST_CHARACTERS) {
      const model = this.codebase?.sources.modelOf(path);
      this.#keep(path, typeof model === 'object' ? model : undefined);
    }
    return this.#byPath.get(path);
  }

  /** The file that a node is in. */
  modelOf(node: Node): Model {
    let root = node;
    while (root.parent) root = root.parent;
    return this.#byProgram.get(root) ?? this.own;
  }

  /** Lets questions be asked about the nodes of a model that came by another way. */
  adopt(model: Model): void {
    this.#byProgram.set(model.program, model);
  }

  #keep(path: string, model: Model | undefined): void {
    this.#byPath.set(path, model);
    this.#characters += model?.text.length ?? 0;
    if (model) this.adopt(model);
  }
}
