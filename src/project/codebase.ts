import { Graph } from './exports/graph.js';
import { Files, type Sources } from './files.js';
import { ImportIndex } from './import-index.js';
import { Packages } from './packages.js';
import { Resolver } from './resolver.js';

/** What all questions about one repository share: its files, and how they load each other. Each part is made on demand. */
export class Codebase {
  readonly sources: Sources;
  readonly #answers = new Map<unknown, unknown>();
  #version = 0;
  #files: Files | undefined;
  #packages: Packages | undefined;
  #resolver: Resolver | undefined;
  #graph: Graph | undefined;
  #imports: ImportIndex | undefined;

  constructor(sources: Sources) {
    this.sources = sources;
  }

  /** What `memo.ts` has stored about the texts as they now are, by question. */
  get answers(): Map<unknown, unknown> {
    const version = this.sources.version();
    if (version !== this.#version) this.#answers.clear();
    this.#version = version;
    return this.#answers;
  }

  get files(): Files {
    return (this.#files ??= new Files(this.sources));
  }

  get packages(): Packages {
    return (this.#packages ??= new Packages(this.files));
  }

  get resolver(): Resolver {
    return (this.#resolver ??= new Resolver(this.files, this.packages));
  }

  get imports(): ImportIndex {
    return (this.#imports ??= new ImportIndex(this.files, this.packages, this.resolver));
  }

  get graph(): Graph {
    return (this.#graph ??= new Graph(this.files, this.resolver, this.packages));
  }
}
