import { librariesOf, usageOfModule } from '../../libraries/lookup.js';
import { methodCallsNamed, readsOf, type Write, writesOf } from '../../model/accesses.js';
import { calleeOf, returnedBy } from '../../model/calls.js';
import { isPrivate } from '../../model/declarations.js';
import { guardsOf } from '../../model/guards.js';
import type { Model } from '../../model/model.js';
import { importedModules, importOf } from '../../model/modules.js';
import { firstYieldBetween } from '../../model/order.js';
import { type Route, routesTo, yieldOn } from '../../model/routes.js';
import { labelOf, objectOf, type Slot } from '../../model/slots.js';
import { empties, latestValueOf, madeBy } from '../../model/stores.js';
import {
  asMethodCall,
  closest,
  contains,
  functionAround,
  type FunctionNode,
  isFunction,
  keyOf,
  type Node,
  startOf,
  T,
  userOf,
} from '../../model/syntax.js';
import { factInFile } from '../../model/usages.js';
import { isPromise, isUsedAsPromise } from '../../model/values.js';
import { derivesFrom, isParameter, mentionsOf, variableOf } from '../../model/variables.js';
import { repeats } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { functionsBehind } from '../../project/values.js';
import type { Evidence } from '../evidence.js';
import type { Finder, Finding, Switches } from '../finding.js';
import { guardedStores, isAwaitedByWriter, mentionsWaiting } from './attempts.js';
import { chainShapes } from './chains.js';
import { runsOnFailure } from './failures.js';
import { closingsOf } from './handles.js';
import { mentionsSlot } from './mentions.js';
import { originsFor } from './overlap.js';
import { findRacyLazyInit } from './races.js';
import { canReject } from './rejections.js';
import { evidenceOfRejection, failureOf, memoisedShapes } from './retries.js';
import { judgeAll, type Shape } from './shape.js';
import { collectionOf, isInFunctionsOf, nameCalledBy, numberOf, valuesIn } from './shapes.js';
import { unsettledShapes } from './unsettled.js';

export interface RejectionFinding extends Finding {
  /** Missing where a library's memoiser keeps the promise. */
  readonly route?: Route;
}

