import { groupBy, perItem, perModel } from './memo.js';
import { type Model, spansInside } from './model.js';
import { childOf, objectOf, type Slot, slotOf } from './slots.js';
import {
  asMethodCall,
  callOf,
  functionAround,
  type FunctionNode,
  keyOf,
  type Node,
  type Span,
  startOf,
  T,
  type TSESTree,
  unwrap,
  wrapped,
} from './syntax.js';
import { mentionsOf } from './variables.js';

/** A change to a slot after its declaration. */
export interface Write extends Span {
  readonly slot: Slot;
  /** The whole assignment, update, `delete` or collection call. */
  readonly node: Node;
  /** The expression assigned to; for a collection call, the collection. */
  readonly target: Node;
  /** `assign` is `=`, a logical assignment or `set(k, v)`; `add` is `push`, `unshift` or `add`. */
  readonly how: 'assign' | 'update' | 'add' | 'delete';
  /** Missing where it is not written out, as in destructuring. */
  readonly value?: Node;
  /** For an entry: which one. */
  readonly key?: Node;
  readonly fn: FunctionNode | undefined;
}

const PLAIN_ASSIGNMENTS = new Set(['=', '??=', '||=', '&&=']);

/** The key in `table[key]`, `map.get(key)` or `map.has(key)`. */
export function entryKeyOf(reference: Node): Node | undefined {
  const node = unwrap(reference);
  if (node.type === T.CallExpression) return node.arguments[0];
  return node.type === T.MemberExpression && node.computed ? node.property : undefined;
}

function targetsIn(pattern: Node | null): Node[] {
  if (!pattern) return [];
  if (pattern.type === T.ArrayPattern) return pattern.elements.flatMap(targetsIn);
  if (pattern.type === T.ObjectPattern) return pattern.properties.flatMap(targetsIn);
  if (pattern.type === T.Property) return targetsIn(pattern.value);
  if (pattern.type === T.RestElement) return targetsIn(pattern.argument);
  return pattern.type === T.AssignmentPattern ? targetsIn(pattern.left) : [pattern];
}

/** Every write in the file, in source order. */
export const allWrites = perModel((model): readonly Write[] => {
  const writes: Write[] = [];
  const record = (
    slot: Slot | undefined,
    node: Node,
    target: Node,
    how: Write['how'],
    value?: Node,
    key?: Node,
  ): void => {
    if (slot) writes.push({ slot, node, range: node.range, target, how, value, key, fn: functionAround(node) });
  };
  const recordTarget = (node: Node, target: Node, how: Write['how'], value?: Node): void => {
    const slot = slotOf(model, target);
    record(slot, node, target, how, value, slot?.kind === 'entry' ? entryKeyOf(target) : undefined);
  };

  for (const node of model.nodes(T.AssignmentExpression)) {
    const how = PLAIN_ASSIGNMENTS.has(node.operator) ? 'assign' : 'update';
    for (const target of targetsIn(node.left))
      recordTarget(node, target, how, target === node.left ? node.right : undefined);
  }
  for (const { left } of [...model.nodes(T.ForOfStatement), ...model.nodes(T.ForInStatement)]) {
    if (left.type !== T.VariableDeclaration) for (const target of targetsIn(left)) recordTarget(left, target, 'assign');
  }
  for (const node of model.nodes(T.UpdateExpression)) recordTarget(node, node.argument, 'update');
  for (const node of model.nodes(T.UnaryExpression)) {
    if (node.operator === 'delete') recordTarget(node, node.argument, 'delete');
  }
  for (const { call, object, method } of ['set', 'add', 'push', 'unshift', 'delete'].flatMap((name) =>
    methodCallsNamed(model, name),
  )) {
    const [first, second] = call.arguments;
    const collection = first && objectOf(model, object);
    const entry = collection && childOf(collection, undefined);
    if (method === 'delete') record(entry, call, object, 'delete', undefined, first);
    else if (method !== 'set') record(entry, call, object, 'add', first, method === 'add' ? first : undefined);
    else if (second) record(entry, call, object, 'assign', second, first);
  }
  return writes.sort((a, b) => startOf(a) - startOf(b));
});

const writesBySlot = perModel((model) => groupBy(allWrites(model), (write) => write.slot));

export const writesOf = (model: Model, slot: Slot): readonly Write[] => writesBySlot(model).get(slot) ?? [];

export const writesInside = (model: Model, span: Span): Write[] => spansInside(allWrites(model), span);

const membersByName = perModel((model) => groupBy(model.nodes(T.MemberExpression), keyOf));

/** Every `something.name` in the file, whatever `something` is. Without a name: every `something[key]`. */
export const membersNamed = (model: Model, name: string | undefined): readonly TSESTree.MemberExpression[] =>
  membersByName(model).get(name) ?? [];

export function methodCallsNamed(model: Model, name: string): NonNullable<ReturnType<typeof asMethodCall>>[] {
  return membersNamed(model, name).flatMap((member) => {
    const call = callOf(member);
    return (call && asMethodCall(call)) ?? [];
  });
}

const membersBySlot = perItem((model, name: string | undefined) =>
  groupBy(membersNamed(model, name), (member) => slotOf(model, member)),
);

const lookupsByCollection = perModel((model) =>
  groupBy([...methodCallsNamed(model, 'get'), ...methodCallsNamed(model, 'has')], ({ object }) =>
    objectOf(model, object),
  ),
);

/** Every expression that names the slot, read or written. For an entry that includes `get` and `has` calls. */
export const referencesOf = perItem((model, slot: Slot): readonly Node[] => {
  if (slot.variable) return mentionsOf(model, slot.variable);
  if (!slot.parent) return [];
  const computed: Node[] = membersBySlot(model, undefined).get(slot) ?? [];
  const others =
    slot.kind === 'entry'
      ? (lookupsByCollection(model).get(slot.parent) ?? []).map(({ call }) => call)
      : (membersBySlot(model, slot.name).get(slot) ?? []);
  return [...computed, ...others].sort((a, b) => startOf(a) - startOf(b));
});

/** The references that read the slot. The target of `??=` or `+=` is read as well as written. */
export const readsOf = perItem((model, slot: Slot): readonly Node[] => {
  const overwritten = new Set(
    writesOf(model, slot)
      .filter(({ node, how }) => how !== 'update' && (node.type !== T.AssignmentExpression || node.operator === '='))
      .map(({ target }) => target),
  );
  return referencesOf(model, slot).filter((node) => !overwritten.has(wrapped(node)));
});
