import { dirname, resolve, sep } from 'node:path';
import { groupBy } from '../../model/memo.js';
import { escapeRegExp, type Files, stemOf } from '../files.js';
import { ANYTHING, LOADER_NAMES, loadsIn } from '../loads.js';
import type { Packages } from '../packages.js';
import { NO_TARGETS, type Resolver, type Targets } from '../resolver.js';

/** A load as a search of the text shows it. One in a comment counts too, which errs on the safe side. */
export interface Edge extends Targets {
  readonly from: string;
  /** What it could mean under a configuration that is code, and so is not read. */
  readonly lookalikes: readonly string[];
  /** `names` takes only what it spells out, `types` is gone at run time, and `module` may take anything. */
  readonly takes: 'names' | 'types' | 'module';
}

const GAP = String.raw`(?:\s|/\*[^]*?\*/|//.*\n)*`;
const CLAUSE = new RegExp(String.raw`\b(?:from|import)${GAP}(['"])([^'"\n]+)\1`, 'g');
const CALL = new RegExp(
  String.raw`\b(?:${LOADER_NAMES})\s*(?:<[^;]{0,200}?>)?\((?:${GAP}(['"\x60])([^'"\x60\n*{]+)\1\s*[,)])?`,
  'g',
);

/** The start of a specifier that stands for some folder: `@/`, `~`, `$lib/`, `/`. */
export const ALIAS = /^(?:[@~#$][^/]*\/|[@~#$/])/;

/** A path as an import may spell it: with forward slashes, and without an extension or `/index`. */
export const moduleNameOf = (path: string): string =>
  path.replaceAll(sep, '/').replace(/(?:\/index)?(?:\.[cm]?[jt]sx?|\.vue|\.svelte)?$/, '');

export const withoutLoads = (text: string): string => text.replace(CLAUSE, '').replace(CALL, '');

function takenBy(text: string, end: number): Edge['takes'] {
  const before = text.slice(Math.max(0, end - 400), end);
  if (/\b(?:import|export)\s+type\s*\{[^{}]*\}\s*$/.test(before)) return 'types';
  return before.trimEnd().endsWith('}') ? 'names' : 'module';
}

/** Who loads what. Files are searched, and parsed only where a module's name is computed. */
export class Graph {
  readonly #files: Files;
  readonly #resolver: Resolver;
  readonly #packages: Packages;
  readonly #edges = new Map<string, { text: string; edges: readonly Edge[] }>();

  constructor(files: Files, resolver: Resolver, packages: Packages) {
    this.#packages = packages;
    this.#files = files;
    this.#resolver = resolver;
  }

  targetsOf(from: string, specifier: string): Targets {
    return specifier.includes(ANYTHING) ? this.#matching(from, specifier) : this.#resolver.targetsOf(from, specifier);
  }

  edgesFrom(from: string): readonly Edge[] {
    const text = this.#files.textOf(from);
    const known = this.#edges.get(from);
    if (known?.text === text) return known.edges;
    const edges = this.edgesIn(from, text);
    this.#edges.set(from, { text, edges });
    return edges;
  }

  /** The same for a text that is at hand, of any kind of file. */
  edgesIn(from: string, text: string): Edge[] {
    const edge = (specifier: string, takes: Edge['takes']): Edge => ({
      ...this.targetsOf(from, specifier),
      lookalikes: this.lookalikesOf(from, specifier),
      from,
      takes,
    });
    const calls = [...text.matchAll(CALL)];
    const isComputed = calls.some((call) => call[2] === undefined || call[0].includes('require.context'));
    return [
      ...[...text.matchAll(CLAUSE)].map((clause) => edge(clause[2] ?? '', takenBy(text, clause.index))),
      ...calls.flatMap(([, , specifier]) => (specifier === undefined ? [] : edge(specifier, 'module'))),
      ...(isComputed ? this.#computedIn(from).map((specifier) => edge(specifier, 'module')) : []),
    ].filter(
      ({ sure, possible, lookalikes, isOpen }) => sure.length + possible.length + lookalikes.length > 0 || isOpen,
    );
  }

  /** The loads that lead to a file, or may. */
  edgesTo(path: string): Edge[] {
    return [...this.#files.paths].flatMap((from) =>
      this.edgesFrom(from).filter(
        ({ sure, possible, isOpen }) => isOpen || sure.includes(path) || possible.includes(path),
      ),
    );
  }

  /** The files that a bundler's alias or search path, or a web server, could serve for a name that is not relative. */
  lookalikesOf(from: string, specifier: string): string[] {
    if (/^\.|^\w+:/.test(specifier) || specifier.includes(ANYTHING)) return [];
    const isPackage = this.#packages.declares(from, /^(?:@[^/]+\/)?[^/]*/.exec(specifier)?.[0] ?? '');
    const tail = moduleNameOf(specifier.replace(/\?.*/, '').replace(isPackage ? '' : ALIAS, ''));
    return this.#files
      .withStem(stemOf(tail))
      .filter((path) => path !== from && moduleNameOf(path).endsWith(`/${tail}`))
      .filter((path) => specifier.startsWith('/') || this.#packages.of(path) === this.#packages.of(from));
  }

  /** Whether some file loads both, however indirectly, or is one of them and loads the other. */
  loadsTogether(one: string, other: string): boolean {
    const importers = groupBy(
      [...this.#files.paths].flatMap((from) =>
        this.edgesFrom(from).flatMap(({ sure, possible }) => [...sure, ...possible].map((to) => ({ from, to }))),
      ),
      ({ to }) => to,
    );
    const above = (start: string): Set<string> => {
      const reached = new Set([start]);
      for (const path of reached) for (const { from } of importers.get(path) ?? []) reached.add(from);
      return reached;
    };
    const aboveOne = above(one);
    return [...above(other)].some((path) => aboveOne.has(path));
  }

  /** Whether `goal` is among `starts` or what they load, however indirectly. */
  reaches(starts: readonly string[], goal: string, follows: (edge: Edge) => boolean = () => true): boolean {
    const reached = new Set(starts);
    for (const path of reached) {
      if (path === goal) return true;
      for (const { sure, possible } of this.edgesFrom(path).filter(follows)) {
        for (const next of [...sure, ...possible]) reached.add(next);
      }
    }
    return false;
  }

  #computedIn(path: string): string[] {
    if (!this.#files.paths.has(path)) return [];
    const model = this.#files.modelOf(path);
    if (typeof model === 'string') return [ANYTHING];
    return loadsIn(model).flatMap(({ kind, specifier }) => (kind === 'clause' ? [] : specifier));
  }

  #matching(from: string, specifier: string): Targets {
    const [head = '', ...rest] = specifier.split(ANYTHING);
    const start = head.startsWith('.')
      ? resolve(dirname(from), `${head}_`).slice(0, -1).replaceAll(sep, '/')
      : undefined;
    const parts = [head.replace(/^[@~#$][^/]*/, ''), ...rest].map((part) =>
      part.replace(/\.[cm]?[jt]sx?$/, '').replace(/^(?:\.\.?(?:\/|$))+/, ''),
    );
    if (start === undefined && !parts.some((part) => /\w/.test(part))) return this.#namedIn(from);
    const pattern = new RegExp(
      (start === undefined ? parts : [start, ...parts.slice(1)]).filter(Boolean).map(escapeRegExp).join('.*'),
    );
    const possible = [...this.#files.paths].filter((path) => path !== from && pattern.test(path.replaceAll(sep, '/')));
    return { ...NO_TARGETS, possible, isOpen: head === '' };
  }

  /** A name that is wholly computed plausibly means a file whose path is written somewhere near, as in a table. */
  #namedIn(from: string): Targets {
    const text = withoutLoads(this.#files.textOf(from));
    const paths = text.match(/(?<=['"`])(?:\.\.?\/[\w./-]+|[\w./-]+\.[cm]?[jt]sx?)(?=['"`])/g) ?? [];
    return { sure: [], possible: paths.flatMap((path) => this.#files.withStem(stemOf(path))), isOpen: true };
  }
}