const THROWS_AT_ONCE = /^(?:JSON\.parse|new URL|require|[\w.]*Sync|assert[\w.]*|invariant|\w+\.parse)\(/;
/** A cache that keeps an entry for this many milliseconds keeps a failure long past its cause. */
const LONG = 5 * 60 * 1000;

const importsPromises = (model: Model): boolean =>
  [...importedModules(model)].some((name) => librariesOf(usageOfModule(name).source).some(({ promises }) => promises));

/** `slot ??= connect();` with nothing that empties the slot when the promise rejects. */
export const findCachedRejection: Finder<RejectionFinding> = (model, switches, project) => {
  if (!mentionsWaiting(model) && !importsPromises(model)) return [];
  const shapes = [
    ...guardedStores(model).flatMap((write) => shapeOf(project, write, switches)),
    ...memoisedShapes(project, switches),
    ...chainShapes(project),
    ...unsettledShapes(project),
  ];
  // Each function that fills a table needs a repair of its own.
  const homeOf = ({ slot, node, route }: RejectionFinding): Slot | Node =>
    (slot?.kind === 'entry' ? route?.guard.fn : slot) ?? node;
  const reported = new Set<Slot | Node>();
  return judgeAll(project, switches, shapes).filter(
    (found) => !reported.has(homeOf(found)) && reported.add(homeOf(found)),
  );
};

function shapeOf(project: Project, write: Write, switches: Switches): Shape<RejectionFinding>[] {
  const [model, { slot, node }] = [project.own, write];
  const made = madeBy(model, write);
  const attempts = made ? attemptsIn(model, made) : [];
  if (!made || attempts.length === 0 || !keepsEntries(model, write)) return [];
  const [route] = routesTo(model, write);
  const messageId = route && !mayLetRetry(model, route) ? faultOf(model, write, attempts) : undefined;
  const getter = route?.guard.fn;
  if (!getter || !messageId || !isHandedOn(model, write) || !attempts.some((one) => storesPromise(project, write, one)))
    return [];
  // Whoever clears it after a success expects later callers, and means it to hold only a running attempt.
  const clear = writesOf(model, slot).find(
    (other) => empties(model, other) && isInFunctionsOf(route, other) && startOf(other) > startOf(write),
  );
  const evidence = (): Evidence => {
    if (!clear) return evidenceOfRejection(project, failureInSlot(project, write, made, switches), [getter], slot);
    const origins = originsFor(project, getter, slot);
    const isAsked = origins.some(repeats) || origins.length === 0;
    return isAsked ? [{ node: clear.node, says: 'only a success clears it' }] : 'latent';
  };
  // The repair of a race for the slot is that of its rejection too.
  const isSound = (): boolean =>
    yieldOn(model, route) !== undefined &&
    findRacyLazyInit(model, switches, project).some((race) => race.slot === slot);
  return [{ finding: { messageId, route, node, slot, data: { slot: labelOf(slot) } }, evidence, isSound }];
}

/** What may be a promise in a value: the whole, an arm of `test ? a : b`, or a member of `{ promise, count }`. */
function attemptsIn(model: Model, value: Node): Node[] {
  const made = latestValueOf(model, value);
  if (made.type === T.ConditionalExpression)
    return [made.consequent, made.alternate].flatMap((arm) => attemptsIn(model, arm));
  if (made.type === T.ObjectExpression)
    return valuesIn(made)
      .map((part) => latestValueOf(model, part))
      .filter((part) => isPromise(model, part) || givesPromise(model, part));
  return made.type === T.CallExpression || isPromise(model, made) ? [made] : [];
}

/** A table's attempts are of one kind, so what one of them shows holds for those whose trail is lost. */
function failureInSlot(project: Project, { slot }: Write, made: Node, switches: Switches): Evidence {
  const model = project.own;
  const own = failureOf(project, made, switches);
  const [closing] = own === 'latent' ? closingsOf(model, slot) : [];
  if (closing) return [{ node: closing, says: 'it opens a handle, which can fail for a passing reason' }];
  if (own !== 'latent' || slot.kind !== 'entry') return own;
  const others = writesOf(model, slot).flatMap((write) => madeBy(model, write) ?? []);
  return others.map((other) => failureOf(project, other, {})).find((shown) => typeof shown !== 'string') ?? own;
}

/** A promise that is only ever tested is a flag, and replays nothing. */
function isHandedOn(model: Model, { slot, node, value }: Write): boolean {
  const isTested = (use: Node): boolean =>
    guardsOf(model, slot).some(({ check }) => check.read === use && !check.isValue) ||
    [T.IfStatement, T.UnaryExpression].includes(userOf(use).type);
  const isUsedAtOnce =
    userOf(node).type !== T.ExpressionStatement || (value !== undefined && variableOf(model, value) !== undefined);
  return isUsedAtOnce || !isPrivate(model, slot) || !readsOf(model, slot).every(isTested);
}

function storesPromise(project: Project, write: Write, made: Node): boolean {
  const model = project.own;
  if (!write.value) return false;
  if (isPromise(model, made) || isUsedAsPromise(model, write.slot) || isAwaitedByWriter(model, write)) return true;
  if (madeBy(model, write)?.type === T.ObjectExpression) return true;
  const isHandedOut = write.fn && returnedBy(model, write.fn).some((result) => mentionsSlot(model, result, write.slot));
  if (!isHandedOut || made.type !== T.CallExpression) return false;
  if (importOf(model, made.callee) && functionsBehind(project, made.callee).some((fn) => fn.async)) return true;
  return givesPromise(model, made);
}

const givesPromise = (model: Model, call: Node): boolean =>
  call.type === T.CallExpression && factInFile(model, call, ({ promises }) => ({ promises })) !== undefined;

/** Whether a slot keeps what it is given. A library's cache may expire its entries. */
function keepsEntries(model: Model, { slot, node }: Write): boolean {
  if (slot.kind !== 'entry' || node.type === T.AssignmentExpression) return true;
  const table = collectionOf(model, slot);
  if (table?.type !== T.NewExpression && table?.type !== T.CallExpression) return table?.type === T.ObjectExpression;
  if (/^(?:Map|WeakMap|Object\.create)$/.test(model.textOf(table.callee))) return true;
  const expiry = model.nodes(T.Property, table).find((option) => /^(?:ttl|maxAge)$/.test(keyOf(option) ?? ''));
  return (
    factInFile(model, table, ({ rejections }) => rejections) === 'kept' &&
    (!expiry || numberOf(model, expiry.value) >= LONG)
  );
}

/** `Date.now() - fetchedAt > DAY` */
const isLongExpiry = (model: Model, test: Node): boolean =>
  test.type === T.BinaryExpression &&
  /^[<>]/.test(test.operator) &&
  /\bDate\.now\(/.test(model.textOf(test)) &&
  [test.left, test.right].some((side) => numberOf(model, side) >= LONG);

/** A guard that also looks at something else, such as the time or a `failed` flag, can let a new attempt in. */
function mayLetRetry(model: Model, { guard, write }: Route): boolean {
  const { test, emptyIs } = guard;
  if (test.type === T.LogicalExpression && (test.operator === '||') === emptyIs)
    return ![test.left, test.right].every((side) => side === guard.check.node || isLongExpiry(model, side));
  return guardsOf(model, write.slot).some(
    ({ fn, check: { kind } }) => fn === guard.fn && (kind === 'detail' || kind === 'expiry' || kind === 'match'),
  );
}

function faultOf(model: Model, store: Write, attempts: readonly Node[]): 'cached' | 'resetTooSoon' | undefined {
  const value = attempts.find((attempt) => canReject(model, attempt));
  if (!value) return undefined;
  const resets = removalsOf(model, store)
    .filter((node) => runsOnFailure(model, node) || isBesideReject(model, node, value))
    .filter((node) => !isSkippedByFailure(model, node, value));
  if (resets.length === 0) return isEmptiedAnyway(model, store, value) ? undefined : 'cached';
  const attempt = value.type === T.CallExpression ? calleeOf(model, value) : undefined;
  return attempt?.async && resets.every((reset) => resetsTooSoon(model, attempt, reset)) ? 'resetTooSoon' : undefined;
}

/** In `source.then(callback)`, nothing in the callback runs when the source rejects. */
function isSkippedByFailure(model: Model, reset: Node, value: Node): boolean {
  const link = asMethodCall(value);
  const [callback, onFailure] = link?.method === 'then' ? link.call.arguments : [];
  return (
    link !== undefined &&
    callback !== undefined &&
    !onFailure &&
    contains(callback, reset) &&
    canReject(model, link.object)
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

/** `new Promise((resolve, reject) => { ...; slot = null; reject(error); })` */
const isBesideReject = (model: Model, removal: Node, value: Node): boolean =>
  value.type === T.NewExpression &&
  contains(value, removal) &&
  rejectsIn(model, value.arguments[0], functionAround(removal) ?? removal);

function rejectsIn(model: Model, executor: Node | undefined, code: Node): boolean {
  const reject = isFunction(executor) && executor.params[1] ? variableOf(model, executor.params[1]) : undefined;
  return reject !== undefined && mentionsOf(model, reject).some((use) => contains(code, use));
}

/** Whether the slot is emptied however the attempt ends: ahead of the store, by a timer, or as the attempt starts. */
function isEmptiedAnyway(model: Model, store: Write, value: Node): boolean {
  const isAhead = (clear: Write): boolean =>
    clear.fn === store.fn && startOf(clear) < startOf(store) && !isAskedFor(model, clear);
  const isTimed = ({ fn }: Write): boolean => /^set(?:Timeout|Interval)$/.test(nameCalledBy(fn?.parent) ?? '');
  return writesOf(model, store.slot)
    .filter((write) => empties(model, write))
    .some((clear) => isAhead(clear) || isTimed(clear) || isClearedAtStart(model, clear, value));
}

/** `if (refresh) slot = null;` helps only the callers who know to ask. */
function isAskedFor(model: Model, { node }: Write): boolean {
  const branch = closest(node, (at) => at.type === T.IfStatement || isFunction(at));
  return (
    branch?.type === T.IfStatement && branch.test.type === T.Identifier && derivesFrom(model, branch.test, isParameter)
  );
}

/** A batch that takes itself out of the slot as it starts, before anything in it can fail. */
function isClearedAtStart(model: Model, clear: Write, value: Node): boolean {
  if (!contains(value, clear) || !clear.fn?.async || isSkippedByFailure(model, clear.node, value)) return false;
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
