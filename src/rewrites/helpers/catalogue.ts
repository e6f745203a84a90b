import { restyled, type Style } from '../style.js';
import { SOURCES } from './sources.generated.js';

/** A top-level declaration of `src/runtime/core`: a helper, or a type that one needs. */
export type HelperName = keyof typeof SOURCES;

/** Marks a copied declaration as ours, so that a later run uses it instead of adding another. */
export const ORIGIN = 'From eslint-plugin-singletons.';

export const kindOf = (name: HelperName): 'function' | 'class' | 'type' => SOURCES[name].kind;

/** The helpers together with all that they need, each after its needs. JavaScript needs no types. */
export function withNeeds(names: Iterable<HelperName>, isTypeScript: boolean): HelperName[] {
  const [seen, ordered] = [new Set<HelperName>(), [] as HelperName[]];
  const add = (name: HelperName): void => {
    if (seen.has(name) || (!isTypeScript && kindOf(name) === 'type')) return;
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
  for (const used of withNeeds([name], isTypeScript)) {
    code = code.replace(new RegExp(String.raw`(?<![\w.\x60])${used}\b`, 'g'), nameOf?.(used) ?? used);
  }
  const marked = code.replace(/^\/\*\*\s([^]*?)\s*\*\/\n/, (_, summary: string) => {
    const body = summary.trim().replace(/^\* /, '');
    return `/**\n * ${body}\n * ${ORIGIN}\n */\n${isExported ? 'export ' : ''}`;
  });
  return restyled(style, marked);
}
