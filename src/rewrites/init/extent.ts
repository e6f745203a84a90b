import type { RaceFinding } from '../../findings/init/races.js';
import { writesInside } from '../../model/accesses.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { exits } from '../../model/order.js';
import type { Route } from '../../model/routes.js';
import { rootOf, thisAt } from '../../model/slots.js';
import {
  baseOf,
  callOf,
  callTaking,
  closest,
  contains,
  functionAround,
  lastName,
  methodCallOn,
  type Node,
  statementAround,
  T,
  type TSESTree,
  userOf,
} from '../../model/syntax.js';
import { isChainMethod, isExecutor } from '../../model/values.js';
import {
  derivesFrom,
  functionDeclaring,
  isParameter,
  mentionsOf,
  type Variable,
  variableOf,
  variablesIn,
} from '../../model/variables.js';
import { refuse } from '../rewrite.js';
import { bodyOf, hasYield, isLogging, isPure, returnsIn, siblingsAfter, spanOf } from './statements.js';

/** The statements of a guard's region that callers can share, and those after them that each must run itself. */
export interface Extent {
  readonly shared: readonly Node[];
  readonly rest: readonly Node[];
}

export function regionStatements({ guard, steps }: Route): readonly Node[] {
  const { branch } = guard;
  if (branch.type !== T.IfStatement) return refuse('its guard is not an `if`');
  const arm = guard.emptyIs ? branch.consequent : branch.alternate;
  return arm && contains(arm, steps[0].node) ? bodyOf(arm) : siblingsAfter(statementAround(branch));
}

/** Tells whether code uses an argument by which calls that share an attempt may differ. */
export function argumentTest(model: Model, { guard }: Route, key: Node | undefined): (node: Node) => boolean {
  const isKey = (variable: Variable): boolean => key !== undefined && variableOf(model, key) === variable;
  const isArgument = (variable: Variable): boolean =>
    isParameter(variable) && functionDeclaring(variable) === guard.fn && !isKey(variable);
  return (node) => variablesIn(model, node).some(({ variable }) => isArgument(variable));
}

/** Whether code uses a `this`, or a variable of an outer function, that callers of a process-wide slot do not share. */
export function usesSurroundings(model: Model, { guard, write }: Route, node: Node): boolean {
  if (lifetimeOf(model, write.slot) !== 'process') return false;
  const root = rootOf(write.slot);
  const isOtherObject = (self: Node): boolean =>
    thisAt(model, self)?.kind === 'instance' && thisAt(model, self) !== root;
  const isOuterLocal = (variable: Variable): boolean => {
    const owner = functionDeclaring(variable);
    const declaresSlot = owner === (root.variable && functionDeclaring(root.variable));
    return owner !== undefined && owner !== guard.fn && contains(owner, guard) && !declaresSlot;
  };
  return (
    model.nodes(T.ThisExpression, node).some(isOtherObject) ||
    variablesIn(model, node).some(({ variable }) => isOuterLocal(variable))
  );
}

/** Whether a caller that finds the slot filled does nothing but return it. */
function onlyReturns(model: Model, arm: Node | undefined): boolean {
  return (arm ? bodyOf(arm) : []).every((statement) => {
    if (statement.type === T.IfStatement) return onlyReturns(model, statement.consequent) && !statement.alternate;
    if (statement.type === T.VariableDeclaration) return isPure(model, statement);
    return (
      isLogging(model, statement) ||
      (statement.type === T.ReturnStatement && (!statement.argument || isPure(model, statement.argument)))
    );
  });
}

export function extentOf(
  model: Model,
  { setUp }: RaceFinding,
  route: Route,
  usesArguments: (node: Node) => boolean,
  removed: ReadonlySet<Node>,
): Extent {
  const { guard, steps } = route;
  const region = regionStatements(route).filter((statement) => !removed.has(statement));
  const isCore = (statement: Node): boolean =>
    contains(statement, steps[0].node) || (setUp !== undefined && contains(statement, setUp));
  const isEarlyExit = (statement: Node): boolean =>
    statement.type === T.IfStatement &&
    exits(statement.consequent) &&
    !statement.alternate &&
    !hasYield(model, statement) &&
    !isCore(statement) &&
    isPure(model, statement.test);
  const start = region.findIndex((statement) => !isEarlyExit(statement));
  const lastCore = region.findLastIndex(isCore);
  if (setUp && !contains(spanOf(region), setUp) && functionAround(setUp) === guard.fn)
    refuse('its set-up goes on after the `if` that starts it');
  const hasOwnWork = !onlyReturns(model, guard.whenFilled);
  const fillsMore = (statement: Node): boolean =>
    writesInside(model, statement).some(({ slot }) => lifetimeOf(model, slot) !== 'call');
  const isPerCaller = (statement: Node): boolean => {
    if (statement.type === T.ReturnStatement) {
      if (!statement.argument) return false;
      if (usesArguments(statement)) return true;
      return isPure(model, statement.argument) ? usesSurroundings(model, route, statement) : hasOwnWork;
    }
    return (
      hasOwnWork &&
      !fillsMore(statement) &&
      !isLogging(model, statement) &&
      (usesArguments(statement) || repeats(model, guard.whenFilled, statement))
    );
  };
  const end = region.findIndex((statement, index) => index > lastCore && isPerCaller(statement));
  const [shared, rest] = end < 0 ? [region.slice(start), []] : [region.slice(start, end), region.slice(end)];
  if (hasOwnWork && rest.length === 0)
    refuse('callers that find it filled do work that the first caller does as part of its set-up');
  if (rest.some(fillsMore) && !hasOwnWork) refuse('part of its set-up depends on each caller');
  checkArguments(model, route, shared, usesArguments);
  checkNothingOwed(model, route, shared, usesArguments);
  return { shared, rest };
}

