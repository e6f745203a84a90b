import { allWrites, type Write, writesOf } from './accesses.js';
import { functionOf, returnedBy } from './calls.js';
import { initialOf } from './declarations.js';
import { type Holding, holdingOf, holdingOfData, holdingOfRef, holdingOfState, wrappingOf } from './holdings.js';
import { lifetimeOf, runsOnce } from './lifetimes.js';
import type { Model } from './model.js';
import { importOf, isOwnModule } from './modules.js';
import { canPrecede } from './order.js';
import { choicesOf, collectionBehind } from './origins.js';
import { lastOverwrite } from './overwrites.js';
import { type Slot, slotOf, variableSlot } from './slots.js';
import {
  asMethodCall,
  callTaking,
  contains,
  endOf,
  functionAround,
  keyOf,
  lastName,
  type Node,
  startOf,
  T,
  unwrap,
} from './syntax.js';
import { isEmptyValue } from './values.js';
import {
  destructuredFrom,
  functionDeclaring,
  isGlobalNamed,
  isParameter,
  isReassigned,
  type Variable,
  variableOf,
} from './variables.js';

/** Property names from the outside in. `undefined` is any element or entry. */
export type Path = readonly (string | undefined)[];

/** The long-lived object that an expression may stand for, or be a part of. */
export interface SharedObject {
  /** The module variable, import, static field or CommonJS export that holds it. */
  readonly slot: Slot;
  readonly path: Path;
  /** The expression that names it. */
  readonly takenAt: Node;
  /**
   * - `name`: it is named outright.
   * - `alias`: through a variable that holds nothing else.
   * - `field`: through a field, a component's state or a variable that outlives the function which changes it.
   * - `fallback`: through one that holds it only sometimes, as in `given ?? shared`.
   * - `copy`: it is nested in a shallow copy.
   */
  readonly through: 'name' | 'alias' | 'field' | 'fallback' | 'copy';
  /** Its literal, unless it is imported. */
  readonly literal: Node | undefined;
  /** For a fallback: the value that is taken in its place, as `given` in `given ?? shared`. */
  readonly unless?: Node;
  /** For a copy: whether a later spread may put another object in its place. */
  readonly mayBeOverridden?: boolean;
  /** Whether the variable, field or state is given the object itself, and not a part of it. */
  readonly isWhole?: boolean;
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

const EACH = /^(?:forEach|map|flatMap)$/;

class Search {
  readonly #model: Model;
  readonly #open = new Set<unknown>();
  /** Whether a holding's value has turned out to come from that holding. */
  #hasLooped = false;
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
    if (node.type !== T.Identifier && node.type !== T.MemberExpression) {
      return this.#inCopy(node, path) ?? this.#inResult(node, path);
    }
    const slot = slotOf(this.#model, node);
    if (slot?.variable) return this.#inVariable(slot, slot.variable, node, path);
    return node.type === T.MemberExpression ? this.#inMember(slot, node, node.object, path) : undefined;
  }

  /** What a name in a component's markup stands for. */
  inMarkup([name, ...path]: Path): SharedObject | undefined {
    const model = this.#model;
    const variable = model.scopes.scopes
      .flatMap(({ set, block }) => (block.type === T.Program ? (set.get(name ?? '') ?? []) : []))
      .find(({ identifiers }) => identifiers.some((id) => !runsOnce(model, id)));
    const holding = variable
      ? (holdingOfRef(model, variable, 'value') ?? holdingOf(model, variableSlot(model, variable)))
      : holdingOfData(model, name);
    return holding && this.#inHolding(holding, undefined, path);
  }

  #held(slot: Slot, takenAt: Node, path: Path): SharedObject | undefined {
    const initial = initialOf(this.#model, slot);
    if (!initial) return undefined;
    const literal = containerAt(this.#model, initial, path);
    return literal ? { slot, path, takenAt, through: 'name', literal } : via('alias', this.find(initial, path));
  }

  /** What something that is given `value` has of a shared object. */
  #given(value: Node, path: Path): SharedObject | undefined {
    const shared = this.find(value, path);
    return shared?.through === 'name' ? { ...shared, isWhole: shared.path.length === path.length } : shared;
  }

