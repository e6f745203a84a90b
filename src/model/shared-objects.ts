import { type Write, writesOf } from './accesses.js';
import { initialOf } from './declarations.js';
import { lifetimeOf, runsOnce } from './lifetimes.js';
import type { Model } from './model.js';
import { importOf, isOwnModule } from './modules.js';
import { canPrecede, exits } from './order.js';
import { choicesOf, collectionBehind } from './origins.js';
import { type Slot, slotOf } from './slots.js';
import {
  asMethodCall,
  contains,
  endOf,
  functionAround,
  keyOf,
  lastName,
  type Node,
  startOf,
  statementsIn,
  T,
  unwrap,
} from './syntax.js';
import { destructuredFrom, isGlobalNamed, isParameter, type Variable } from './variables.js';

/** Property names from the outside in. `undefined` is any element or entry. */
export type Path = readonly (string | undefined)[];

/** The long-lived object that an expression may stand for, or be a part of. */
export interface SharedObject {
  /** The module variable, import, static field or CommonJS export that holds it. */
  readonly slot: Slot;
  readonly path: Path;
  /**
   * - `name`: it is named outright.
   * - `alias`: through a variable that holds nothing else.
   * - `field`: through a field that each instance of a class starts with.
   * - `fallback`: through one that holds it only sometimes, as in `given ?? shared`.
   * - `copy`: it is nested in a shallow copy.
   */
  readonly through: 'name' | 'alias' | 'field' | 'fallback' | 'copy';
  /** Its literal, unless it is imported. */
  readonly literal: Node | undefined;
  /** For a fallback: the value that is taken in its place, as `given` in `given ?? shared`. */
  readonly unless?: Node;
}

const STRENGTH = ['name', 'alias', 'field', 'fallback', 'copy'];
const MOST_STEPS = 64;

const via = (through: SharedObject['through'], shared: SharedObject | undefined): SharedObject | undefined =>
  shared && STRENGTH.indexOf(through) > STRENGTH.indexOf(shared.through) ? { ...shared, through } : shared;

function firstOf<Item>(
  items: readonly Item[],
  find: (item: Item) => SharedObject | undefined,
): SharedObject | undefined {
  for (const item of items) {
    const shared = find(item);
    if (shared) return shared;
  }
  return undefined;
}

const isContainer = (node: Node): boolean =>
  node.type === T.ObjectExpression ||
  node.type === T.ArrayExpression ||
  (node.type === T.NewExpression && /^(?:Map|Set|Array)$/.test(lastName(node.callee) ?? ''));

function calledOnObject(model: Model, node: Node): string | undefined {
  const call = asMethodCall(node);
  return call && isGlobalNamed(model, call.object, 'Object') ? call.method : undefined;
}

/** The plain object, array, map or set that a literal has at `path`. */
export function containerAt(model: Model, literal: Node, path: Path): Node | undefined {
  const [key, ...rest] = path;
  const node = unwrap(literal);
  const method = calledOnObject(model, node);
  if (path.length === 0) return isContainer(node) || method === 'create' ? node : undefined;
  const [frozen] = method === 'freeze' && node.type === T.CallExpression ? node.arguments : [];
  if (frozen) return containerAt(model, frozen, path);
  const properties = node.type === T.ObjectExpression ? node.properties : [];
  const property = key === undefined ? properties[0] : properties.findLast((item) => keyOf(item) === key);
  const inner =
    node.type === T.ArrayExpression && key === undefined
      ? node.elements[0]
      : property?.type === T.Property && property.value;
  return inner ? containerAt(model, inner, rest) : undefined;
}

/** Whether every way through a statement overwrites the slot or leaves. */
function overwrites(statement: Node | null | undefined, writes: readonly Write[]): boolean {
  if (statement?.type === T.ExpressionStatement) return writes.some(({ node }) => node === statement.expression);
  if (statement?.type === T.IfStatement) {
    return [statement.consequent, statement.alternate].every((arm) => exits(arm) || overwrites(arm, writes));
  }
  return statement?.type === T.BlockStatement && statement.body.some((inner) => overwrites(inner, writes));
}

/** Where the last statement starts that surely replaces a slot's value before `use`, if there is one. */
function lastOverwrite(model: Model, slot: Slot, use: Node): number | undefined {
  const writes = writesOf(model, slot);
  if (writes.length === 0) return undefined;
  const conditions: string[] = [];
  // `if (list === SHARED) list = [...list]`, or a copy under the same condition as the use.
  const copiesInTime = (statement: Node): boolean => {
    if (statement.type !== T.IfStatement || !overwrites(statement.consequent, writes)) return false;
    const test = model.textOf(statement.test);
    const comparesIdentity = statement.test.type === T.BinaryExpression && slotOf(model, statement.test.left) === slot;
    return comparesIdentity || conditions.some((condition) => test.includes(condition) || condition.includes(test));
  };
  for (let at = use; at.parent; at = at.parent) {
    if (at.parent.type === T.IfStatement && at.parent.consequent === at) conditions.push(model.textOf(at.parent.test));
    const last = statementsIn(at.parent)?.findLast(
      (statement) => endOf(statement) <= startOf(use) && (overwrites(statement, writes) || copiesInTime(statement)),
    );
    if (last) return startOf(last);
  }
  return undefined;
}

class Search {
  readonly #model: Model;
  #steps = 0;

  constructor(model: Model) {
    this.#model = model;
  }

