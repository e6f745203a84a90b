import { writesInside, writesOf } from '../../model/accesses.js';
import { nameOfFunction, returnedBy, slotHolding } from '../../model/calls.js';
import { type Model } from '../../model/model.js';
import { exits } from '../../model/order.js';
import { type Route, type Step } from '../../model/routes.js';
import { isWithin, slotOf } from '../../model/slots.js';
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
  lastName,
  type Node,
  startOf,
  statementAround,
  statementsIn,
  T,
} from '../../model/syntax.js';
import { isConstant, isEmptyValue } from '../../model/values.js';
import { functionDeclaring, isParameter, variablesIn } from '../../model/variables.js';
import { isFlagWrite, mentionsSlot } from './attempts.js';
import { isOnlyOnFailure } from './failures.js';
import { speaksOfEnding, speaksOfSettingUp } from './vocabulary.js';
/** Whether a guard asks "has this been made yet?", and not "is it a different one?" or "was I misused?". */
export function asksIfMade(model: Model, route: Route): boolean {
  const { guard, write } = route;
  const { check, whenFilled, fn, branch } = guard;
  if (check.kind === 'match' || isLoop(branch) || isOnlyOnFailure(model, write)) return false;
  if (
    check.kind === 'state' &&
    !(write.value && isConstant(write.value)) &&
    model.textOf(check.comparedWith ?? branch).length > 5
  )
    return false;
  const names = [
    write.slot.name,
    write.slot.kind === 'entry' ? write.slot.parent?.name : undefined,
    fn && nameOfFunction(model, fn),
  ];
  const helpers = route.steps
    .map(({ node }) => (node.type === T.CallExpression ? lastName(node.callee) : undefined))
    .slice(0, -1);
  if (
    [...names, ...helpers].some(speaksOfEnding) ||
    (write.value && isConstant(write.value) && speaksOfEnding(model.textOf(write.value)))
  )
    return false;
  if (!isPurposeOfGuard(model, route)) return false;
  if (!whenFilled) return true;
  const onlyThrows =
    exits(whenFilled) &&
    model.nodes(T.ReturnStatement, whenFilled).length === 0 &&
    model.nodes(T.ThrowStatement, whenFilled).length > 0;
  const toggles =
    branch.type === T.IfStatement &&
    branch.alternate !== null &&
    writesInside(model, whenFilled).some((other) => other.slot === write.slot && empties(model, other));
  return !onlyThrows && !toggles;
}

const MAX_STATEMENTS = 6;

/** Whether filling the slot is what the guard is there for, as opposed to something that happens further down. */
function isPurposeOfGuard(model: Model, { guard, write, steps }: Route): boolean {
  const { fn, check, test, region, branch } = guard;
  const around = closest(branch, (node) => isLoop(node) || isFunction(node));
  if (!fn || around !== fn || steps.some(isTimer)) return false;
  if (steps.filter(({ node }, index) => index > 0 && slotHolding(model, functionAround(node) ?? fn)).length > 2)
    return false;
  if (
    writesOf(model, write.slot).some(
      (other) =>
        other.fn === fn &&
        !empties(model, other) &&
        endOf(other) < startOf(branch) &&
        statementAround(other.node).parent === fn.body,
    )
  )
    return false;
  if (comparesArgument(model, test, check.node, fn)) return false;
  if (
    check.kind === 'state' &&
    isFlagWrite(write) &&
    !/^(?:true|false|0)$/.test(model.textOf(check.comparedWith ?? test))
  ) {
    return write.value !== undefined && steps.length === 1 && speaksOfSettingUp(model.textOf(write.value));
  }
  const isSmall =
    branch.type !== T.IfStatement ||
    (statementsIn(guard.emptyIs ? branch.consequent : branch.parent) ?? []).filter((statement) =>
      contains(region, statement),
    ).length <= MAX_STATEMENTS;
  const stored = write.value && slotOf(model, write.value);
  const isReturned = returnedBy(model, fn).some((result) =>
    mentionsSlot(model, result, (slot) => isWithin(slot, write.slot) || slot === stored),
  );
  return isSmall || isReturned || speaksOfSettingUp(nameOfFunction(model, fn));
}

/** A store from a timer is a delay or a debounce, unless a promise waits for it. */
const isTimer = ({ node }: Step): boolean =>
  node.type === T.CallExpression &&
  lastName(node.callee) === 'setTimeout' &&
  lastName(callTaking(functionAround(node) ?? node)?.callee ?? node) !== 'Promise';

/** `if (x && last === id)` asks whether this is the same request as before. */
function comparesArgument(model: Model, test: Node, own: Node, fn: FunctionNode): boolean {
  return model.nodes(T.BinaryExpression, test).some((comparison) => {
    const isEquality =
      /^[!=]=/.test(comparison.operator) && !contains(comparison, own) && !isEmptyValue(comparison.right);
    return (
      isEquality &&
      variablesIn(model, comparison).some(({ variable }) => isParameter(variable) && functionDeclaring(variable) === fn)
    );
  });
}
