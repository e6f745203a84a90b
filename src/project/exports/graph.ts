import { dirname, resolve, sep } from 'node:path';
import { documentsUnder } from './documents.js';
import { escapeRegExp, type Files, stemOf } from '../files.js';
import { ANYTHING, LOADER_NAMES, loadsIn } from '../loads.js';
import type { Packages } from '../packages.js';
import { NO_TARGETS, type Resolver, type Targets } from '../resolver.js';

/** A load as a search of the text shows it. One in a comment counts too, which errs on the safe side. */
export interface Edge extends Targets {
  readonly from: string;
  /** `names` takes only what it spells out, `types` is gone at run time, and `module` may take anything. */
  readonly takes: 'names' | 'types' | 'module';
}

const GAP = String.raw`(?:\s|/\*[^]*?\*/|//.*\n)*`;
const CLAUSE = new RegExp(String.raw`\b(?:from|import)${GAP}(['"])([^'"\n]+)\1`, 'g');
const CALL = new RegExp(
  String.raw`\b(?:${LOADER_NAMES})\s*(?:<[^;]{0,200}?>)?\((?:${GAP}(['"\x60])([^'"\x60\n*{]+)\1\s*[,)])?`,
  'g',
);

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
  #documents: readonly string[] | undefined;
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
    const edge = (specifier: string, takes: Edge['takes']): Edge => ({
      ...this.targetsOf(from, specifier),
      from,
      takes,
    });
    const calls = [...text.matchAll(CALL)];
    const isComputed = calls.some((call) => call[2] === undefined || call[0].includes('require.context'));
    const edges = [
      ...[...text.matchAll(CLAUSE)].map((clause) => edge(clause[2] ?? '', takenBy(text, clause.index))),
      ...calls.flatMap(([, , specifier]) => (specifier === undefined ? [] : edge(specifier, 'module'))),
      ...(isComputed ? this.#computedIn(from).map((specifier) => edge(specifier, 'module')) : []),
    ].filter(({ sure, possible, isOpen }) => sure.length + possible.length > 0 || isOpen);
    this.#edges.set(from, { text, edges });
    return edges;
  }

  /** The loads that lead to a file, or may. */
  edgesTo(path: string): Edge[] {
    return [...this.#files.paths].flatMap((from) =>
      this.edgesFrom(from).filter(
        ({ sure, possible, isOpen }) => isOpen || sure.includes(path) || possible.includes(path),
      ),
    );
  }

  /** The imports of a file by pages and documents, whose code is not parsed. */
  edgesFromDocumentsTo(path: string): Edge[] {
    this.#documents ??= documentsUnder([...this.#files.paths].flatMap((file) => this.#packages.of(file)?.folder ?? []));
    return this.#documents.flatMap((from) => this.edgesFrom(from).filter(({ sure }) => sure.includes(path)));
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
    const text = this.#files.textOf(from).replace(CLAUSE, '').replace(CALL, '');
    const paths = text.match(/(?<=['"`])(?:\.\.?\/[\w./-]+|[\w./-]+\.[cm]?[jt]sx?)(?=['"`])/g) ?? [];
    return { sure: [], possible: paths.flatMap((path) => this.#files.withStem(stemOf(path))), isOpen: true };
  }
}
