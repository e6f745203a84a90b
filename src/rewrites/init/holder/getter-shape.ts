import { writesOf } from '../../../model/accesses.js';
import { initialOf } from '../../../model/declarations.js';
import type { Model } from '../../../model/model.js';
import { exits } from '../../../model/order.js';
import type { Route } from '../../../model/routes.js';
import { slotOf } from '../../../model/slots.js';
import { empties } from '../../../model/stores.js';
import { type FunctionNode, type Node, startOf, statementAround, T, unwrap, userOf } from '../../../model/syntax.js';
import { isNull, isUndefined } from '../../../model/values.js';
import { type Variable, variableOf } from '../../../model/variables.js';
import { refuse } from '../../rewrite.js';
import { regionStatements } from '../extent.js';
import { bodyOf, returnsIn, siblingsAfter } from '../statements.js';

/**
 * A getter that a holder can stand in for. From its guard on, it does nothing but this, in any spelling:
 *
 *     if (!x) { BEFORE; x = VALUE; AFTER; } return x;
 */
export interface GetterShape {
  readonly fn: FunctionNode;
  /** The statements from the guard to the end of the function, or the expression that is an arrow's body. */
  readonly replaced: readonly Node[];
  readonly before: readonly Node[];
  readonly value: Node;
  /** The statement that stores the value, when it is one of its own. */
  readonly store: Node | undefined;
  readonly after: readonly Node[];
  /** The last expression returned, with its casts. */
  readonly result: Node;
}

/** All that moves into the holder's builder. */
export const codeOf = ({ before, value, after }: GetterShape): Node[] => [...before, value, ...after];

const NOT_A_GETTER = 'its function does more than fill it and return it';

export const isAssignedAfter = (variable: Variable, node: Node): boolean =>
  variable.references.some((reference) => reference.isWrite() && startOf(reference.identifier) > startOf(node));

/** Whether an expression gives what the slot holds: the slot, its store, or the local variable that was stored. */
function givesSlot(model: Model, route: Route, result: Node): boolean {
  const { guard, write } = route;
  const bare = unwrap(result);
  if (bare.type === T.AwaitExpression) return givesSlot(model, route, bare.argument);
  if (bare === write.node || bare === guard.branch || slotOf(model, bare) === write.slot) return true;
  const stored = write.value && variableOf(model, write.value);
  return stored !== undefined && stored === variableOf(model, bare) && !isAssignedAfter(stored, write.node);
}

/** What a statement returns, if that is the slot's value. */
function slotReturnedBy(model: Model, route: Route, statement: Node | undefined): Node | undefined {
  const result = statement?.type === T.ReturnStatement ? statement.argument : undefined;
  return result && givesSlot(model, route, result) ? result : undefined;
}

/** `x ??= VALUE`, `x = x || VALUE` and `x || (x = VALUE)`. */
function shapeOfExpression(model: Model, route: Route, fn: FunctionNode, stored: Node): GetterShape {
  const [{ branch }, { node }] = [route.guard, route.write];
  const fallback = branch.type === T.LogicalExpression ? branch.right : undefined;
  const storesBranch = unwrap(stored) === branch;
  if (!storesBranch && branch !== node && !(fallback && unwrap(fallback) === node)) refuse(NOT_A_GETTER);
  const value = storesBranch ? (fallback ?? refuse(NOT_A_GETTER)) : stored;
  const plain = { fn, before: [], value, store: undefined, after: [] };
  const user = userOf(storesBranch ? node : branch);
  if (user === fn) return { ...plain, replaced: [fn.body], result: fn.body };
  const replaced = [user, ...siblingsAfter(user)];
  const result = slotReturnedBy(model, route, replaced.at(-1));
  if (!result || user.parent !== fn.body || replaced.length > 2) refuse(NOT_A_GETTER);
  return { ...plain, replaced, result };
}

function shapeOfIf(model: Model, route: Route, fn: FunctionNode, value: Node): GetterShape {
  const [{ branch, whenFilled }, { node }] = [route.guard, route.write];
  const region = regionStatements(route);
  const tail = siblingsAfter(branch).filter((statement) => !region.includes(statement));
  const filled = whenFilled ? bodyOf(whenFilled) : [];
  const onlyReturns =
    filled.length + tail.length > 0 &&
    [filled, tail].every((part) => part.length <= 1 && part.every((exit) => slotReturnedBy(model, route, exit)));
  const last = exits(region.at(-1)) ? region.at(-1) : tail[0];
  const result = slotReturnedBy(model, route, last);
  const work = region.filter((statement) => statement !== last);
  if (!result || !onlyReturns || branch.parent !== fn.body || returnsIn(model, work).length > 0) refuse(NOT_A_GETTER);

  const common = { fn, value, result, replaced: [branch, ...siblingsAfter(branch)] };
  if (statementAround(node) === last) return { ...common, before: work, store: last, after: [] };
  const store = userOf(node);
  const at = work.indexOf(store);
  if (at < 0 || store.type !== T.ExpressionStatement) refuse(NOT_A_GETTER);
  return { ...common, before: work.slice(0, at), store, after: work.slice(at + 1) };
}

export function shapeOf(model: Model, route: Route): GetterShape {
  const { guard, write, steps } = route;
  const { fn, branch, check } = guard;
  const testsOnlySlot =
    guard.test === check.node && slotOf(model, check.read) === write.slot && startOf(check.read) >= startOf(branch);
  if (!fn || fn.generator || steps.length > 1 || !write.value || !testsOnlySlot) refuse(NOT_A_GETTER);
  return branch.type === T.IfStatement
    ? shapeOfIf(model, route, fn, write.value)
    : shapeOfExpression(model, route, fn, write.value);
}

/** Refuses unless every value that the slot starts as, or is reset to, is one that the guard counts as empty. */
export function checkEmptyValues(model: Model, { guard, write }: Route): void {
  const { kind } = guard.check;
  const others = writesOf(model, write.slot).filter((other) => other !== write);
  if (!others.every((other) => empties(model, other))) refuse('it is also assigned elsewhere');
  const isEmpty = (value: Node | undefined): boolean =>
    !value || isUndefined(value) ? kind !== 'null' : isNull(value) && kind !== 'undefined';
  const values = [initialOf(model, write.slot), ...others.map(({ value }) => value)];
  if (!/^(?:falsy|nullish|null|undefined)$/.test(kind) || !values.every(isEmpty))
    refuse('its guard and its resets disagree on what is empty');
}
