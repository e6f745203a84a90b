import { LIBRARIES } from './index.js';
import type { Library, Runs, Table } from './library.js';
import { names } from './names.js';
import { matches } from './patterns.js';

export const GLOBAL = 'globalThis';
export const OUT_OF_SIGHT = '?';

/** A use of a library: its package, and the path from there as `patterns.ts` writes it. */
export interface Usage {
  readonly source: string;
  readonly path: string;
}

export type Facts = Omit<Library, 'docs' | 'packages'>;
export type Topic<Kind extends string> = (facts: Facts) => Table<Kind> | undefined;

/** `pg` and `/promise` for `pg/promise`. */
export function usageOfModule(specifier: string): Usage {
  const [, source = '', path = ''] = /^(?:node:)?((?:@[^/]+\/)?[^/]*)(.*?)(?:\.js)?$/.exec(specifier) ?? [];
  return { source, path };
}

const bySource = new Map<string, readonly Library[]>();

export function librariesOf(source: string): readonly Library[] {
  const found =
    bySource.get(source) ??
    LIBRARIES.filter(({ packages, isAmbient }) => matches(packages, source) || (isAmbient && source === GLOBAL));
  bySource.set(source, found);
  return found;
}

function kindIn<Kind extends string>(all: readonly Facts[], topic: Topic<Kind>, path: string): Kind | undefined {
  for (const facts of all) {
    const table = topic(facts);
    for (const kind in table) if (matches(table[kind], path)) return kind;
  }
  return undefined;
}

const lastStepOf = (path: string): string => /\.[^.()<]*(?:\([^()]*\))?$/.exec(path)?.[0] ?? '';

/** What a library's own entry says of a use, or else what holds for that method on any object. */
export const factOf = <Kind extends string>({ source, path }: Usage, topic: Topic<Kind>): Kind | undefined =>
  (source === OUT_OF_SIGHT ? undefined : kindIn(librariesOf(source), topic, path)) ??
  kindIn(librariesOf(OUT_OF_SIGHT), topic, lastStepOf(path));

/** What the name of a call suggests, where its library has no entry. */
export function guessOf<Kind extends string>({ source, path }: Usage, topic: Topic<Kind>): Kind | undefined {
  const hasEntry =
    source !== GLOBAL &&
    source !== OUT_OF_SIGHT &&
    librariesOf(source).some((facts) => topic(facts) ?? facts.does ?? facts.runs);
  return hasEntry ? undefined : kindIn([names], topic, lastStepOf(path));
}

const hooksByName = new Map<string, Runs | undefined>();

/** When a framework calls the member of this name. */
export function hookNamed(name: string | undefined): Runs | undefined {
  if (name === undefined) return undefined;
  if (!hooksByName.has(name))
    hooksByName.set(
      name,
      kindIn(LIBRARIES, ({ hooks }) => hooks, name),
    );
  return hooksByName.get(name);
}

export const marksComponent = (name: string | undefined): boolean =>
  name !== undefined && LIBRARIES.some(({ components }) => matches(components, name));
