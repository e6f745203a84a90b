import { allWrites, type Write } from '../../../model/accesses.js';
import { perModel } from '../../../model/memo.js';
import type { Model } from '../../../model/model.js';
import { allMutations } from '../../../model/mutations.js';
import { childOf, objectOf, type Slot } from '../../../model/slots.js';
import { asMethodCall, keyOf, type Node, T, unwrap, userOf } from '../../../model/syntax.js';

/** The keys that lead from one value to another. `undefined` is any key. */
type Path = readonly (string | undefined)[];

/** A write, or a call that changes the inside of an object. */
export interface Change {
  readonly model: Model;
  readonly node: Node;
  /** What is assigned, or the object whose inside changes. */
  readonly target: Node;
  readonly isInside: boolean;
  readonly write?: Write;
}

export const changesIn = perModel((model): readonly Change[] => {
  const writes = allWrites(model).map((write) => ({
    ...write,
    model,
    write,
    isInside: write.node.type === T.CallExpression,
  }));
  const written = new Set(writes.map(({ node }) => node));
  const others = allMutations(model).filter(({ node }) => !written.has(node));
  const unplaced = model
    .nodes(T.AssignmentExpression)
    .filter((node) => !written.has(node) && unwrap(node.left).type === T.MemberExpression);
  return [
    ...writes,
    ...others.map(({ node, object }) => ({ model, node, target: object, isInside: true })),
    ...unplaced.map((node) => ({ model, node, target: node.left, isInside: false })),
  ];
});

/** Each way to see `a.b.get(k)` as an expression and a path from it: `a.b.get(k)`, `a.b` with one key, `a` with two. */
export function prefixesOf(expression: Node, path: Path = []): { node: Node; path: Path }[] {
  const node = unwrap(expression);
  const lookup = asMethodCall(node);
  if (lookup?.method === 'get') return [{ node, path }, ...prefixesOf(lookup.object, [undefined, ...path])];
  return [{ node, path }, ...(node.type === T.MemberExpression ? prefixesOf(node.object, [keyOf(node), ...path]) : [])];
}

const lineOf = (slot: Slot): Slot[] => (slot.parent ? [...lineOf(slot.parent), slot] : [slot]);
const pathOf = (slots: readonly Slot[]): Path => slots.map(({ kind, name }) => (kind === 'entry' ? undefined : name));

/** What is read: a path, and whether all that lies below it matters too. */
export interface Reading {
  readonly path: Path;
  readonly isDeep: boolean;
}

const touches = ({ path, isDeep }: Reading, changed: Path): boolean =>
  (isDeep || changed.length <= path.length) &&
  changed.every((key, index) => key === undefined || path[index] === undefined || key === path[index]);

/** The changes in a slot's own file, under any of its spellings there. */
export function changesAtHome(model: Model, slot: Slot, { path, isDeep }: Reading): Change[] {
  const [root, ...below] = lineOf(slot);
  const reading = { path: [...pathOf(below), ...path], isDeep };
  return changesIn(model).filter(({ write, target }) => {
    const object = write ? undefined : objectOf(model, target);
    const changed = write?.slot ?? (object && childOf(object, undefined));
    const [other, ...steps] = changed ? lineOf(changed) : [];
    return other === root && touches(reading, pathOf(steps));
  });
}

/** The changes of a file that go through an expression for which `isSame` holds. */
export const changesThrough = (model: Model, reading: Reading, isSame: (node: Node) => boolean): Change[] =>
  changesIn(model).filter(({ target, isInside }) =>
    prefixesOf(target, isInside ? [undefined] : []).some(({ node, path }) => touches(reading, path) && isSame(node)),
  );

/** Whether a node is all of a path: `a.b.c`, and not the `a.b` or `c` in it. */
export function isWholePath(node: Node): boolean {
  if (node.type !== T.Identifier && node.type !== T.MemberExpression) return false;
  const { parent } = node;
  if (parent.type === T.MemberExpression && parent.property === node) return parent.computed;
  if (parent.type === T.Property && parent.key === node && !parent.computed)
    return parent.shorthand && parent.value === node;
  const user = userOf(node);
  return (
    !(user.type === T.MemberExpression && unwrap(user.object) === node) &&
    !/^TS(?!As|NonNull|Satisfies)/.test(parent.type)
  );
}
