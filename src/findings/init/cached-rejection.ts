import { methodCallsNamed, type Write, writesOf } from '../../model/accesses.js';
import { calleeOf } from '../../model/calls.js';
import { guardsOf } from '../../model/guards.js';
import type { Model } from '../../model/model.js';
import { firstYieldBetween } from '../../model/order.js';
import { type Route, routesTo, yieldOn } from '../../model/routes.js';
import { labelOf, objectOf, type Slot } from '../../model/slots.js';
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
} from '../../model/syntax.js';
import { isPromise, isUsedAsPromise } from '../../model/values.js';
import type { Finder, Finding } from '../finding.js';
import { guardedStores, isAwaitedByWriter, mentionsWaiting } from './attempts.js';
import { runsOnFailure } from './failures.js';
import { canReject } from './rejections.js';
import { deservesRetry } from './retries.js';
import { collectionOf, nameCalledBy, nameOfGuardFunction } from './shapes.js';
import { isPlainTableMaker, isTimer, speaksOfEnding } from './vocabulary.js';

export interface RejectionFinding extends Finding {
  readonly route: Route;
}

const THROWS_AT_ONCE = /^(?:JSON\.parse|new URL|require|[\w.]*Sync|assert[\w.]*|invariant|\w+\.parse)\(/;

/** `slot ??= connect();` with nothing that empties the slot when the promise rejects. */
export const findCachedRejection: Finder<RejectionFinding> = (model, { includeLocalFailures }) => {
  if (!mentionsWaiting(model)) return [];
  const reported = new Set<Slot>();
  return guardedStores(model).flatMap((write) => {
    const { slot, node } = write;
    if (reported.has(slot) || !storesPromise(model, write) || !isPlainStore(model, slot)) return [];
    const [route] = routesTo(model, write);
    if (!route || yieldOn(model, route) || mayLetRetry(model, route) || isEnding(model, route)) return [];
    if (!includeLocalFailures && !deservesRetry(model, route)) return [];
    const messageId = faultOf(model, write);
    if (!messageId) return [];
    reported.add(slot);
    return [{ messageId, route, node, slot, data: { slot: labelOf(slot) } }];
  });
};

function storesPromise(model: Model, write: Write): boolean {
  const made = madeBy(model, write);
  if (!write.value || !made) return false;
  if (isPromise(model, made)) return true;
  return made.type === T.CallExpression && (isUsedAsPromise(model, write.slot) || isAwaitedByWriter(model, write));
}

/** A library's cache may expire its entries. */
function isPlainStore(model: Model, slot: Slot): boolean {
  if (slot.kind !== 'entry') return true;
  const table = collectionOf(model, slot);
  if (table?.type === T.NewExpression || table?.type === T.CallExpression) {
    return isPlainTableMaker(lastName(table.callee));
  }
  return table?.type === T.ObjectExpression;
}

/** A guard that also looks at something else, such as the time or a `failed` flag, can let a new attempt in. */
function mayLetRetry(model: Model, { guard, write }: Route): boolean {
  const { test, emptyIs } = guard;
  if (test.type === T.LogicalExpression && (test.operator === '||') === emptyIs) return true;
  return guardsOf(model, write.slot).some(
    ({ fn, check: { kind } }) => fn === guard.fn && (kind === 'detail' || kind === 'expiry' || kind === 'match'),
  );
}

const isEnding = (model: Model, { guard, write }: Route): boolean =>
  [write.slot.name, nameOfGuardFunction(model, guard)].some(speaksOfEnding);

function faultOf(model: Model, store: Write): 'cached' | 'resetTooSoon' | undefined {
  const value = madeBy(model, store);
  if (!value || !canReject(model, value)) return undefined;
  const resets = removalsOf(model, store).filter(
    (node) => runsOnFailure(model, node) || isBesideReject(model, node, value),
  );
  if (resets.length === 0) return isEmptiedAnyway(model, store, value) ? undefined : 'cached';
  const attempt = value.type === T.CallExpression ? calleeOf(model, value) : undefined;
  return attempt?.async && resets.every((reset) => resetsTooSoon(model, attempt, reset)) ? 'resetTooSoon' : undefined;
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

/** `new Promise((resolve, reject) => { ...; slot = null; reject(error); })` */
const isBesideReject = (model: Model, removal: Node, value: Node): boolean =>
  value.type === T.NewExpression &&
  contains(value, removal) &&
  /\brej\w*\(/.test(model.textOf(functionAround(removal) ?? removal));

/** Whether the slot is emptied however the attempt ends: ahead of the store, by a timer, or as the attempt starts. */
function isEmptiedAnyway(model: Model, store: Write, value: Node): boolean {
  const isAhead = (clear: Write): boolean => clear.fn === store.fn && startOf(clear) < startOf(store);
  const isTimed = ({ fn }: Write): boolean => isTimer(nameCalledBy(fn?.parent));
  return writesOf(model, store.slot)
    .filter((write) => empties(model, write))
    .some((clear) => isAhead(clear) || isTimed(clear) || isClearedAtStart(model, clear, value));
}

/** A batch that takes itself out of the slot as it starts, before anything in it can fail. */
function isClearedAtStart(model: Model, clear: Write, value: Node): boolean {
  if (!contains(value, clear) || !clear.fn?.async) return false;
  return model.nodes(T.AwaitExpression, clear.fn).some((point) => startOf(point) > startOf(clear));
}

/**
 * Whether an attempt can throw before its first `await`, so that its own reset runs before the store and is undone:
 *
 *     slot = (async () => { try { JSON.parse(text); await ... } catch (e) { slot = null; throw e; } })();
 */
function resetsTooSoon(model: Model, attempt: FunctionNode, reset: Node): boolean {
  const statement = closest(reset, (node) => node.type === T.TryStatement);
  if (functionAround(reset) !== attempt || statement?.type !== T.TryStatement) return false;
  return [T.ThrowStatement, T.CallExpression, T.NewExpression]
    .flatMap((type) => model.nodes(type, statement.block))
    .filter((node) => functionAround(node) === attempt)
    .some((node) => throwsAtOnce(model, node) && !firstYieldBetween(model, undefined, node));
}

function throwsAtOnce(model: Model, node: Node): boolean {
  const callee = node.type === T.CallExpression ? calleeOf(model, node) : undefined;
  if (!callee) return node.type === T.ThrowStatement || THROWS_AT_ONCE.test(model.textOf(node));
  return !callee.async && model.nodes(T.ThrowStatement, callee).some((thrown) => functionAround(thrown) === callee);
}
