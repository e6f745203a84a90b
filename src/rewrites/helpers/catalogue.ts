import { restyled, type Style } from '../style.js';
import { SOURCES } from './sources.generated.js';

/** A top-level declaration of `src/runtime/core`: a helper, or a type that one needs. */
export type HelperName = keyof typeof SOURCES;

/** Marks a copied declaration as ours, so that a later run uses it instead of adding another. */
export const ORIGIN = 'From eslint-plugin-singletons.';

export const kindOf = (name: HelperName): 'function' | 'class' | 'type' => SOURCES[name].kind;

/** Whether a rewrite can do with a helper as any release wrote it, or needs what has been added to it since. */
export type Edition = 'any' | 'latest';

/** For each helper that has grown since the first release, a word that only its latest edition has. */
const ADDITIONS: Partial<Record<HelperName, string>> = {
  asyncLazy: 'retryIf',
  asyncSingletonHolder: 'retryIf',
  singleFlight: 'runOrUndo',
  SingleFlight: 'runOrUndo',
};

/** A second copy of a helper has a number after its name. */
export const helperBehind = (name: string): HelperName | undefined =>
  (Object.keys(SOURCES) as HelperName[]).find((helper) => helper === name.replace(/\d+$/, ''));

/** Whether a copy of a helper, which its owner may have edited, is of that edition. */
export const isOfEdition = (helper: HelperName, text: string, edition: Edition): boolean =>
  edition === 'any' || text.includes(ADDITIONS[helper] ?? '');

/** The helpers together with all that they need, each after its needs. */
export function withNeeds(names: Iterable<HelperName>): HelperName[] {
  const [seen, ordered] = [new Set<HelperName>(), [] as HelperName[]];
  const add = (name: HelperName): void => {
    if (seen.has(name)) return;
    seen.add(name);
    for (const need of SOURCES[name].needs) add(need);
    ordered.push(name);
  };
  for (const name of names) add(name);
  return ordered;
}

export interface Copy {
  readonly isTypeScript: boolean;
  readonly style: Style;
  readonly isExported?: boolean;
  /** What each declaration is called where the copy goes. */
  readonly nameOf?: (name: HelperName) => string;
}

/** One declaration's source, as it is written into a user's file. */
export function helperSource(name: HelperName, { isTypeScript, style, isExported, nameOf }: Copy): string {
  let code: string = isTypeScript ? SOURCES[name].ts : SOURCES[name].js;
  for (const used of withNeeds([name])) {
    code = code.replace(new RegExp(String.raw`(?<![\w.\x60])${used}\b`, 'g'), nameOf?.(used) ?? used);
  }
  const keyword = isExported && (isTypeScript || kindOf(name) !== 'type') ? 'export ' : '';
  const marked = code.replace(/^\/\*\*\s([^]*?)\s*\*\/\n?/, (_, summary: string) => {
    const body = summary
      .trim()
      .replace(/^\* /, '')
      .replace(/(?=\n \* @)|$/, `\n * ${ORIGIN}`);
    return `/**\n * ${body}\n */\n${keyword}`;
  });
  return restyled(style, marked.trimEnd());
}
