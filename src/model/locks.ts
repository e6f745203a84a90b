import { writesOf } from './accesses.js';
import { initialOf, makerNameOf } from './declarations.js';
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
  methodCallOn,
  type Node,
  statementAround,
  statementsIn,
  T,
  unwrap,
  userOf,
} from './syntax.js';
import { factInFile } from './usages.js';
import { mentionsOf, valueOf, variableOf } from './variables.js';

/** A lock that is taken around a callback, `mutex.run(async () => {})`, or until it is released, `await mutex.acquire()`. */
export interface Lock {
  /** The call that takes the callback, or the `await`. */
  readonly taking: Node;
  readonly callback: FunctionNode | undefined;
  /** Where the lock object is kept, if it has one. */
  readonly slot: Slot | undefined;
}

/** The helpers that rewrites bring in, perhaps numbered to avoid a clash. */
const SHARING_HELPER = /^(?:singleFlight|callbackFlight|asyncLazy|lazy|(?:asyncS|s)ingletonHolder)\d*$/;

/** Whether a call hands its callback to something that lets one run serve all callers. */
export function sharesRuns(model: Model, call: Node): boolean {
  if (call.type !== T.CallExpression) return false;
  const object = asMethodCall(call)?.object;
  const holder = object && slotOf(model, asMethodCall(object)?.object ?? object);
  const names = [lastName(call.callee), holder && makerNameOf(model, holder)];
  return (
    names.some((name) => SHARING_HELPER.test(name ?? '')) || factInFile(model, call, ({ runs }) => runs) === 'shared'
  );
}

const takesLock = (model: Model, call: Node): boolean =>
  call.type === T.CallExpression &&
  !call.arguments.some(isFunction) &&
  (model.settings.lockMethods.includes(lastName(call.callee) ?? '') ||
    factInFile(model, call, ({ locks }) => locks) === 'exclusive');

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
  const link = asMethodCall(call);
  const acquired =
    link?.method === 'then' && takesLock(model, unwrap(link.object)) ? asMethodCall(link.object) : undefined;
  const isLock =
    acquired !== undefined ||
    model.settings.lockMethods.includes(lastName(call.callee) ?? '') ||
    factInFile(model, call, ({ runs }) => runs) === 'serial' ||
    extendsChain(model, call);
  const [bare, slot] = [unwrap(callback), slotOf(model, (acquired ?? link)?.object ?? call.callee)];
  return isLock ? { taking: call, callback: isFunction(bare) ? bare : undefined, slot } : undefined;
}

/** `const leave = await enter(); try { ... } finally { leave(); }`, or the same with two methods of one object. */
function isGivenBack(model: Model, lock: Lock): boolean {
  const statement = statementAround(lock.taking);
  const siblings = statementsIn(statement.parent) ?? [];
  const next = siblings[siblings.indexOf(statement) + 1];
  const finalizer = next?.type === T.TryStatement ? next.finalizer : null;
  const user = userOf(lock.taking);
  const handle = user.type === T.VariableDeclarator ? slotOf(model, user.id) : undefined;
  return (finalizer ? model.nodes(T.CallExpression, finalizer) : []).some((call) =>
    handle ? slotOf(model, call.callee) === handle : lock.slot?.owner === undefined && isCallOn(model, call, lock.slot),
  );
}

function isCallOn(model: Model, call: Call, slot: Slot | undefined): boolean {
  const object = asMethodCall(call)?.object;
  return slot !== undefined && object !== undefined && slotOf(model, object) === slot;
}

/** What a pool hands out is used. What a lock hands out is only given back. */
function isResultUsed(model: Model, taking: Node): boolean {
  const user = userOf(taking);
  const handle = user.type === T.VariableDeclarator ? variableOf(model, user.id) : undefined;
  return (handle ? mentionsOf(model, handle) : []).some((use) => (methodCallOn(use)?.call.arguments.length ?? 0) > 0);
}

/** The locks that a function takes with `await`. */
export const acquisitionsIn = perItem((model, fn: FunctionNode | undefined) =>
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
    const lock = { taking, callback: undefined, slot: slotOf(model, asMethodCall(awaited)?.object ?? awaited.callee) };
    if (takesLock(model, awaited)) return isResultUsed(model, taking) ? [] : [lock];
    return factInFile(model, awaited, ({ locks }) => locks) === undefined && isGivenBack(model, lock) ? [lock] : [];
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
