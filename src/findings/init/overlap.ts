import { invocationOf, nameOfFunction, slotHolding, usesOfFunction } from '../../model/calls.js';
import { initialOf, isConstructorOf, isPrivate } from '../../model/declarations.js';
import { decoratorName, decoratorsOf } from '../../model/decorators.js';
import { lockTaking } from '../../model/locks.js';
import type { Model } from '../../model/model.js';
import { objectOf, rootOf, type Slot, slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  callTaking,
  closest,
  functionAround,
  type FunctionNode,
  isFunction,
  isLoop,
  lastName,
  type Node,
  T,
  userOf,
} from '../../model/syntax.js';
import { functionDeclaring } from '../../model/variables.js';
import { attemptHolding } from './attempts.js';
import { isPerCall, isUnderLock } from './lock-faults.js';
import { isInternalName, isLifecycleHook, isOneShotCall, isSharingWrapper } from './vocabulary.js';

/** Whether a call is `flight.run(...)` or the like: it hands its callback to something that shares or serialises runs. */
export function sharesRuns(model: Model, call: Node): boolean {
  if (call.type !== T.CallExpression && call.type !== T.NewExpression) return false;
  const object = asMethodCall(call)?.object;
  const holder = object && slotOf(model, asMethodCall(object)?.object ?? object);
  const made = holder && initialOf(model, holder);
  const maker = made?.type === T.CallExpression || made?.type === T.NewExpression ? made.callee : undefined;
  return [call.callee, maker].some((callee) => callee && isSharingWrapper(lastName(callee)?.replace(/\d+$/, '')));
}

/** Whether two runs of a function can be under way at once on the same `slot`, as far as this file shows. */
export function mayOverlap(
  model: Model,
  fn: FunctionNode | undefined,
  slot: Slot,
  seen: Set<Node> = new Set(),
): boolean {
  if (!fn || seen.has(fn)) return false;
  seen.add(fn);
  if (runsOnceFor(model, fn, rootOf(slot)) || hasSharingDecorator(model, fn)) return false;
  const uses = usesOfFunction(model, fn);
  const open = uses.filter((use) => !isProtected(model, use, slot));
  if (isOffered(model, fn, uses.length > 0 && open.length === 0)) return true;

  const calls = open.flatMap((use) => invocationOf(use) ?? oneShotTaking(use) ?? []);
  const isHandedOn = calls.length < open.length;
  const mayPileUp = (call: Node): boolean =>
    userOf(call).type !== T.AwaitExpression && (calls.length > 1 || isInLoop(call));
  if (isHandedOn || calls.some(mayPileUp)) return true;
  return calls.some((call) => mayOverlap(model, functionAround(call), slot, seen));
}

/** The function that declares a variable, or an object's constructor or lifecycle hook. */
function runsOnceFor(model: Model, fn: FunctionNode, root: Slot): boolean {
  if ((root.variable && functionDeclaring(root.variable) === fn) || isConstructorOf(fn, root)) return true;
  const isObject = root.kind !== 'variable' && root.kind !== 'static' && root.kind !== 'global';
  return isObject && isLifecycleHook(nameOfFunction(model, fn));
}

function hasSharingDecorator(model: Model, { parent }: FunctionNode): boolean {
  return decoratorsOf(parent).some((decorator) => {
    const name = decoratorName(decorator);
    return isSharingWrapper(name) || name === 'postConstruct' || model.settings.lockMethods.includes(name);
  });
}

/** Whether other files may call a function. A method that this file only calls under protection is meant for that. */
function isOffered(model: Model, fn: FunctionNode, isAlwaysProtected: boolean): boolean {
  const holder = slotHolding(model, fn);
  if (!holder || isPrivate(model, holder)) return false;
  return !isAlwaysProtected || holder.kind === 'variable' || (isMarkedPublic(fn) && !isInternalName(holder.name));
}

const isMarkedPublic = ({ parent }: FunctionNode): boolean =>
  'accessibility' in parent && parent.accessibility === 'public';

function isInLoop(node: Node): boolean {
  const around = closest(node, (at) => isLoop(at) || isFunction(at));
  return around !== undefined && isLoop(around);
}

function oneShotTaking(use: Node): Node | undefined {
  const call = callTaking(use);
  return call && isOneShotCall(lastName(call.callee)) ? call : undefined;
}

/** Whether a use of a function is under a lock, inside a sharing wrapper, or kept as the one attempt. */
function isProtected(model: Model, use: Node, slot: Slot): boolean {
  const bound = asMethodCall(userOf(userOf(use)));
  const handed = bound?.method === 'bind' && objectOf(model, bound.object) === objectOf(model, use) ? bound.call : use;
  const call = invocationOf(use) ?? callTaking(handed);
  if (!call) return false;
  const lock = lockTaking(model, handed);
  if (lock) return !isPerCall(model, lock.slot, slot);
  return (
    (callTaking(handed) === call && sharesRuns(model, call)) ||
    attemptHolding(model, call) !== undefined ||
    isUnderLock(model, call, slot)
  );
}
