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
import { LIFECYCLE_HOOKS, ONE_SHOT_CALLS, SHARING_WRAPPERS } from './vocabulary.js';

/** Whether a call is `flight.run(...)` or the like: it hands its callback to something that shares or serialises runs. */
export function sharesRuns(model: Model, call: Node): boolean {
  if (call.type !== T.CallExpression && call.type !== T.NewExpression) return false;
  const object = asMethodCall(call)?.object;
  const holder = object && slotOf(model, asMethodCall(object)?.object ?? object);
  const made = holder && initialOf(model, holder);
  const maker = made?.type === T.CallExpression || made?.type === T.NewExpression ? made.callee : undefined;
  return [call.callee, maker].some(
    (callee) => callee && SHARING_WRAPPERS.test(lastName(callee)?.replace(/\d+$/, '') ?? ''),
  );
}

function hasSharingDecorator(model: Model, { parent }: FunctionNode): boolean {
  return decoratorsOf(parent).some((decorator) => {
    const name = decoratorName(decorator);
    return SHARING_WRAPPERS.test(name) || name === 'postConstruct' || model.settings.lockMethods.includes(name);
  });
}

/** Whether two runs of a function can be under way at once on the same `slot`, as far as this file shows. */
export function mayOverlap(
  model: Model,
  fn: FunctionNode | undefined,
  slot: Slot,
  seen: Set<Node> = new Set(),
): boolean {
  const root = rootOf(slot);
  if (!fn || seen.has(fn) || (root.variable && functionDeclaring(root.variable) === fn)) return false;
  seen.add(fn);
  if (isConstructorOf(fn, root) || hasSharingDecorator(model, fn)) return false;
  const isOwnHook = root.kind !== 'variable' && root.kind !== 'static' && root.kind !== 'global';
  if (isOwnHook && LIFECYCLE_HOOKS.has(nameOfFunction(model, fn) ?? '')) return false;

  const holder = slotHolding(model, fn);
  const uses = usesOfFunction(model, fn);
  const open = uses.filter((use) => !isProtected(model, use, slot));
  // A method that this file only ever calls under protection is taken to be meant for that alone.
  const isOffered =
    holder !== undefined &&
    !isPrivate(model, holder) &&
    (uses.length === 0 || open.length > 0 || holder.kind === 'variable' || !isInternal(holder, fn));
  if (isOffered) return true;

  const callers = new Set<FunctionNode | undefined>();
  for (const use of open) {
    const call = invocationOf(use) ?? oneShotTaking(use);
    if (!call) return true;
    const isWaitedFor = userOf(call).type === T.AwaitExpression;
    const loop = closest(call, (node) => isLoop(node) || isFunction(node));
    if (!isWaitedFor && (open.length > 1 || (loop && isLoop(loop)))) return true;
    callers.add(functionAround(call));
  }
  return [...callers].some((caller) => mayOverlap(model, caller, slot, seen));
}

const isInternal = ({ name }: Slot, { parent }: FunctionNode): boolean =>
  /^(?:_|do[A-Z])|(?:Internal|Impl|Unlocked|Locked)$/.test(name) ||
  !('accessibility' in parent && parent.accessibility === 'public');

function oneShotTaking(use: Node): Node | undefined {
  const call = callTaking(use);
  return call && ONE_SHOT_CALLS.has(lastName(call.callee) ?? '') ? call : undefined;
}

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
