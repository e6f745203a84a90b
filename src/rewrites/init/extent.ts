import { referencesOf } from '../../model/accesses.js';
import type { Model } from '../../model/model.js';
import { exits } from '../../model/order.js';
import type { Route } from '../../model/routes.js';
import { slotOf } from '../../model/slots.js';
import { contains, functionAround, type Node, statementAround, T, unwrap } from '../../model/syntax.js';
import { functionDeclaring, initOf, type Variable, variableOf, variablesIn } from '../../model/variables.js';
import { editedText, replace } from '../edits.js';
import { refuse } from '../rewrite.js';
import type { Filler } from './filler.js';
import {
  bodyOf,
  essenceOf,
  hasYield,
  isPure,
  isRemark,
  returnsIn,
  siblingsAfter,
  spanOf,
  statementsAfter,
} from './statements.js';

export function regionStatements({ guard, steps }: Route): readonly Node[] {
  const { branch } = guard;
  if (branch.type !== T.IfStatement) return refuse('its guard is not an `if`');
  const arm = guard.emptyIs ? branch.consequent : branch.alternate;
  return arm && contains(arm, steps[0].node) ? bodyOf(arm) : siblingsAfter(statementAround(branch));
}

/** The expressions in `code` that give the slot's value: the slot, the local that is stored, or a local copy. */
export function mentionsOfValue(model: Model, { write }: Route, code: Node): Node[] {
  const stored = write.value && variableOf(model, write.value);
  const locals = variablesIn(model, code).filter(({ variable }) => {
    const init = initOf(variable);
    return variable !== write.slot.variable && (variable === stored || (init && slotOf(model, init) === write.slot));
  });
  const direct = referencesOf(model, write.slot).filter((reference) => contains(code, reference));
  return [...direct, ...locals.map(({ node }) => node).filter((node) => !direct.some((own) => contains(own, node)))];
}

/** A statement, however it spells the slot's value. */
const gistOf = (model: Model, route: Route, statement: Node): string =>
  essenceOf(
    editedText(
      model,
      statement,
      mentionsOfValue(model, route, statement).map((node) => replace(node, '@')),
    ),
  );

/** What only a caller that finds the slot filled goes on to run. */
function filledPath({ guard }: Route, region: readonly Node[]): Node[] {
  const arm = guard.whenFilled ? bodyOf(guard.whenFilled) : [];
  const isSkipped = exits(region.at(-1)) && !exits(guard.whenFilled);
  return [...arm, ...(isSkipped ? statementsAfter(guard.branch).filter((later) => !region.includes(later)) : [])];
}

/** `local = slot`, where a joiner is handed the value in that local; or `slot.usedAt = Date.now()`, of a value just made. */
function isImpliedByJoining(model: Model, route: Route, expression: Node): boolean {
  if (expression.type !== T.AssignmentExpression || expression.operator !== '=') return false;
  const { left, right } = expression;
  const isValue = (node: Node): boolean => mentionsOfValue(model, route, node).includes(unwrap(node));
  if (left.type === T.MemberExpression) return isValue(left.object) && model.textOf(right) === 'Date.now()';
  const stored = route.write.value && variableOf(model, route.write.value);
  const isLocal =
    stored !== undefined && stored === variableOf(model, left) && functionDeclaring(stored) === route.guard.fn;
  return isLocal && isValue(right);
}

/** Whether a caller loses nothing if it does not run a statement of the filled path. */
function isDispensable(model: Model, route: Route, statement: Node, region: readonly Node[]): boolean {
  if (statement.type === T.IfStatement) {
    const arms = [statement.consequent, ...(statement.alternate ? [statement.alternate] : [])].flatMap(bodyOf);
    return isPure(model, statement.test) && arms.every((inner) => isDispensable(model, route, inner, region));
  }
  if (statement.type !== T.ExpressionStatement) return statement.type !== T.ThrowStatement && isPure(model, statement);
  if (isImpliedByJoining(model, route, statement.expression)) return true;
  const isRepeated = essenceOf(model.textOf(spanOf(region))).includes(essenceOf(model.textOf(statement)));
  const isOnValue = mentionsOfValue(model, route, statement).some(({ range }) => range[0] === statement.range[0]);
  return isRemark(model, statement) && !isRepeated && !isOnValue;
}

