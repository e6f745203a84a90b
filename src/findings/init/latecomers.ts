import { type Write, writesOf } from '../../model/accesses.js';
import { calleeOf, functionOf } from '../../model/calls.js';
import { type Guard, guardsOf, isGuardedBy } from '../../model/guards.js';
import { groupBy, perModel } from '../../model/memo.js';
import { firstFrom, type Model, spansInside } from '../../model/model.js';
import { yieldPointsOf } from '../../model/order.js';
import { functionsRunBy } from '../../model/reach.js';
import type { Route } from '../../model/routes.js';
import type { Slot } from '../../model/slots.js';
import {
  asMethodCall,
  type Call,
  contains,
  endOf,
  type FunctionNode,
  isLoop,
  type Node,
  T,
  userOf,
} from '../../model/syntax.js';
import { isPromise } from '../../model/values.js';
import { guardedStores, holdsAttempt, isFlagWrite, mentionsAttempt } from './attempts.js';
import { mentionsSlot } from './mentions.js';
import { hasCallNamed, isNewPromise, resultsOf, throwsWhenFilled } from './shapes.js';

/** A wait for readiness comes soon after the guard. Looking no further keeps a long function cheap. */
const MAX_STEPS_AHEAD = 4;

/** Keeps a generated function cheap. */
const MAX_GUARDS = 40;

/** Whether a caller that finds the guard's slot filled waits for something, or is called back. */
export function waitsIn(model: Model, { whenFilled, fn, branch }: Guard): boolean {
  if (!whenFilled) return false;
  return (
    isLoop(branch) ||
    spansInside(yieldPointsOf(model, fn), whenFilled).length > 0 ||
    model.nodes(T.NewExpression, whenFilled).some(isNewPromise) ||
    model.nodes(T.CallExpression, whenFilled).some((call) => asksToBeCalledBack(model, call)) ||
    mentionsAttempt(model, whenFilled)
  );
}

/** `waiting.push(callback)`, `once('ready', ...)`, or `return poll()` where that gives a promise. */
function asksToBeCalledBack(model: Model, call: Call): boolean {
  if (/^Promise\.(?:resolve|reject)$/.test(model.textOf(call.callee))) return false;
  if (asMethodCall(call)?.method === 'push' || call.arguments.some((argument) => functionOf(model, argument)))
    return true;
  const isOutOfSight = !asMethodCall(call) && !calleeOf(model, call);
  return userOf(call).type === T.ReturnStatement && (isOutOfSight || isPromise(model, call));
}

/** Whether a caller that finds the slot filled is still made to wait, or is never let that far during set-up. */
export function latecomersWait(model: Model, route: Route): boolean {
  const { guard, write } = route;
  if (hasCallNamed(model, guard.test, (name) => name === 'isRunning')) return true;
  if (waitsIn(model, guard) && (isFlagWrite(write) || !onlyUses(model, route))) return true;
  return waitsPastGuard(model, route) || guardsIn(model, guard.fn).some((other) => holdsBack(model, other, route));
}

/** An arm that awaits only to use the value is not waiting for its set-up. */
function onlyUses(model: Model, { guard: { whenFilled }, write }: Route): boolean {
  if (!whenFilled) return false;
  const waits = model.nodes(T.AwaitExpression, whenFilled).some(awaitsReadiness);
  const isOnValue =
    mentionsSlot(model, whenFilled, write.slot) && !model.nodes(T.NewExpression, whenFilled).some(isNewPromise);
  return isOnValue && !waits && !mentionsAttempt(model, whenFilled);
}

/** `if (!slot) { ... } await ready;` */
function waitsPastGuard(model: Model, { guard, write }: Route): boolean {
  const nextOf = (nodes: readonly Node[]): Node[] => {
    const first = firstFrom(nodes, endOf(guard.branch));
    return nodes.slice(first, first + MAX_STEPS_AHEAD).filter((node) => !isGuardedBy(guard, node));
  };
  const isOtherAttempt = (slot: Slot): boolean => slot !== write.slot && holdsAttempt(model, slot);
  return [...nextOf(yieldPointsOf(model, guard.fn)), ...nextOf(resultsOf(model, guard))].some(
    (node) => mentionsSlot(model, node, isOtherAttempt) || awaitsReadiness(node),
  );
}

/** A wait that passes nothing and keeps nothing is there for the waiting: `await ready;` or `await client.whenOpen();` */
function awaitsReadiness(node: Node): boolean {
  if (node.type !== T.AwaitExpression || userOf(node).type !== T.ExpressionStatement) return false;
  return node.argument.type !== T.CallExpression || node.argument.arguments.length === 0;
}

/**
 * Whether a guard on another slot, which the set-up writes too, keeps latecomers from the value:
 *
 *     if (slot && OTHER) return slot;        if (OTHER) return OTHER; if (slot) return slot;
 */
function holdsBack(model: Model, other: Guard, { guard, write }: Route): boolean {
  const helpers =
    other.branch === guard.branch ? [...functionsRunBy(model, model.nodes(T.CallExpression, guard.region))] : [];
  const isInSetUp = (change: Write): boolean =>
    helpers.some((fn) => fn === change.fn) ||
    contains(guard.region, change) ||
    (write.fn !== undefined && contains(write.fn, change));
  if (other.slot === write.slot || !writesOf(model, other.slot).some(isInSetUp)) return false;
  if (other.branch === guard.branch) return true;
  if (!isGuardedBy(other, guard.branch)) return false;
  return holdsAttempt(model, other.slot) || waitsIn(model, other) || throwsWhenFilled(model, other);
}

const guardsByFunction = perModel((model) => {
  const slots = new Set(guardedStores(model).map(({ slot }) => slot));
  const guards = [...slots].flatMap((slot) => guardsOf(model, slot));
  return groupBy(guards, ({ fn }) => fn);
});

const guardsIn = (model: Model, fn: FunctionNode | undefined): Guard[] =>
  (guardsByFunction(model).get(fn) ?? []).slice(0, MAX_GUARDS);
