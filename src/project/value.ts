import type { Usage } from '../libraries/lookup.js';
import type { Model } from '../model/model.js';
import type { Node } from '../model/syntax.js';

/** What an expression may stand for. A promise stands for what it gives. */
export type Value =
  /** What an expression or declaration of the project makes: a function, a class, a literal. */
  | { readonly kind: 'made'; readonly node: Node }
  /** An instance of a class, constructor function or interface of the project. */
  | { readonly kind: 'instance'; readonly node: Node }
  | { readonly kind: 'module'; readonly model: Model }
  /** Something that is not the project's, or whose trail is lost. */
  | ({ readonly kind: 'outside' } & Usage);

export const made = (node: Node): Value => ({ kind: 'made', node });
export const outside = (source: string, path: string): Value => ({ kind: 'outside', source, path });

export const LOST: readonly Value[] = [outside('?', '')];

const MOST_VALUES = 60;

function identityOf(value: Value): unknown {
  if (value.kind === 'outside') return value.source + value.path;
  return value.kind === 'module' ? value.model : value.node;
}

/** Each value once. Past the budget the rest count as lost. */
export function distinct(values: readonly Value[]): readonly Value[] {
  if (values.length < 2) return values;
  const kept: Value[] = [];
  for (const value of values) {
    if (kept.some((other) => other.kind === value.kind && identityOf(other) === identityOf(value))) continue;
    if (kept.length === MOST_VALUES) return [...kept, ...LOST];
    kept.push(value);
  }
  return kept;
}

export const isLost = (value: Value): boolean => value.kind === 'outside' && value.source === '?';

export const nodesOf = (values: readonly Value[], kind: 'made' | 'instance'): Node[] =>
  values.flatMap((value) => (value.kind === kind ? value.node : []));