  /** Of several values, only one that is surely the shared object's counts. The first does if nothing replaces it. */
  #inHolding({ identity, initial, later }: Holding, use: Node | undefined, path: Path): SharedObject | undefined {
    this.#hasLooped ||= this.#open.has(identity);
    if (this.#open.has(identity)) return undefined;
    this.#open.add(identity);
    const from = (value: Node | undefined): SharedObject | undefined =>
      value && !(use && contains(value, use)) ? this.#given(value, path) : undefined;
    const isSure = (shared: SharedObject | undefined): boolean =>
      shared?.through === 'copy' ? !shared.mayBeOverridden : shared?.through === 'name' && shared.isWhole === true;
    let isReplaced = false;
    const again = firstOf(later, (value) => {
      this.#hasLooped = false;
      const shared = from(value);
      isReplaced ||= !isSure(shared) && !isEmptyValue(value) && !(this.#hasLooped as boolean);
      return isSure(shared) ? shared : undefined;
    });
    const first = again || (isReplaced as boolean) ? undefined : from(initial);
    this.#open.delete(identity);
    return via('field', again ?? (later.length === 0 || isSure(first) ? first : undefined));
  }

  #inVariable(slot: Slot, variable: Variable, use: Node, path: Path): SharedObject | undefined {
    const model = this.#model;
    const isLasting = !isParameter(variable) && variable.identifiers.some((name) => runsOnce(model, name));
    const imported = isLasting || variable.scope.block.type === T.Program ? importOf(model, use) : undefined;
    if (imported) {
      return isOwnModule(imported.source)
        ? { slot, path, takenAt: use, through: 'name', literal: undefined }
        : undefined;
    }
    if (isLasting && writesOf(model, slot).length === 0) return this.#held(slot, use, path);
    const from = lastOverwrite(model, slot, use) ?? 0;
    if (isLasting) return from === 0 ? this.#inHolding(holdingOf(model, slot), use, path) : undefined;
    const state = holdingOfState(model, variable);
    if (state) return this.#inHolding(state, use, path);
    const handed = this.#inCallback(variable, path);
    if (handed) return handed;

    const taken = from === 0 ? destructuredFrom(variable) : undefined;
    if (taken) return via('alias', this.find(taken.from, [taken.key, ...path]));
    const stores = variable.references.filter((reference) => reference.isWrite());
    return firstOf(stores, ({ identifier, writeExpr }) => {
      const { parent } = identifier;
      if (!writeExpr || startOf(identifier) < from || endOf(writeExpr) > startOf(use)) return undefined;
      const isElement = parent.type === T.VariableDeclarator && collectionBehind(variable) === writeExpr;
      if (isElement) return this.#inElement(writeExpr, path);
      if (writeExpr.parent !== parent || !canPrecede(writeExpr, use)) return undefined;
      const isOnlyValue = stores.length === 1 && parent.type === T.VariableDeclarator;
      const shared = via(isOnlyValue ? 'alias' : 'fallback', this.#given(writeExpr, path));
      return shared && parent.type === T.AssignmentPattern ? { ...shared, unless: identifier } : shared;
    });
  }

  /** A list that is copied or filtered on the spot, only to be gone through, is not taken for a copy of its elements. */
  #inElement(list: Node, path: Path): SharedObject | undefined {
    const shared = via('alias', this.find(list, [undefined, ...path]));
    const isOnTheSpot = shared?.through === 'copy' && contains(list, shared.takenAt);
    return isOnTheSpot ? { ...shared, through: 'alias' } : shared;
  }

