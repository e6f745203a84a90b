import { writesInside, writesOf } from '../../model/accesses.js';
import { nameOfFunction, slotHolding } from '../../model/calls.js';
import type { Guard } from '../../model/guards.js';
import type { Model } from '../../model/model.js';
import { exits } from '../../model/order.js';
import type { Route, Step } from '../../model/routes.js';
import { isWithin, type Slot, slotOf } from '../../model/slots.js';
import { empties } from '../../model/stores.js';
import {
  closest,
  contains,
  endOf,
  functionAround,
  type FunctionNode,
  isFunction,
  isLoop,
  startOf,
  statementAround,
  statementsIn,
  T,
} from '../../model/syntax.js';
import { isConstant, isEmptyValue, isExecutor } from '../../model/values.js';
import { functionDeclaring, isParameter, variablesIn } from '../../model/variables.js';
import { isFlagWrite, storesConstant } from './attempts.js';
import { isOnlyOnFailure } from './failures.js';
import { mentionsSlot } from './mentions.js';
import { nameCalledBy, nameOfGuardFunction, nameOfSlot, resultsOf, throwsWhenFilled } from './shapes.js';
import { speaksOfEnding, speaksOfSettingUp } from './vocabulary.js';

const MAX_STATEMENTS = 6;
const MAX_HELPERS = 2;

/** As long as `false`. Anything longer is the name of a state. */
const MAX_PLAIN_STATE_LENGTH = 5;

/** Whether a guard asks "has this been made yet?", and not "is it a different one?" or "was I misused?". */
export function asksIfMade(model: Model, route: Route): boolean {
  const { guard, write } = route;
  if (guard.check.kind === 'match' || isLoop(guard.branch) || isOnlyOnFailure(model, write)) return false;
  if (comparesValueWithState(model, route) || endsSomething(model, route)) return false;
  return isPurposeOfGuard(model, route) && !onlyThrows(model, guard) && !toggles(model, route);
}

/** `if (mode === 'manual') mode = await ask();` */
function comparesValueWithState(model: Model, { guard: { check, branch }, write }: Route): boolean {
  if (check.kind !== 'state' || storesConstant(write)) return false;
  return model.textOf(check.comparedWith ?? branch).length > MAX_PLAIN_STATE_LENGTH;
}

/** Whether the slot, the guard's function, a helper on the way or the stored constant is named for an ending. */
function endsSomething(model: Model, { guard, write: { slot, value }, steps }: Route): boolean {
  const name = slot.kind === 'entry' ? nameOfSlot(slot) : slot.name;
  const helpers = steps.slice(0, -1).map(({ node }) => nameCalledBy(node));
  const constant = value && isConstant(value) ? model.textOf(value) : undefined;
  return [name, nameOfGuardFunction(model, guard), ...helpers, constant].some(speaksOfEnding);
}

/** `if (slot) throw new Error('Already started');` */
function onlyThrows(model: Model, guard: Guard): boolean {
  const { whenFilled } = guard;
  if (!whenFilled || !exits(whenFilled)) return false;
  return throwsWhenFilled(model, guard) && model.nodes(T.ReturnStatement, whenFilled).length === 0;
}

/** `if (slot) slot = null; else slot = await make();` */
function toggles(model: Model, { guard: { branch, whenFilled }, write }: Route): boolean {
  if (!whenFilled || branch.type !== T.IfStatement || branch.alternate === null) return false;
  return writesInside(model, whenFilled).some((other) => other.slot === write.slot && empties(model, other));
}

/** Whether filling the slot is what the guard is there for, as opposed to something that happens further down. */
function isPurposeOfGuard(model: Model, route: Route): boolean {
  const { guard, write, steps } = route;
  const { fn, branch } = guard;
  if (!fn || closest(branch, (node) => isLoop(node) || isFunction(node)) !== fn) return false;
  if (steps.some(isDelay) || countHelpers(model, route, fn) > MAX_HELPERS) return false;
  if (isFilledAhead(model, route, fn) || comparesArgument(model, guard)) return false;
  if (isFlagWrite(write) && checksNamedState(model, guard)) {
    return write.value !== undefined && steps.length === 1 && speaksOfSettingUp(model.textOf(write.value));
  }
  return isSmall(guard) || returnsStored(model, route) || speaksOfSettingUp(nameOfFunction(model, fn));
}

/** A store from a timer is a delay or a debounce, unless a promise waits for it. */
function isDelay({ node }: Step): boolean {
  if (nameCalledBy(node) !== 'setTimeout') return false;
  return !isExecutor(functionAround(node));
}

const countHelpers = (model: Model, { steps }: Route, fn: FunctionNode): number =>
  steps.slice(1).filter(({ node }) => slotHolding(model, functionAround(node) ?? fn)).length;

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

/** `state === 'idle'`, but not `done === false`. */
const checksNamedState = (model: Model, { check, test }: Guard): boolean =>
  check.kind === 'state' && !/^(?:true|false|0)$/.test(model.textOf(check.comparedWith ?? test));

function isSmall({ branch, emptyIs, region }: Guard): boolean {
  if (branch.type !== T.IfStatement) return true;
  const statements = statementsIn(emptyIs ? branch.consequent : branch.parent) ?? [];
  return statements.filter((statement) => contains(region, statement)).length <= MAX_STATEMENTS;
}

/** `return slot`, or `slot = made; return made;` */
function returnsStored(model: Model, { guard, write }: Route): boolean {
  const stored = write.value && slotOf(model, write.value);
  const isStored = (slot: Slot): boolean => isWithin(slot, write.slot) || slot === stored;
  return resultsOf(model, guard).some((result) => mentionsSlot(model, result, isStored));
}