  find(expression: Node, path: Path): SharedObject | undefined {
    const node = unwrap(expression);
    if (++this.#steps > MOST_STEPS) return undefined;
    const choices = choicesOf(node)?.map((choice) => this.find(choice, path));
    if (choices) {
      const shared = via(choices.every(Boolean) ? 'alias' : 'fallback', choices.find(Boolean));
      return shared && node.type === T.LogicalExpression && !choices[0] ? { ...shared, unless: node.left } : shared;
    }
    if (node.type !== T.Identifier && node.type !== T.MemberExpression) return this.#inCopy(node, path);
    const slot = slotOf(this.#model, node);
    if (slot?.variable) return this.#inVariable(slot, slot.variable, node, path);
    return node.type === T.MemberExpression ? this.#inMember(slot, node, node.object, path) : undefined;
  }

  #held(slot: Slot, path: Path): SharedObject | undefined {
    const initial = initialOf(this.#model, slot);
    if (!initial) return undefined;
    const literal = containerAt(this.#model, initial, path);
    return literal ? { slot, path, through: 'name', literal } : via('alias', this.find(initial, path));
  }

  #inVariable(slot: Slot, variable: Variable, use: Node, path: Path): SharedObject | undefined {
    const model = this.#model;
    const isLasting = !isParameter(variable) && variable.identifiers.some((name) => runsOnce(model, name));
    const imported = isLasting || variable.scope.block.type === T.Program ? importOf(model, use) : undefined;
    if (imported) return isOwnModule(imported.source) ? { slot, path, through: 'name', literal: undefined } : undefined;
    if (isLasting) return writesOf(model, slot).length === 0 ? this.#held(slot, path) : undefined;

    const from = lastOverwrite(model, slot, use) ?? 0;
    const taken = from === 0 ? destructuredFrom(variable) : undefined;
    if (taken) return via('alias', this.find(taken.from, [taken.key, ...path]));
    const stores = variable.references.filter((reference) => reference.isWrite());
    return firstOf(stores, ({ identifier, writeExpr }) => {
      const { parent } = identifier;
      if (!writeExpr || startOf(identifier) < from || endOf(writeExpr) > startOf(use)) return undefined;
      const isElement = parent.type === T.VariableDeclarator && collectionBehind(variable) === writeExpr;
      if (isElement) return via('alias', this.find(writeExpr, [undefined, ...path]));
      if (writeExpr.parent !== parent || !canPrecede(writeExpr, use)) return undefined;
      const isOnlyValue = stores.length === 1 && parent.type === T.VariableDeclarator;
      const shared = via(isOnlyValue ? 'alias' : 'fallback', this.find(writeExpr, path));
      return shared && parent.type === T.AssignmentPattern ? { ...shared, unless: identifier } : shared;
    });
  }

  #inMember(slot: Slot | undefined, use: Node, object: Node, path: Path): SharedObject | undefined {
    const model = this.#model;
    const [holder, writes] = [slot?.parent?.kind, slot ? writesOf(model, slot) : []];
    if (slot?.kind === 'property' && (holder === 'static' || holder === 'exports')) {
      const isLasting = writes.every(({ fn }) => !fn) && lifetimeOf(model, slot) === 'process';
      return isLasting ? this.#held(slot, path) : undefined;
    }
    if (
      slot?.kind === 'property' &&
      (holder === 'instance' || (holder === 'object' && object.type === T.ThisExpression))
    ) {
      const initial = initialOf(model, slot);
      const isOnlyValue = initial && writes.every(({ value }) => value === initial) && !contains(initial, use);
      if (isOnlyValue) return via('field', this.find(initial, path));
      // A field that is given several values may at any time hold the copy among them.
      return firstOf(writes, ({ value }) => {
        const shared = value && !contains(value, use) ? this.find(value, path) : undefined;
        return shared?.through === 'copy' ? shared : undefined;
      });
    }
    const shared = this.find(object, [keyOf(use), ...path]);
    // `copy.retry = { ...copy.retry }` cuts the tie to the original.
    const mayBeReplaced =
      shared?.through === 'copy' &&
      writes.some(({ node }) => startOf(node) < startOf(use) || functionAround(node) !== functionAround(use));
    return mayBeReplaced ? undefined : shared;
  }

  /** In `{ ...a }`, `Object.assign({}, a)`, `[...a]` and `a.slice()`, all that is nested is still `a`'s. */
  #inCopy(node: Node, path: Path): SharedObject | undefined {
    const [key, ...rest] = path;
    if (path.length === 0) return undefined;
    const call = asMethodCall(node);
    if (call && /^(?:slice|filter|toSorted|toReversed)$/.test(call.method))
      return via('copy', this.find(call.object, path));
    const assigned = call && calledOnObject(this.#model, node) === 'assign' ? call.call.arguments : [];
    const parts =
      node.type === T.ObjectExpression ? node.properties : node.type === T.ArrayExpression ? node.elements : assigned;
    const flat = parts.flatMap<Node>((part) =>
      part?.type === T.ObjectExpression && call ? part.properties : (part ?? []),
    );
    for (const part of flat.toReversed()) {
      if (part.type === T.Property) {
        if (key !== undefined && keyOf(part) === key) return via('alias', this.find(part.value, rest));
      } else if (part.type === T.SpreadElement || call) {
        const shared = this.find(part.type === T.SpreadElement ? part.argument : part, path);
        if (shared) return via('copy', shared);
      }
    }
    return undefined;
  }
}

/** The long-lived plain object that `expression`, or its part at `path`, may be. */
export const sharedObjectOf = (model: Model, expression: Node, path: Path = []): SharedObject | undefined =>
  new Search(model).find(expression, path);
