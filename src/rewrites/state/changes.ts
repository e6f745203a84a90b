import { allWrites } from '../../model/accesses.js';
import { valuesHeldBy } from '../../model/declarations.js';
import type { Model } from '../../model/model.js';
import { importOf } from '../../model/modules.js';
import { allMutations, type Mutation } from '../../model/mutations.js';
import { choicesOf, valuesGivenTo } from '../../model/origins.js';
import { type Slot, slotOf } from '../../model/slots.js';
import { asMethodCall, keyOf, type Node, T, unwrap } from '../../model/syntax.js';
import { destructuredFrom, isGlobalNamed, isParameter } from '../../model/variables.js';
import type { Path } from './containers.js';

/** A variable or field on the way from a shared object to its change. */
export interface Carrier {
  readonly slot: Slot;
  /** The mention of it that the change goes through. */
  readonly node: Node;
  /** From its value to the object that is changed. */
  readonly path: Path;
}

/** The expression that hands the shared object on, which is where a copy belongs. */
export interface Source {
  /**
   * - `name`: it is changed right there.
   * - `alias`: a variable takes it.
   * - `fallback`: a variable takes it for want of another.
   * - `copy`: it is spread, or given to `Object.assign`.
   */
  readonly kind: 'name' | 'alias' | 'fallback' | 'copy';
  readonly node: Node;
  readonly path: Path;
  /** For `copy`: the parts of the copy that come after it. */
  readonly later?: readonly Node[];
}

/** One way in which a mutation reaches a shared object. */
export interface Change {
  readonly mutation: Mutation;
  /** The property that is written, if it is a single and known one. */
  readonly key: string | undefined;
  readonly reference: Node;
  /** From the shared object to the one that is changed. */
  readonly path: Path;
  readonly source: Source;
  readonly carriers: readonly Carrier[];
}

type Trail = Pick<Change, 'source' | 'carriers'>;
type Reached = Trail & Pick<Change, 'reference' | 'path'>;

/** The parts of `{ ...a, b }` or `Object.assign({}, a, b)`. */
function partsOfCopy(model: Model, node: Node): readonly Node[] {
  if (node.type === T.ObjectExpression) return node.properties;
  const call = asMethodCall(node);
  const isAssign = call?.method === 'assign' && isGlobalNamed(model, call.object, 'Object');
  return isAssign && call.call.arguments[0]?.type === T.ObjectExpression ? call.call.arguments : [];
}

/** A field of an instance, or the data of a component that is written as options. */
const isOnThis = (node: Node, { parent }: Slot): boolean =>
  parent?.kind === 'instance' || (node.type === T.MemberExpression && node.object.type === T.ThisExpression);

function waysTo(model: Model, shared: Slot, expression: Node, path: Path, trail: Trail): Reached[] {
  const node = unwrap(expression);
  const slot = node.type === T.Identifier || node.type === T.MemberExpression ? slotOf(model, node) : undefined;
  const isFromNamespace =
    node.type === T.MemberExpression &&
    slotOf(model, node.object) === shared &&
    importOf(model, node.object)?.name === '*';
  if (slot === shared || isFromNamespace) return [{ ...trail, reference: node, path }];

  const handedOn = (
    kind: Source['kind'],
    value: Node,
    at: Path,
    { carriers }: Trail,
    later?: readonly Node[],
  ): Reached[] => waysTo(model, shared, value, at, { carriers, source: { kind, node: value, path: at, later } });
  const choices = choicesOf(node);
  if (choices)
    return choices.flatMap((choice) =>
      handedOn(choices.length > 1 ? 'fallback' : trail.source.kind, choice, path, trail),
    );

  if (slot && (slot.variable !== undefined || isOnThis(node, slot))) {
    if (trail.carriers.some((carrier) => carrier.slot === slot)) return [];
    const next = { ...trail, carriers: [...trail.carriers, { slot, node, path }] };
    const { variable } = slot;
    const taken = variable && destructuredFrom(variable);
    if (taken) return handedOn('alias', taken.from, [taken.key, ...path], next);
    const values = new Set(variable ? valuesGivenTo(model, variable) : valuesHeldBy(model, slot));
    const kind = values.size > 1 || (variable && isParameter(variable)) ? 'fallback' : 'alias';
    return [...values].flatMap((value) => handedOn(kind, value, path, next));
  }
  if (node.type === T.MemberExpression) {
    const key = keyOf(node);
    return key === undefined ? [] : waysTo(model, shared, node.object, [key, ...path], trail);
  }
  const [key, ...rest] = path;
  const parts = key === undefined ? [] : partsOfCopy(model, node);
  const sets = (part: Node): boolean =>
    keyOf(part) === key || (part.type === T.ObjectExpression && part.properties.some(sets));
  return parts.slice(Math.max(0, parts.findLastIndex(sets))).flatMap((part) => {
    if (part.type === T.Property) return keyOf(part) === key ? handedOn('alias', part.value, rest, trail) : [];
    if (part.type === T.ObjectExpression) return waysTo(model, shared, part, path, trail);
    if (part.type === T.SpreadElement && node.type !== T.ObjectExpression) return [];
    const later = parts.slice(parts.indexOf(part) + 1);
    return handedOn('copy', part.type === T.SpreadElement ? part.argument : part, path, trail, later);
  });
}

function keyWrittenBy(model: Model, { node, object }: Mutation): string | undefined {
  const targets = allWrites(model)
    .filter((write) => write.node === node)
    .map(({ target }) => unwrap(target));
  const member = targets.find((target) => target.type === T.MemberExpression && target.object === object);
  return member && keyOf(member);
}

/** Every way in which the file changes the object in a slot, or a part of it that is reached by plain names. */
export const changesTo = (model: Model, shared: Slot): Change[] =>
  allMutations(model).flatMap((mutation) =>
    waysTo(model, shared, mutation.object, [], {
      source: { kind: 'name', node: mutation.object, path: [] },
      carriers: [],
    }).map((reached) => ({ ...reached, mutation, key: keyWrittenBy(model, mutation) })),
  );
