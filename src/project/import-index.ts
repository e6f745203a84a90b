import { basename, dirname, resolve, sep } from 'node:path';
import { groupBy } from '../model/memo.js';
import { type Files, stemOf } from './files.js';
import type { Packages } from './packages.js';
import type { Resolver } from './resolver.js';

const SPECIFIER =
  /\b(?:from\s*|import\s*\(?\s*(?:\/\*.*?\*\/\s*)*|require\s*\(\s*)['"`]([^'"`\n$][^'"`\n]*|\$\w[^'"`\n]*)['"`]/g;

/** The fixed folder in `import(`./plugins/${name}`)`, `require('./plugins/' + name)` and the bundlers' globs. */
const PATTERN =
  /\b(?:import|require|import\.meta\.glob\w*|require\.context)\s*\(\s*(?:\/\*.*?\*\/\s*)*(?:`([^`$]*\/)[^`/$]*\$\{|['"]([^'"*]*\/)[^'"/]*(?:\*|['"]\s*\+))/g;

interface Mention {
  readonly from: string;
  readonly specifier: string;
}

/** Who imports a file, by a search of the texts. A specifier is resolved only if it could mean that file. */
export class ImportIndex {
  readonly #resolver: Resolver;
  readonly #byStem = new Map<string, Mention[]>();
  readonly #patterned = new Set<string>();
  readonly #loads = new Map<string, ReadonlyMap<string, Mention[]>>();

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
      for (const [, inTemplate, inString] of files.textOf(from).matchAll(PATTERN)) {
        const folder = inTemplate ?? inString ?? '';
        this.#patterned.add(
          folder.startsWith('.')
            ? resolve(dirname(from), folder) + sep
            : folder.replace(/^[@~#$][^/]*/, '').replaceAll('/', sep),
        );
      }
      for (const [, specifier = ''] of files.textOf(from).matchAll(SPECIFIER)) {
        for (const stem of stemsOf(from, specifier)) {
          const mentions = this.#byStem.get(stem);
          if (mentions) mentions.push({ from, specifier });
          else this.#byStem.set(stem, [{ from, specifier }]);
        }
      }
    }
  }

  /** Whether a file lies in a folder from which the program loads modules by computed names. */
  mayLoadByPattern(path: string): boolean {
    return [...this.#patterned].some((folder) => folder.length > 1 && path.includes(folder));
  }

  importersOf(path: string): readonly string[] {
    return [...this.#loadsOf(path).keys()];
  }

  /** The specifiers by which one file imports another. */
  specifiersOf(path: string, from: string): readonly string[] {
    return (this.#loadsOf(path).get(from) ?? []).map(({ specifier }) => specifier);
  }

  #loadsOf(path: string): ReadonlyMap<string, Mention[]> {
    const known = this.#loads.get(path);
    if (known) return known;
    const mentions = [stemOf(path), basename(dirname(path))].flatMap((stem) => this.#byStem.get(stem) ?? []);
    const found = mentions.filter(
      ({ from, specifier }) => from !== path && this.#resolver.targetsOf(from, specifier).sure.includes(path),
    );
    const loads = groupBy(found, ({ from }) => from);
    this.#loads.set(path, loads);
    return loads;
  }
}
