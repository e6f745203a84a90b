import type { Model } from '../../model/model.js';
import { asMethodCall, keyOf, lastName, type Node, T, unwrap } from '../../model/syntax.js';
import { isGlobalNamed } from '../../model/variables.js';
import { refuse } from '../rewrite.js';

/** Property names from the outside in. */
export type Path = readonly string[];

/** A value that a spread or its own constructor copies faithfully. */
export interface Container {
  readonly node: Node;
  readonly kind: 'object' | 'array' | 'Map' | 'Set';
  readonly isFrozen: boolean;
}

function containerOf(model: Model, value: Node, isFrozen = false): Container | undefined {
  const node = unwrap(value);
  const call = asMethodCall(node);
  const [frozen] = call?.method === 'freeze' && isGlobalNamed(model, call.object, 'Object') ? call.call.arguments : [];
  if (frozen) return containerOf(model, frozen, true);
  if (node.type === T.ArrayExpression) return { node, kind: 'array', isFrozen };
  if (node.type === T.NewExpression && isGlobalNamed(model, node.callee, 'Map', 'Set')) {
    return { node, kind: lastName(node.callee) === 'Map' ? 'Map' : 'Set', isFrozen: false };
  }
  if (node.type !== T.ObjectExpression) return undefined;
  const isPlain = node.properties.every(
    (part) => part.type !== T.Property || (part.kind === 'init' && keyOf(part) !== '__proto__'),
  );
  return isPlain ? { node, kind: 'object', isFrozen } : undefined;
}

/** What a literal has at a path. Refuses what a copy would not equal, such as an instance or an object with accessors. */
export function containerAt(model: Model, value: Node, [key, ...rest]: Path, label: string): Container {
  const container = containerOf(model, value) ?? refuse(`\`${label}\` is not a plain object in sight`);
  if (key === undefined) return container;
  const parts = container.node.type === T.ObjectExpression ? container.node.properties : [];
  const last = parts.findLast((part) => (keyOf(part) ?? key) === key);
  if (last?.type !== T.Property || keyOf(last) !== key) refuse(`\`${label}.${key}\` is not a plain object in sight`);
  return containerAt(model, last.value, rest, `${label}.${key}`);
}

export function isEmpty({ node }: Container): boolean {
  if (node.type === T.NewExpression) return node.arguments.length === 0;
  if (node.type === T.ArrayExpression) return node.elements.length === 0;
  return node.type === T.ObjectExpression && node.properties.length === 0;
}
