import { type Write, writesInside, writesOf } from '../../model/accesses.js';
import type { Guard } from '../../model/guards.js';
import type { Model } from '../../model/model.js';
import { isWaitedFor } from '../../model/once.js';
import { exits, isUnconditional } from '../../model/order.js';
import type { Route, Step } from '../../model/routes.js';
import { empties } from '../../model/stores.js';
import {
  callTaking,
  closest,
  contains,
  endOf,
  functionAround,
  type FunctionNode,
  isFunction,
  isLoop,
  type Node,
  type Span,
  startOf,
  statementAround,
  T,
} from '../../model/syntax.js';
import { isEmptyValue, isExecutor } from '../../model/values.js';
import { functionDeclaring, isParameter, variableOf, variablesIn } from '../../model/variables.js';
import { mentionsSlot } from './mentions.js';
import { isFlagWrite, storesConstant } from './attempts.js';
import { isOnlyOnFailure } from './failures.js';
import { nameCalledBy, throwsWhenFilled } from './shapes.js';

/** Whether a guard asks "has this been made yet?", and not "is it a different one?" or "was I misused?". */
export function asksIfMade(model: Model, route: Route): boolean {
  const { guard, write } = route;
  if (guard.check.kind === 'match' || isLoop(guard.branch) || isOnlyOnFailure(model, write)) return false;
  if (comparesValueWithState(model, route) || isWatchdog(model, route)) return false;
  return (
    isPurposeOfGuard(model, route) &&
    !onlyThrows(model, guard) &&
    !asksToOverwrite(model, guard) &&
    !toggles(model, route)
  );
}

/** `if (mode === 'manual') mode = await ask();` */
function comparesValueWithState(model: Model, { guard: { check, branch }, write }: Route): boolean {
  if (check.kind !== 'state' || storesConstant(write)) return false;
  return !isEmptyValue(check.comparedWith ?? branch) && model.textOf(check.comparedWith ?? branch) !== 'true';
}

/** `if (slot) throw new Error('Already started');` */
function onlyThrows(model: Model, guard: Guard): boolean {
  const { whenFilled, fn } = guard;
  if (!whenFilled || !exits(whenFilled)) return false;
  const reject = isExecutor(fn) && fn.params[1] && variableOf(model, fn.params[1]);
  if (reject && model.nodes(T.CallExpression, whenFilled).some(({ callee }) => variableOf(model, callee) === reject))
    return true;
  return throwsWhenFilled(model, guard) && model.nodes(T.ReturnStatement, whenFilled).length === 0;
}

/** `setInterval(() => { if (!answered) reconnect(); })` watches a sign of life, and makes nothing that it keeps. */
function isWatchdog(model: Model, { guard: { fn }, write, steps: [first, next] }: Route): boolean {
  const isTick = fn !== undefined && nameCalledBy(callTaking(fn) ?? fn) === 'setInterval';
  const isTime = write.value !== undefined && /^Date\.now\(\)$/.test(model.textOf(write.value));
  return isTick && next !== undefined && !isWaitedFor(first.node) && (storesConstant(write) || isTime);
}

/** `if (slot) { if (!(await confirm())) return; }` goes on to the store for a reason that is not the slot's. */
function asksToOverwrite(model: Model, { whenFilled, slot }: Guard): boolean {
  if (!whenFilled || exits(whenFilled) || mentionsSlot(model, whenFilled, slot)) return false;
  const returns = model.nodes(T.ReturnStatement, whenFilled);
  const waits = model.nodes(T.AwaitExpression, whenFilled).length > 0;
  return waits && returns.length > 0 && returns.every(({ argument }) => !argument || isEmptyValue(argument));
}

/** `if (slot) slot = null; else slot = await make();`, or a queue whose end each caller moves to what it has made. */
function toggles(model: Model, { guard: { branch, whenFilled }, write }: Route): boolean {
  if (!whenFilled || branch.type !== T.IfStatement || branch.alternate === null) return false;
  const local = write.value && variableOf(model, write.value);
  const storesSame = ({ value }: Write): boolean =>
    local !== undefined && value !== undefined && variableOf(model, value) === local;
  return writesInside(model, whenFilled).some(
    (other) => other.slot === write.slot && (empties(model, other) || storesSame(other)),
  );
}

/** Whether filling the slot is what the guard is there for, as opposed to something that happens further down. */
function isPurposeOfGuard(model: Model, route: Route): boolean {
  const { guard, write, steps } = route;
  const { fn, branch } = guard;
  if (!fn || closest(branch, (node) => isLoop(node) || isFunction(node)) !== fn) return false;
  if (steps.some(isDelay)) return false;
  if (isFilledAhead(model, route, fn) || comparesArgument(model, guard)) return false;
  // A flag that is raised only in some outcomes records the outcome.
  return !isFlagWrite(write) || steps.length > 1 || isUnconditional(write.node, bodyOfRegion(guard, write.node));
}

/** The part of a guard's region inside which a node is unconditional if the guard alone decides. */
const bodyOfRegion = ({ region, branch }: Guard, node: Node): Span =>
  branch.type === T.IfStatement && branch.alternate && contains(branch.alternate, node) ? branch.alternate : region;

/** A store from a timer is a delay or a debounce, unless a promise waits for it. */
function isDelay({ node }: Step): boolean {
  if (nameCalledBy(node) !== 'setTimeout') return false;
  return !isExecutor(functionAround(node));
}

/** `slot = read(); if (!slot) ...` */
function isFilledAhead(model: Model, { guard, write }: Route, fn: FunctionNode): boolean {
  return writesOf(model, write.slot)
    .filter((other) => other.fn === fn && endOf(other) < startOf(guard.branch))
    .some((other) => !empties(model, other) && statementAround(other.node).parent === fn.body);
}

/** `if (x && last === id)` asks whether this is the same request as before. */
function comparesArgument(model: Model, { test, check, fn }: Guard): boolean {
  return model
    .nodes(T.BinaryExpression, test)
    .filter((other) => /^[!=]=/.test(other.operator) && !contains(other, check.node) && !isEmptyValue(other.right))
    .flatMap((comparison) => variablesIn(model, comparison))
    .some(({ variable }) => isParameter(variable) && functionDeclaring(variable) === fn);
}