function repeats(model: Model, arm: Node | undefined, statement: Node): boolean {
  const calleesIn = (node: Node): string[] =>
    model.nodes(T.CallExpression, node).map(({ callee }) => lastName(callee) ?? '');
  return arm !== undefined && calleesIn(statement).some((name) => calleesIn(arm).includes(name));
}

/** The first caller's arguments may shape the value, but nothing may be owed to a later caller's own. */
export function checkArguments(
  model: Model,
  { guard }: Route,
  shared: readonly Node[],
  usesArguments: (node: Node) => boolean,
): void {
  for (const { variable, node } of shared.flatMap((statement) => variablesIn(model, statement))) {
    if (!usesArguments(node)) continue;
    const call = callOf(node) ?? methodCallOn(node)?.call;
    const isServed = (call && userOf(call).type === T.ExpressionStatement && !isLogging(model, userOf(call))) ?? false;
    const isChanged = writesInside(model, statementAround(node)).some(
      ({ slot, target }) => rootOf(slot).variable === variable && baseOf(target) === node,
    );
    const isAlsoForOthers =
      guard.whenFilled !== undefined &&
      mentionsOf(model, variable).some(
        (use) => guard.whenFilled && contains(guard.whenFilled, use) && !isLogging(model, statementAround(use)),
      );
    const taker = callTaking(node);
    const isChecked =
      guard.check.key !== undefined &&
      taker !== undefined &&
      userOf(taker).type === T.ExpressionStatement &&
      taker.arguments.length > 1 &&
      !isLogging(model, userOf(taker)) &&
      !writesInside(model, taker).some((write) => write.node === taker);
    if (isServed || isChecked || isChanged || isAlsoForOthers || /^(?:abort)?signal$/i.test(variable.name))
      refuse(`each caller's \`${variable.name}\` has a part in the set-up`);
  }
}

/**
 * Refuses where both paths do something with what the caller brought, since a caller that joins takes neither:
 *
 *     if (!x) { x = await make(); use(item); return; } use(item);
 */
function checkNothingOwed(
  model: Model,
  route: Route,
  shared: readonly Node[],
  usesArguments: (node: Node) => boolean,
): void {
  const { branch, whenFilled, test } = route.guard;
  const region = regionStatements(route);
  const skipped = exits(region.at(-1)) ? siblingsAfter(branch).filter((statement) => !region.includes(statement)) : [];
  const effects = [...(whenFilled ? [whenFilled] : []), ...skipped]
    .flatMap((code) => model.nodes(T.ExpressionStatement, code))
    .filter((statement) => !isLogging(model, statement));
  const variablesOf = (code: readonly Node[]): Set<Variable> =>
    new Set(code.flatMap((node) => variablesIn(model, node)).map(({ variable }) => variable));
  const [inSetUp, inGuard] = [variablesOf(shared), variablesOf([test])];
  for (const { variable, node } of effects.flatMap((statement) => variablesIn(model, statement))) {
    if (!inSetUp.has(variable) || inGuard.has(variable)) continue;
    if (derivesFrom(model, node, (source) => source.identifiers.some(usesArguments)))
      refuse(`each caller's \`${variable.name}\` has a part in the set-up`);
  }
}

/** Whether what the shared code returns suits every caller. */
export function returnsAlike(
  model: Model,
  route: Route,
  shared: readonly Node[],
  usesArguments: (node: Node) => boolean,
): boolean {
  const { write, steps } = route;
  const isAlike = ({ argument }: TSESTree.ReturnStatement): boolean => {
    if (!argument || contains(argument, steps[0].node)) return true;
    if (usesSurroundings(model, route, argument)) return false;
    const isStored = (variable: Variable): boolean =>
      write.value !== undefined && derivesFrom(model, write.value, (source) => source === variable);
    return variablesIn(model, argument).every(
      ({ variable, node }) =>
        !usesArguments(node) &&
        (isStored(variable) ||
          !derivesFrom(model, node, (source) => source.identifiers.some(usesArguments)) ||
          functionDeclaring(variable) === undefined),
    );
  };
  return returnsIn(model, shared).every(isAlike);
}

/** Refuses unless the guard's function holds a promise that settles only after the store. */
export function checkWaitsForStore({ steps }: Route): void {
  for (const [index, { node }] of steps.slice(0, -1).entries()) {
    const inExecutor = closest(node, isExecutor);
    if (inExecutor && inExecutor.params.length < 2 && steps[index + 1]?.timing === 'chained')
      refuse('its promise never settles when the set-up fails, so later callers would wait for ever');
    if (inExecutor) continue;
    if (steps[index + 1]?.timing === 'later') refuse('it is filled in a callback that no promise waits for');
    let end = node;
    for (let link = methodCallOn(end); link && isChainMethod(link.method); link = methodCallOn(end)) end = link.call;
    const isDropped = userOf(end).type === T.ExpressionStatement || userOf(end).type === T.UnaryExpression;
    const inner = functionAround(steps[index + 1]?.node ?? node);
    if (
      isDropped &&
      (inner?.async === true || steps[index + 1]?.timing !== 'now') &&
      (index > 0 || functionAround(node)?.async)
    )
      refuse('nothing waits for its set-up');
  }
}
