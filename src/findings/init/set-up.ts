import { readsOf, type Write, writesInside, writesOf } from '../../model/accesses.js';
import { calleeOf, returnedBy } from '../../model/calls.js';
import type { Guard } from '../../model/guards.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import { type Model, spansInside } from '../../model/model.js';
import { canPrecede, yieldsBetween } from '../../model/order.js';
import { functionsRunBy } from '../../model/reach.js';
import type { Route } from '../../model/routes.js';
import { rootOf, type Slot, slotOf } from '../../model/slots.js';
import { empties, madeBy } from '../../model/stores.js';
import {
  asMethodCall,
  callTaking,
  contains,
  endOf,
  functionAround,
  type FunctionNode,
  isFunction,
  lastName,
  methodCallOn,
  type Node,
  startOf,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { factInFile } from '../../model/usages.js';
import { isPromise } from '../../model/values.js';
import { functionDeclaring, isParameter, mentionsOf, valueOf, variablesIn } from '../../model/variables.js';
import { isFlagWrite } from './attempts.js';
import { isOnlyOnFailure } from './failures.js';
import { mentionsSlot } from './mentions.js';
import { comesAfter, isInFunctionsOf, isNewPromise, resultsOf, valuesIn } from './shapes.js';

/**
 * The wait that finishes setting up what a route has already stored, if there is one:
 *
 *     if (!slot) { slot = new Client(); await slot.connect(); }
 */
export function setUpAfter(model: Model, route: Route): Node | undefined {
  const waits = waitsAfter(model, route);
  if (waits.length === 0 || isUndoneOnSuccess(model, route)) return undefined;
  if (isFlagWrite(route.write)) return treatsFirstCallApart(model, route) ? undefined : waits[0];
  if (!isBuilt(madeBy(model, route.write))) return undefined;
  return waits.find(
    (wait) =>
      touchesValue(model, route, wait) || fillsValueIn(model, route, wait) || fillsCompanionIn(model, route, wait),
  );
}

/** Where the route's functions wait for something after the write, still inside the guard's region. */
function waitsAfter(model: Model, { guard, write, steps }: Route): Node[] {
  if (steps.some(({ timing }) => timing === 'later')) return [];
  return steps.flatMap(({ node }, index) => {
    const fn = functionAround(node);
    const limit = index === 0 ? guard.region : fn;
    if (!fn || !limit || steps.slice(index + 1).some(({ timing }) => timing !== 'now')) return [];
    const isLast = index === steps.length - 1;
    const awaits = [...yieldsBetween(model, node, undefined, limit)].filter(
      (point) => isLast || !contains(point, node),
    );
    const chains = returnedBy(model, fn).filter(
      (result) => contains(limit, result) && isPendingAfter(model, node, result),
    );
    const promise = isLast && !storesWaitingList(model, write) ? promiseResolvedLaterBy(model, fn) : undefined;
    return [...awaits, ...chains, ...(promise ? [promise] : [])];
  });
}

const isSettled = (model: Model, result: Node): boolean => /^Promise\.(?:resolve|reject)\(/.test(model.textOf(result));

/** `STEP; return connect().then(...);` */
const isPendingAfter = (model: Model, step: Node, result: Node): boolean =>
  !contains(result, step) && canPrecede(step, result) && isPromise(model, result) && !isSettled(model, result);

/** `slot = [resolve]` */
const storesWaitingList = (model: Model, { value, node }: Write): boolean =>
  /^(?:\[|\{|new (?:Set|Map)\b)/.test(model.textOf(value ?? node));

/** `new Promise((resolve) => { ...; script.onload = resolve; })`, seen from its executor. */
function promiseResolvedLaterBy(model: Model, executor: FunctionNode): Node | undefined {
  const promise = callTaking(executor);
  const [resolve] = executor.params;
  if (!isNewPromise(promise) || !resolve) return undefined;
  const isCalledAtOnce = (use: Node): boolean =>
    functionAround(use) === executor && userOf(use).type === T.CallExpression && !callTaking(use);
  const slot = slotOf(model, resolve);
  return slot && !readsOf(model, slot).every(isCalledAtOnce) ? promise : undefined;
}

/**
 * A branch for the first call that returns something of its own is not a set-up for the other calls:
 *
 *     if (!seen) { seen = true; return await first(); } return other();
 */
function treatsFirstCallApart(model: Model, { guard, write }: Route): boolean {
  if (guard.whenFilled) return false;
  const returnsItsOwn = model
    .nodes(T.ReturnStatement, guard.region)
    .some((exit) => exit.argument && functionAround(exit) === guard.fn && !contains(exit, write));
  const isOtherCall = (result: Node): boolean =>
    comesAfter(guard, result) && result.type === T.CallExpression && !isSettled(model, result);
  return returnsItsOwn && resultsOf(model, guard).some(isOtherCall);
}

const BUILDS = new Set([T.NewExpression, T.CallExpression, T.ObjectExpression, T.ArrayExpression]);

function isBuilt(made: Node | undefined): boolean {
  if (made?.type === T.AwaitExpression) return made.argument.type !== T.ImportExpression;
  if (made?.type === T.LogicalExpression) return isBuilt(made.right);
  return made !== undefined && BUILDS.has(made.type);
}

/** `await slot.connect()`, or a wait for a helper that reads the slot or comes back to the guard. */
function touchesValue(model: Model, { guard, write }: Route, wait: Node): boolean {
  const isOnValue = (node: Node): boolean => mentionsSlot(model, node, (slot) => holdsValueOf(model, write, slot));
  if (isOnValue(wait)) return !onlyHandsOn(model, write, wait);
  const started = variablesIn(model, wait).flatMap(({ node }) => asMethodCall(valueOf(model, node)) ?? []);
  if (started.some(({ call, object }) => startOf(call) > startOf(write) && isOnValue(object))) return true;
  return [...functionsRunBy(model, [wait])].some(
    (fn) => fn === guard.fn || spansInside(readsOf(model, write.slot), fn).length > 0,
  );
}

/** `await save(slot)` out of sight, or to a function of the file that does nothing to its parameter, finishes nothing. */
function onlyHandsOn(model: Model, write: Write, wait: Node): boolean {
  const call = wait.type === T.AwaitExpression ? unwrap(wait.argument) : wait;
  if (call.type !== T.CallExpression || mentionsSlot(model, call.callee, (slot) => holdsValueOf(model, write, slot)))
    return false;
  const callee = calleeOf(model, call);
  if (!callee) {
    const isCombined = call.arguments.some(
      (argument) => isFunction(argument) || model.nodes(T.CallExpression, argument).length > 0,
    );
    return !isCombined && !['opens', 'writes', 'makes'].includes(factInFile(model, call, ({ does }) => does) ?? '');
  }
  const parameters = model.scopes.getDeclaredVariables(callee).filter(isParameter);
  const isChanged = writesInside(model, callee).some(({ slot }) =>
    parameters.some((one) => rootOf(slot).variable === one),
  );
  return !isChanged && !parameters.some((one) => mentionsOf(model, one).some(methodCallOn));
}

/** `slot.rows = await load()` */
function fillsValueIn(model: Model, { guard, write }: Route, wait: Node): boolean {
  return writesInside(model, guard.region).some((later) => {
    const { parent } = later.slot;
    if (endOf(later) <= startOf(wait) || later.how === 'update' || isClock(model, later.value)) return false;
    return parent !== undefined && holdsValueOf(model, write, parent);
  });
}

const isClock = (model: Model, value: Node | undefined): boolean =>
  value !== undefined && /^(?:Date\.now\(|performance\.now\(|new Date\b)/.test(model.textOf(value));

/** `slot = make(); other = await open();` under the guard on `slot` alone. */
const fillsCompanionIn = (model: Model, { guard, write }: Route, wait: Node): boolean =>
  !guard.whenFilled &&
  writesInside(model, guard.region).some(
    (other) =>
      other.slot !== write.slot &&
      other.value !== undefined &&
      contains(other.value, wait) &&
      lifetimeOf(model, other.slot) !== 'call',
  );

const holdsValueOf = (model: Model, write: Write, slot: Slot): boolean =>
  slot === write.slot || localsHolding(model, write).includes(slot);

/** The local variables that hold what a write stores, or a part of it: `a` in `x = a`, `x = { a }` and `a = x = make()`. */
function localsHolding(model: Model, { value, node, fn }: Write): (Slot | undefined)[] {
  const [stored, user] = [value && valueOf(model, value), userOf(node)];
  const parts = stored?.type === T.ObjectExpression ? valuesIn(stored) : [];
  const chained = [user.type === T.VariableDeclarator ? user.id : user, value && unwrap(value)].map((link) =>
    link?.type === T.AssignmentExpression ? link.left : link,
  );
  return [...parts, ...chained]
    .map((name) => name && slotOf(model, name))
    .filter((slot) => slot?.variable && !isParameter(slot.variable) && functionDeclaring(slot.variable) === fn);
}

/** A slot that is emptied again when all went well marks work in progress, not a result. */
export function isUndoneOnSuccess(model: Model, route: Route): boolean {
  return writesOf(model, route.write.slot).some(
    (other) =>
      startOf(other) > startOf(route.write) &&
      isInFunctionsOf(route, other) &&
      reopens(model, other, route.guard) &&
      !isOnlyOnFailure(model, other) &&
      !isOnEvent(route, other),
  );
}

/** `slot = null`, or `state = 'idle'` for the guard `if (state === 'idle')`. */
function reopens(model: Model, write: Write, { emptyIs, check }: Guard): boolean {
  if (empties(model, write)) return true;
  if (!write.value || !emptyIs || !check.comparedWith) return false;
  return model.textOf(write.value) === model.textOf(check.comparedWith);
}

/** `client.on('close', () => { slot = null; })` */
function isOnEvent({ guard, write }: Route, { fn }: Write): boolean {
  if (fn === write.fn || fn === guard.fn) return false;
  const call = fn && callTaking(fn);
  return !/^(?:then|finally|setTimeout)$/.test((call && lastName(call.callee)) ?? '');
}