  /** The first parameter in `list.forEach((item) => ...)` and in `list.reduce((all, item) => ..., start)`. */
  #inCallback(variable: Variable, path: Path): SharedObject | undefined {
    const fn = functionDeclaring(variable);
    const taker = fn && fn.params[0] === variable.identifiers[0] && !isReassigned(variable) && callTaking(fn);
    const call = taker ? asMethodCall(taker) : undefined;
    if (call && EACH.test(call.method)) return this.#inElement(call.object, path);
    const start = call?.method === 'reduce' ? call.call.arguments[1] : undefined;
    return start && via('alias', this.#given(start, path));
  }

  #inMember(slot: Slot | undefined, use: Node, object: Node, path: Path): SharedObject | undefined {
    const model = this.#model;
    const [holder, writes] = [slot?.parent?.kind, slot ? writesOf(model, slot) : []];
    if (slot?.kind === 'property' && (holder === 'static' || holder === 'exports')) {
      const isLasting = writes.every(({ fn }) => !fn) && lifetimeOf(model, slot) === 'process';
      return isLasting ? this.#held(slot, use, path) : undefined;
    }
    const [isOfThis, variable] = [object.type === T.ThisExpression, variableOf(model, object)];
    const isField = slot?.kind === 'property' && (holder === 'instance' || (holder === 'object' && isOfThis));
    const holding =
      (isOfThis ? holdingOfData(model, keyOf(use), use) : variable && holdingOfRef(model, variable, keyOf(use))) ??
      (isField ? holdingOf(model, slot) : undefined);
    if (holding) return this.#inHolding(holding, use, path);
    const shared = this.find(object, [keyOf(use), ...path]);
    // `copy.retry = { ...copy.retry }` cuts the tie to the original.
    const cuts = (write: Write): boolean =>
      (writes.includes(write) || model.textOf(write.target) === model.textOf(use)) &&
      (startOf(write.node) < startOf(use) || write.fn !== functionAround(use));
    return shared?.through === 'copy' && allWrites(model).some(cuts) ? undefined : shared;
  }

  /** `reactive(a)` is `a`, and a function of the file may make the shallow copy or fall back on `a`. */
  #inResult(node: Node, path: Path): SharedObject | undefined {
    if (node.type !== T.CallExpression) return undefined;
    const fn = functionOf(this.#model, node.callee);
    if (fn) {
      const results = returnedBy(this.#model, fn).map((result) => this.find(result, path));
      const shared = results.find(Boolean);
      if (shared?.through === 'name' && !results.every(Boolean))
        return shared.path.length === path.length ? via('fallback', { ...shared, isWhole: true }) : undefined;
      if (results.length > 1) return undefined;
      return shared?.through === 'copy' && !shared.mayBeOverridden && contains(fn, shared.takenAt) ? shared : undefined;
    }
    const wrapping = wrappingOf(this.#model, node);
    return wrapping?.how === 'itself' && wrapping.inner ? via('field', this.#given(wrapping.inner, path)) : undefined;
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
    let mayBeOverridden = false;
    for (const part of flat.toReversed()) {
      if (part.type === T.Property) {
        if (key !== undefined && keyOf(part) === key) return via('alias', this.find(part.value, rest));
      } else if (part.type === T.SpreadElement || call) {
        const shared = this.find(part.type === T.SpreadElement ? part.argument : part, path);
        if (shared) return via('copy', mayBeOverridden ? { ...shared, mayBeOverridden } : shared);
        mayBeOverridden = node.type !== T.ArrayExpression;
      }
    }
    return undefined;
  }
}

/** The long-lived plain object that `expression`, or its part at `path`, may be. */
export const sharedObjectOf = (model: Model, expression: Node, path: Path = []): SharedObject | undefined =>
  new Search(model).find(expression, path);

/** The same for a path that starts with a name in a component's markup. */
export const sharedObjectInMarkup = (model: Model, path: Path): SharedObject | undefined =>
  new Search(model).inMarkup(path);
