import { methodCallsNamed, type Write, writesOf } from '../../model/accesses.js';
import { calleeOf, invocationOf, nameOfFunction, usesOfFunction } from '../../model/calls.js';
import { initialOf } from '../../model/declarations.js';
import { guardsOf } from '../../model/guards.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { firstYieldBetween } from '../../model/order.js';
import { handoverOf, type Route, routesTo, yieldOn } from '../../model/routes.js';
import { labelOf, objectOf, rootOf, type Slot } from '../../model/slots.js';
import { empties, madeBy } from '../../model/stores.js';
import {
  closest,
  contains,
  functionAround,
  type FunctionNode,
  lastName,
  type Node,
  startOf,
  T,
  unwrap,
} from '../../model/syntax.js';
import { isAwaited, isPromise, isUsedAsPromise } from '../../model/values.js';
import { functionDeclaring, mentionsOf, variableOf } from '../../model/variables.js';
import type { Finder, Finding } from '../finding.js';
import { guardedStores, mentionsWaiting } from './attempts.js';
import { canReject, failuresOf, runsOnFailure } from './failures.js';
import {
  speaksOfEnding,
  speaksOfLookingUp,
  speaksOfNetwork,
  speaksOfResource,
  speaksOfSettingUp,
  speaksOfStorage,
} from './vocabulary.js';

export interface RejectionFinding extends Finding {
  readonly route: Route;
}

