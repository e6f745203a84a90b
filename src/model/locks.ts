import { writesOf } from './accesses.js';
import { initialOf } from './declarations.js';
import { perItem } from './memo.js';
import type { Model } from './model.js';
import { canPrecede, yieldPointsOf } from './order.js';
import { type Slot, slotOf } from './slots.js';
import {
  asMethodCall,
  type Call,
  callTaking,
  functionAround,
  type FunctionNode,
  isFunction,
  lastName,
  type Node,
  T,
  unwrap,
  userOf,
} from './syntax.js';
import { valueOf } from './variables.js';

/** A lock that is taken around a callback, `mutex.run(async () => {})`, or until it is released, `await mutex.acquire()`. */
export interface Lock {
  /** The call that takes the callback, or the `await`. */
  readonly taking: Node;
  readonly callback: FunctionNode | undefined;
  /** Where the lock object is kept, if it has one. */
  readonly slot: Slot | undefined;
}

const AROUND =
  /exclusive|synchroni[sz]e|serial|sequen|mutex|semaphore|^_?(?:un)?lock|[a-z]Lock(?:ed)?$|^_?acquire|^_?enqueue$|^limit(?:er)?$/i;
const UNTIL_RELEASED = /^_?(?:acquire\w*|lock|obtainLock|getLock|takeLock|waitForLock)$/;
const LOCK_OBJECT = /mutex|semaphore|(?<![bc])lock|queue|sequencer|limit/i;

function isLockObject(model: Model, object: Node): boolean {
  const slot = slotOf(model, object);
  const made = slot && initialOf(model, slot);
  const kind = made?.type === T.NewExpression || made?.type === T.CallExpression ? lastName(made.callee) : undefined;
  // A flight may be named after a lock or a queue that it fills.
  if (kind?.startsWith('singleFlight')) return false;
  return [lastName(object), kind].some((name) => LOCK_OBJECT.test(name ?? ''));
}

/** `tail = tail.then(job)` runs jobs one after another. */
export function extendsChain(model: Model, call: Call): boolean {
  const link = asMethodCall(call);
  if (link?.method !== 'then') return false;
  const tail = slotOf(model, asMethodCall(link.object)?.object ?? link.object);
  return tail !== undefined && isRenewedIn(model, tail, call) && initialOf(model, tail)?.type === T.CallExpression;
}

const isRenewedIn = (model: Model, slot: Slot, node: Node): boolean =>
  writesOf(model, slot).some(({ fn }) => fn === functionAround(node));

/** The lock that a function, or a reference to one, is handed to. */
export function lockTaking(model: Model, callback: Node): Lock | undefined {
  const call = callTaking(callback);
  if (call?.type !== T.CallExpression) return undefined;
  const name = lastName(call.callee) ?? '';
  const object = asMethodCall(call)?.object;
  const isLock =
    model.settings.lockMethods.includes(name) ||
    (AROUND.test(name) && !/[bc]lock/i.test(name)) ||
    (!/^(?:on|once|then|catch|finally|forEach|map|filter|process)$/.test(name) &&
      isLockObject(model, object ?? call.callee)) ||
    extendsChain(model, call);
  const bare = unwrap(callback);
  return isLock
    ? { taking: call, callback: isFunction(bare) ? bare : undefined, slot: slotOf(model, object ?? call.callee) }
    : undefined;
}

const acquisitionsIn = perItem((model, fn: FunctionNode | undefined) =>
  yieldPointsOf(model, fn).flatMap((taking): Lock[] => {
    if (taking.type !== T.AwaitExpression) return [];
    const awaited = unwrap(taking.argument);
    if (awaited.type !== T.CallExpression) {
      // const turn = tail; tail = new Promise(...); await turn;
      const tail = slotOf(model, valueOf(model, awaited));
      const isTurn =
        tail &&
        tail !== slotOf(model, awaited) &&
        isRenewedIn(model, tail, taking) &&
        initialOf(model, tail)?.type === T.CallExpression;
      return isTurn ? [{ taking, callback: undefined, slot: tail }] : [];
    }
    const [name, object] = [lastName(awaited.callee) ?? '', asMethodCall(awaited)?.object];
    if (awaited.arguments.some(isFunction)) return [];
    const isLockLike = object && isLockObject(model, object);
    const isPool = name === 'acquire' && !isLockLike && /pool/i.test(lastName(object ?? awaited) ?? '');
    const isLock =
      model.settings.lockMethods.includes(name) ||
      (UNTIL_RELEASED.test(name) && !isPool && !/^_?acquire(?!Async|Lock|Read|Write|$)/.test(name)) ||
      (isLockLike && /^(?:wait|take|enter|obtain)$/.test(name));
    return isLock ? [{ taking, callback: undefined, slot: slotOf(model, object ?? awaited.callee) }] : [];
  }),
);

/** The lock that a node's own function holds when it gets there. */
export function lockHeldAt(model: Model, node: Node): Lock | undefined {
  const fn = functionAround(node);
  return acquisitionsIn(model, fn).findLast(({ taking }) => canPrecede(taking, node)) ?? (fn && lockTaking(model, fn));
}

/** The calls that give back a lock taken with `await`. */
export function releasesOf(model: Model, { taking, slot }: Lock): Call[] {
  const [fn, user] = [functionAround(taking), userOf(taking)];
  const handle = user.type === T.VariableDeclarator ? slotOf(model, user.id) : undefined;
  return model.nodes(T.CallExpression, fn).filter((call) => {
    const on = asMethodCall(call);
    if (!on) return handle !== undefined && slotOf(model, call.callee) === handle;
    const object = slotOf(model, on.object);
    return (
      /^(?:release|unlock|signal|leave)/.test(on.method) &&
      object !== undefined &&
      (object === slot || object === handle)
    );
  });
}