/** The statements at the end of the region that every caller runs, whether it finds the slot filled or not. */
function owedToEachCaller(
  model: Model,
  route: Route,
  region: readonly Node[],
  callback: Variable | undefined,
): readonly Node[] {
  const isAnswer = (statement: Node): boolean => {
    const mentions = variablesIn(model, statement);
    const isDeferred = (call: Node & { callee: Node }): boolean =>
      /^(?:process\.nextTick|setImmediate|setTimeout|queueMicrotask)$/.test(model.textOf(call.callee));
    const isCallback = (call: Node & { callee: Node }): boolean => variableOf(model, call.callee) === callback;
    return (
      mentions.some(({ variable }) => variable === callback) &&
      model.nodes(T.CallExpression, statement).every((call) => isCallback(call) || isDeferred(call))
    );
  };
  const path = filledPath(route, region).filter((statement) => !isAnswer(statement));
  const first = path.findIndex((statement) => !isDispensable(model, route, statement, region));
  if (first < 0) return [];
  const isBareReturn = (statement: Node): boolean => statement.type === T.ReturnStatement && !statement.argument;
  const gists = (code: readonly Node[]): string[] =>
    code.filter((statement) => !isBareReturn(statement)).map((statement) => gistOf(model, route, statement));
  const owed = gists(path.slice(first)).join();
  const start = region.findIndex((_, index) => gists(region.slice(index)).join() === owed);
  return start < 0 ? refuse('callers that find it filled do work of their own') : region.slice(start);
}

/** Whether two callers could tell that they got one and the same result of an expression. */
function makesObject(model: Model, result: Node): boolean {
  const { type } = unwrap(result);
  return type === T.ObjectExpression || type === T.ArrayExpression || model.nodes(T.SpreadElement, result).length > 0;
}

export interface Bounds {
  /** The wait that ends a set-up which began with the store. */
  readonly setUp: Node | undefined;
  readonly removed: ReadonlySet<Node>;
  /** The parameter through which the getter answers. Every caller still gets its answer. */
  readonly callback: Variable | undefined;
  /** Whether code uses something by which callers differ. */
  readonly isCallers: (code: Node) => boolean;
}

/** Divides a guard's region into what callers can share, and what each must still run. */
export function extentOf(model: Model, route: Route, bounds: Bounds): Pick<Filler, 'shared' | 'rest'> {
  const { setUp, removed, isCallers, callback } = bounds;
  const region = regionStatements(route).filter((statement) => !removed.has(statement));
  const isCore = (statement: Node): boolean =>
    contains(statement, route.steps[0].node) || (setUp !== undefined && contains(statement, setUp));
  const isEarlyExit = (statement: Node): boolean =>
    statement.type === T.IfStatement &&
    exits(statement.consequent) &&
    !statement.alternate &&
    !hasYield(model, statement) &&
    !isCore(statement) &&
    isPure(model, statement.test);
  if (setUp && !contains(spanOf(region), setUp) && functionAround(setUp) === route.guard.fn)
    refuse('its set-up goes on after the `if` that starts it');

  // A caller that came during an early store never met those exits, and must not begin to.
  const work = region.slice(setUp ? 0 : region.findIndex((statement) => !isEarlyExit(statement)));
  const [last, ...others] = work.toReversed();
  const result = last?.type === T.ReturnStatement && !isCore(last) ? last.argument : null;
  const isOwnResult =
    result &&
    isPure(model, result) &&
    !mentionsOfValue(model, route, result).includes(unwrap(result)) &&
    (isCallers(result) || (makesObject(model, result) && returnsIn(model, others).length === 0));
  const owed = owedToEachCaller(model, route, region, callback);
  if (owed.some(isCore)) refuse('callers that find it filled do work of their own');
  const rest = owed.length === 0 && last && isOwnResult ? [last] : owed;
  const shared = work.filter((statement) => !rest.includes(statement));
  for (const { argument } of returnsIn(model, shared)) {
    const copies = argument ? model.nodes(T.SpreadElement, argument) : [];
    if (copies.some((copy) => mentionsOfValue(model, route, copy).length > 0))
      refuse('each caller gets a copy of its own');
  }
  return { shared, rest };
}
