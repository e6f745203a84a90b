import { type Write, writesOf } from '../../../model/accesses.js';
import { calleeOf } from '../../../model/calls.js';
import { guardsOf } from '../../../model/guards.js';
import type { Model } from '../../../model/model.js';
import { firstYieldBetween } from '../../../model/order.js';
import type { Route } from '../../../model/routes.js';
import { empties } from '../../../model/stores.js';
import {
  callTaking,
  closest,
  contains,
  functionAround,
  type Node,
  startOf,
  T,
  unwrap,
  userOf,
} from '../../../model/syntax.js';
import { mentionsOf, variableOf } from '../../../model/variables.js';
import { callsOf } from '../../../project/callers.js';
import type { Project } from '../../../project/project.js';
import { usesOfSlot } from '../../../project/slot-uses.js';
import { refuse, type RewriteContext } from '../../rewrite.js';
import { shown } from '../../survey.js';
import type { Filler } from '../filler.js';
import { spanOf } from '../statements.js';
import { onlyPutsAway } from './closing.js';
import { Run } from './run.js';

/** Whether a use of the slot is by code that fills it, or that has just asked the getter. */
function isAsked(model: Model, { guard, write }: Route, use: Node): boolean {
  const writes = writesOf(model, write.slot);
  const fn = functionAround(use);
  const calls = model.nodes(T.CallExpression, fn).filter((call) => guard.fn && calleeOf(model, call) === guard.fn);
  const stores = writes.filter((other) => !empties(model, other) && other.fn && contains(other.fn, use));
  const isFresh = (node: Node): boolean =>
    functionAround(node) === fn &&
    startOf(node) <= startOf(use) &&
    (userOf(node).type === T.AwaitExpression || !firstYieldBetween(model, node, use));
  return (
    calls.some(isFresh) ||
    stores.some(({ node }) => isFresh(node)) ||
    (stores.length > 0 && guardsOf(model, write.slot).some(({ check }) => check.read === use || isFresh(check.read)))
  );
}

/** Whether every failure after a write passes a `catch` or `finally` of the set-up that takes the write back. */
export function isUndone(model: Model, { shared }: Filler, write: Write): boolean {
  const waits = model.nodes(T.AwaitExpression, spanOf(shared));
  return writesOf(model, write.slot).some((other) => {
    const statement = closest(other.node, ({ type }) => type === T.TryStatement);
    if (statement?.type !== T.TryStatement || contains(statement.block, other) || !empties(model, other)) return false;
    return contains(spanOf(shared), statement) && waits.every((wait) => contains(statement, wait));
  });
}

/**
 * Whether other code works with an early store's value without asking the getter. Taking the store back on a failure
 * would throw away what that code has done to it, and leave it nothing to work with.
 */
export function isUsedMeanwhile({ model, project }: RewriteContext, { route, shared, fn }: Filler): boolean {
  const { slot, value } = route.write;
  if (!value || unwrap(value).type === T.Literal) return false;
  const writes = writesOf(model, slot);
  const run = new Run(project, shared, { guesses: false });
  const isSetUps = (use: Node): boolean => {
    const home = functionAround(use);
    return run.includes(use) && (!home || callsOf(project, home).every((call) => run.includes(call)));
  };
  const isOwn = (use: Node): boolean =>
    project.modelOf(use) === model &&
    (contains(fn, use) ||
      isAsked(model, route, use) ||
      writes.some(
        (other) => contains(other.target, use) || (empties(model, other) && other.fn === functionAround(use)),
      ));
  return usesOfSlot(project, model, slot).some((use) => !isOnlyTested(use) && !isOwn(use) && !isSetUps(use));
}

function isOnlyTested(use: Node): boolean {
  const user = userOf(use);
  if (user.type === T.LogicalExpression)
    return (user.operator === '&&' && unwrap(user.left) === use) || isOnlyTested(user);
  return (
    [T.UnaryExpression, T.BinaryExpression, T.ExportSpecifier].includes(user.type) ||
    ('test' in user && user.test !== null && unwrap(user.test) === use)
  );
}

/**
 * A failure will empty the slot, which to any other code then looks as if nothing had been tried. So each use of the
 * slot must be by code that fills it, has just asked the getter, or only puts it away.
 */
export function checkFailureIsUnseen({ model, project }: RewriteContext, route: Route): void {
  const { guard, write } = route;
  const writes = writesOf(model, write.slot);
  const isPutAway = (use: Node): boolean =>
    writes.some((other) => empties(model, other) && other.fn === functionAround(use)) &&
    onlyPutsAway(model, write.slot, functionAround(use));
  const isWritten = (use: Node): boolean => writes.some(({ node }) => contains(node, use));
  const isOwn = (use: Node): boolean =>
    project.modelOf(use) === model && (isWritten(use) || isAsked(model, route, use) || isPutAway(use));
  const isAssigned = (use: Node): boolean =>
    userOf(use).type === T.AssignmentExpression && startOf(userOf(use)) === startOf(use);
  if (!usesOfSlot(project, model, write.slot).every((use) => isOwn(use) || isAssigned(use)))
    refuse('other code looks at it without asking for it, and would miss the failure');
  const keeper = guard.fn && callsOf(project, guard.fn).find((call) => !isOnlyWaitedFor(project, call, 0));
  if (keeper)
    refuse(`${shown(project.modelOf(keeper).path)} hands its promise on, and may have to find the same failure again`);
}

/** Whether nothing but its outcome is taken from a promise. A renderer, for one, knows a failure by its promise. */
function isOnlyWaitedFor(project: Project, promise: Node, depth: number): boolean {
  const [model, user, taker] = [project.modelOf(promise), userOf(promise), callTaking(promise)];
  if (taker) return model.textOf(taker.callee).startsWith('Promise.');
  const fn =
    user.type === T.ReturnStatement || user.type === T.ArrowFunctionExpression ? functionAround(promise) : undefined;
  if (fn)
    return fn.async || depth > 2 || callsOf(project, fn).every((call) => isOnlyWaitedFor(project, call, depth + 1));
  const local = user.type === T.VariableDeclarator ? variableOf(model, user.id) : undefined;
  if (local) return mentionsOf(model, local).every((use) => isOnlyWaitedFor(project, use, depth + 1));
  return user.type !== T.ThrowStatement && user.type !== T.JSXExpressionContainer;
}