const THROWS_AT_ONCE = /^(?:JSON\.parse|new URL|require|[\w.]*Sync|assert[\w.]*|invariant|\w+\.parse)\(/;

function storesPromise(model: Model, write: Write): boolean {
  const { slot, value, node } = write;
  const made = madeBy(model, write);
  if (!value || !made) return false;
  const local = variableOf(model, value);
  const isAwaitedLocally = isAwaited(node) || (local !== undefined && mentionsOf(model, local).some(isAwaited));
  return (
    isPromise(model, made) || (made.type === T.CallExpression && (isUsedAsPromise(model, slot) || isAwaitedLocally))
  );
}

/** Everything that takes a stored attempt out again: writes to the slot, and to what it is part of. */
function removalsOf(model: Model, store: Write): Node[] {
  const removals = writesOf(model, store.slot)
    .filter((write) => write !== store)
    .map(({ node }) => node);
  for (let whole = store.slot.parent; whole; whole = whole.parent) {
    const cleared = methodCallsNamed(model, 'clear').filter(({ object }) => objectOf(model, object) === whole);
    removals.push(...writesOf(model, whole).map(({ node }) => node), ...cleared.map(({ call }) => call));
  }
  return removals;
}

/** A library's cache may expire its entries. */
function isPlainStore(model: Model, { kind, parent }: Slot): boolean {
  const made = kind === 'entry' && parent ? initialOf(model, parent) : undefined;
  const value = made && unwrap(made);
  if (kind !== 'entry' || value?.type === T.ObjectExpression) return true;
  return (
    (value?.type === T.NewExpression || value?.type === T.CallExpression) &&
    /^(?:(?:Weak)?Map|create)$/.test(lastName(value.callee) ?? '')
  );
}

/** A guard that also looks at something else, such as the time or a `failed` flag, can let a new attempt in. */
const mayLetRetry = (model: Model, { guard, write }: Route): boolean =>
  guardsOf(model, write.slot).some(
    ({ fn, check }) => fn === guard.fn && /^(?:detail|expiry|match)$/.test(check.kind),
  ) ||
  (guard.test.type === T.LogicalExpression && (guard.test.operator === '||') === guard.emptyIs);

/**
 * Whether an attempt can throw before its first `await`, so that its own reset runs before the store and is undone:
 *
 *     slot = (async () => { try { JSON.parse(text); await ... } catch (e) { slot = null; throw e; } })();
 */
function resetsTooSoon(model: Model, attempt: FunctionNode, reset: Node): boolean {
  const statement = closest(reset, (node) => node.type === T.TryStatement);
  if (functionAround(reset) !== attempt || statement?.type !== T.TryStatement) return false;
  const throwsItself = (node: Node): boolean => {
    const callee = node.type === T.CallExpression ? calleeOf(model, node) : undefined;
    if (callee)
      return !callee.async && model.nodes(T.ThrowStatement, callee).some((thrown) => functionAround(thrown) === callee);
    return node.type === T.ThrowStatement || THROWS_AT_ONCE.test(model.textOf(node));
  };
  return [T.ThrowStatement, T.CallExpression, T.NewExpression]
    .flatMap((type) => model.nodes(type, statement.block))
    .some(
      (node) => functionAround(node) === attempt && throwsItself(node) && !firstYieldBetween(model, undefined, node),
    );
}

function faultOf(model: Model, route: Route): 'cached' | 'resetTooSoon' | undefined {
  const { write } = route;
  const value = madeBy(model, write);
  if (!value) return undefined;
  const attempt = value.type === T.CallExpression ? calleeOf(model, value) : undefined;
  const removals = removalsOf(model, write);
  const onFailure = removals.filter((node) => runsOnFailure(model, node) || isBesideReject(model, node, value));
  if (onFailure.length > 0) {
    return attempt?.async && canReject(model, value) && onFailure.every((reset) => resetsTooSoon(model, attempt, reset))
      ? 'resetTooSoon'
      : undefined;
  }
  const isEmptiedFirst = writesOf(model, write.slot).some(
    (other) =>
      empties(model, other) &&
      ((other.fn === write.fn && startOf(other) < startOf(write)) ||
        isTimed(other.fn) ||
        isClearedAtStart(model, other, value)),
  );
  return !isEmptiedFirst && canReject(model, value) ? 'cached' : undefined;
}

const isTimed = (fn: Node | undefined): boolean =>
  fn?.parent?.type === T.CallExpression && /^set(?:Timeout|Interval)$/.test(lastName(fn.parent.callee) ?? '');

/** A batch that takes itself out of the slot as it starts, before anything in it can fail. */
const isClearedAtStart = (model: Model, clear: Write, value: Node): boolean =>
  contains(value, clear) &&
  clear.fn !== undefined &&
  clear.fn.async &&
  [...model.nodes(T.AwaitExpression, clear.fn)].some((point) => startOf(point) > startOf(clear));

/** `new Promise((resolve, reject) => { ...; slot = null; reject(error); })` */
const isBesideReject = (model: Model, removal: Node, value: Node): boolean =>
  value.type === T.NewExpression &&
  contains(value, removal) &&
  /\brej\w*\(/.test(model.textOf(functionAround(removal) ?? removal));

const isEnding = (model: Model, { guard, write }: Route): boolean =>
  [write.slot.name, guard.fn && nameOfFunction(model, guard.fn)].some(speaksOfEnding);

/** Whoever clears it after a success means it to hold only a running attempt. */
const isClearedOnSuccess = (model: Model, { guard, write }: Route): boolean =>
  writesOf(model, write.slot).some(
    (other) => empties(model, other) && [guard.fn, write.fn].some((fn) => fn && contains(fn, other)),
  );

/** On an object of which there are many, a remembered outcome is often the point. Its set-up is another matter. */
function isLasting(model: Model, route: Route): boolean {
  const { guard, write } = route;
  const lifetime = lifetimeOf(model, write.slot);
  if (lifetime === 'closure') return outlivesItsCall(model, write.slot, guard.fn);
  if (lifetime !== 'instance' || isClearedOnSuccess(model, route)) return true;
  const made = madeBy(model, write);
  const calls = (made ? [made, ...failuresOf(model, made)] : []).map((node) =>
    node.type === T.CallExpression ? lastName(node.callee) : undefined,
  );
  const isOutgoing = (name: string | undefined): boolean =>
    !speaksOfLookingUp(name) && (speaksOfNetwork(name) || speaksOfResource(name));
  return (
    [write.slot.name, guard.fn && nameOfFunction(model, guard.fn), ...calls].some(speaksOfSettingUp) ||
    calls.some(isOutgoing)
  );
}

/** A memo inside an async function, used only by that function's own steps, ends with the call. */
function outlivesItsCall(model: Model, slot: Slot, fn: FunctionNode | undefined): boolean {
  const { variable } = rootOf(slot);
  const maker = variable && functionDeclaring(variable);
  if (!maker?.async || !fn) return true;
  const isStep = (at: FunctionNode | undefined): boolean =>
    at === maker || (at !== undefined && handoverOf(model, at)?.timing === 'now' && isStep(functionAround(at)));
  return !isStep(fn) && !usesOfFunction(model, fn).every((use) => invocationOf(use) && isStep(functionAround(use)));
}

/** Whether an attempt depends on the world outside, so that a second try may go better than the first. */
function mayRecover(model: Model, route: Route): boolean {
  const { write } = route;
  const speaksOfOutside = (text: string | undefined): boolean =>
    speaksOfResource(text) || speaksOfNetwork(text) || speaksOfStorage(text);
  const made = madeBy(model, write);
  const failures = made ? failuresOf(model, made) : [];
  return (
    isClearedOnSuccess(model, route) ||
    failures.some((failure) => {
      if (
        failure.type === T.NewExpression &&
        /\b(?:onerror|['"]error|script|XMLHttpRequest)\b/.test(model.textOf(failure))
      )
        return true;
      if (failure.type !== T.CallExpression)
        return made?.type === T.CallExpression && speaksOfOutside(lastName(made.callee));
      const name = lastName(failure.callee);
      if (/^WebAssembly\b/.test(model.textOf(failure.callee))) return false;
      if (speaksOfLookingUp(name))
        return (
          speaksOfNetwork(model.textOf(failure.callee)) ||
          /secret|token|connection|server/i.test(model.textOf(failure.callee))
        );
      return (
        speaksOfOutside(model.textOf(failure.callee)) || speaksOfSettingUp(name) || speaksOfResource(write.slot.name)
      );
    })
  );
}

export const findCachedRejection: Finder<RejectionFinding> = (model, { includeLocalFailures }) => {
  if (!mentionsWaiting(model)) return [];
  const reported = new Set<Slot>();
  return guardedStores(model).flatMap((write) => {
    if (reported.has(write.slot) || !storesPromise(model, write) || !isPlainStore(model, write.slot)) return [];
    const [route] = routesTo(model, write);
    if (!route || yieldOn(model, route) || mayLetRetry(model, route) || isEnding(model, route)) return [];
    if (!includeLocalFailures && !(isLasting(model, route) && mayRecover(model, route))) return [];
    const messageId = faultOf(model, route);
    if (messageId) reported.add(write.slot);
    return messageId
      ? [{ messageId, route, node: write.node, slot: write.slot, data: { slot: labelOf(write.slot) } }]
      : [];
  });
};
