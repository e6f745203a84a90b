import { allWrites, type Write, writesOf } from './accesses.js';
import { calleeOf } from './calls.js';
import { type Guard, guardsOf, isGuardedBy } from './guards.js';
import { lifetimeOf } from './lifetimes.js';
import { perItem } from './memo.js';
import { type Model, spansInside } from './model.js';
import { firstYieldBetween } from './order.js';
import { empties } from './stores.js';
import { callTaking, contains, functionAround, keyOf, type Node, T, userOf } from './syntax.js';
import { isAwaited, isChainMethod } from './values.js';

/** A guard that lets code through only while a slot is empty, together with the write that fills it on the way. */
export interface Latch {
  readonly guard: Guard;
  readonly write: Write;
  /** Whether it is filled before any other caller can arrive. */
  readonly isPrompt: boolean;
  /** Whether the same function empties it again, as with a flag that says "busy". */
  readonly reopens: boolean;
}

const latchesIn = perItem((model, fn: Node): Latch[] =>
  spansInside(allWrites(model), fn)
    .filter((write) => write.how !== 'update' && !empties(model, write) && lifetimeOf(model, write.slot) !== 'call')
    .flatMap((write) =>
      guardsOf(model, write.slot)
        .filter((guard) => guard.fn === fn && isGuardedBy(guard, write) && guard.check.kind !== 'match')
        .map((guard) => ({
          guard,
          write,
          isPrompt: write.fn === fn && !firstYieldBetween(model, guard.check.read, write.node),
          reopens: writesOf(model, write.slot).some((other) => contains(fn, other) && empties(model, other)),
        })),
    ),
);

/** The latches that a node is behind in its own function. */
export function latchesOver(model: Model, node: Node): Latch[] {
  const fn = functionAround(node);
  if (!fn) return [];
  return latchesIn(model, fn).filter(({ guard }) => isGuardedBy(guard, node));
}

/** `if (!window) createWindow();`, where that fills a module's variable and nothing ever empties it again. */
export function fillsForGood(model: Model, call: Node): boolean {
  const callee = call.type === T.CallExpression ? calleeOf(model, call) : undefined;
  return (callee ? spansInside(allWrites(model), callee) : []).some(
    ({ slot, fn, node }) =>
      fn === callee &&
      slot.variable !== undefined &&
      lifetimeOf(model, slot) === 'process' &&
      writesOf(model, slot).every((write) => write.node === node && !empties(model, write)) &&
      guardsOf(model, slot).some(
        (guard) => guard.test === guard.check.node && guard.check.kind !== 'detail' && isGuardedBy(guard, call),
      ),
  );
}

/** Whether the code around a call waits for it, or hands its promise on to a caller who may. */
export function isWaitedFor(call: Node): boolean {
  const user = userOf(call);
  if (user.type === T.MemberExpression && isChainMethod(keyOf(user))) return isWaitedFor(userOf(user));
  if (user.type === T.LogicalExpression || user.type === T.ConditionalExpression) return isWaitedFor(user);
  return user.type !== T.ExpressionStatement && !(user.type === T.UnaryExpression && user.operator === 'void');
}

/** Whether a call's result is awaited, on its own or in a list, or is what an async function returns. */
export function isHandedToWaiter(call: Node): boolean {
  const user = userOf(call);
  if (user.type === T.ArrayExpression) return isHandedToWaiter(callTaking(user) ?? user);
  const isResult = user.type === T.ReturnStatement || user.type === T.ArrowFunctionExpression;
  return isAwaited(call) || (isResult && functionAround(call)?.async === true);
}
