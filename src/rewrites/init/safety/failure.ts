import { writesOf } from '../../../model/accesses.js';
import { calleeOf } from '../../../model/calls.js';
import { guardsOf } from '../../../model/guards.js';
import { firstYieldBetween } from '../../../model/order.js';
import type { Route } from '../../../model/routes.js';
import { empties } from '../../../model/stores.js';
import { callTaking, contains, functionAround, type Node, startOf, T, userOf } from '../../../model/syntax.js';
import { mentionsOf, variableOf } from '../../../model/variables.js';
import { callsOf } from '../../../project/callers.js';
import type { Project } from '../../../project/project.js';
import { usesOfSlot } from '../../../project/slot-uses.js';
import { refuse, type RewriteContext } from '../../rewrite.js';
import { shown } from '../../survey.js';
import { onlyPutsAway } from './closing.js';

/**
 * A failure will empty the slot, which to any other code then looks as if nothing had been tried. So each use of the
 * slot must be by code that fills it, has just asked the getter, or only puts it away.
 */
export function checkFailureIsUnseen({ model, project }: RewriteContext, { guard, write }: Route): void {
  const writes = writesOf(model, write.slot);
  const isAsked = (use: Node): boolean => {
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
  };
  const isPutAway = (use: Node): boolean =>
    writes.some((other) => empties(model, other) && other.fn === functionAround(use)) &&
    onlyPutsAway(model, write.slot, functionAround(use));
  const isWritten = (use: Node): boolean => writes.some(({ node }) => contains(node, use));
  const isOwn = (use: Node): boolean =>
    project.modelOf(use) === model && (isWritten(use) || isAsked(use) || isPutAway(use));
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
