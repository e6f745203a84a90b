import { basename, dirname } from 'node:path';
import { type Files, stemOf } from './files.js';
import type { Packages } from './packages.js';
import type { Resolver } from './resolver.js';

const SPECIFIER =
  /\b(?:from\s*|import\s*\(?\s*(?:\/\*.*?\*\/\s*)*|require\s*\(\s*)['"`]([^'"`\n$][^'"`\n]*|\$\w[^'"`\n]*)['"`]/g;

interface Mention {
  readonly from: string;
  readonly specifier: string;
}

/** Who imports a file, by a search of the texts. A specifier is resolved only if it could mean that file. */
export class ImportIndex {
  readonly #resolver: Resolver;
  readonly #byStem = new Map<string, Mention[]>();
  readonly #importers = new Map<string, readonly string[]>();

  constructor(files: Files, packages: Packages, resolver: Resolver) {
    this.#resolver = resolver;
    const stemsOf = (from: string, specifier: string): string[] => {
      const stem = basename(specifier)
        .replace(/^[@~#$]/, '')
        .replace(/(?<=.)[.?].*/, '');
      const isSpeltOut = specifier.includes('/') && !packages.named(specifier) && stem !== 'index';
      if (isSpeltOut && files.withStem(stem).length > 0) return [stem];
      if (!specifier.startsWith('.') && packages.declares(from, specifier) && !packages.named(specifier)) return [];
      return resolver.targetsOf(from, specifier).sure.map(stemOf);
    };
    for (const from of files.paths) {
      for (const [, specifier = ''] of files.textOf(from).matchAll(SPECIFIER)) {
        for (const stem of stemsOf(from, specifier)) {
          const mentions = this.#byStem.get(stem);
          if (mentions) mentions.push({ from, specifier });
          else this.#byStem.set(stem, [{ from, specifier }]);
        }
      }
    }
  }

  importersOf(path: string): readonly string[] {
    const known = this.#importers.get(path);
    if (known) return known;
    const mentions = [stemOf(path), basename(dirname(path))].flatMap((stem) => this.#byStem.get(stem) ?? []);
    const found = mentions.filter(({ from, specifier }) =>
      this.#resolver.targetsOf(from, specifier).sure.includes(path),
    );
    const importers = [...new Set(found.map(({ from }) => from))].filter((from) => from !== path);
    this.#importers.set(path, importers);
    return importers;
  }
}
