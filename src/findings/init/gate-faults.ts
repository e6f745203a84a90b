import { writesOf } from '../../model/accesses.js';
import { calleeOf, functionOf } from '../../model/calls.js';
import { type Guard, guardsOf } from '../../model/guards.js';
import { type Model, spansInside } from '../../model/model.js';
import { canPrecede, exits, yieldPointsOf, yieldsBetween } from '../../model/order.js';
import type { Route } from '../../model/routes.js';
import type { Slot } from '../../model/slots.js';
import { type Call, closest, contains, isLoop, type Node, startOf, T, userOf } from '../../model/syntax.js';
import { isAwaited, isConstant } from '../../model/values.js';
import { mentionsAttempt, storesAttempt } from './attempts.js';
import { runsOnFailure } from './failures.js';
import type { Gate } from './gates.js';
import { waitsIn } from './latecomers.js';
import { mentionsSlot } from './mentions.js';
import { mayThrowAt } from './rejections.js';
import { comesAfter, nameCalledBy, resultsOf, throwsWhenFilled } from './shapes.js';

export type GateFault = 'turnsAway' | 'noRecheck' | 'stuck';

/** What is wrong with a gate, if anything. */
export function faultOfGate(model: Model, gate: Gate, route: Route): GateFault | undefined {
  const waiting = gate.guards.filter((guard) => waitsIn(model, guard));
  if (waiting.some((guard) => goesOnUnchecked(model, guard, gate, route))) return 'noRecheck';
  if (!gate.isFlag) return undefined;
  const letsCallersGo =
    waiting.every((guard) => onlyNaps(model, guard)) &&
    !gate.guards.some((guard) => throwsWhenFilled(model, guard) || waitsAfterwards(model, guard));
  const givesSlot = resultsOf(model, route.guard).some((result) => mentionsSlot(model, result, route.write.slot));
  if (sticksOnFailure(model, gate, route) && !(letsCallersGo && givesSlot)) return 'stuck';
  return letsCallersGo ? 'turnsAway' : undefined;
}

/** `if (slot) return; if (busy) await idle(); busy = true;` does the work again after waiting for it. */
function goesOnUnchecked(model: Model, { whenFilled, branch }: Guard, { raise }: Gate, route: Route): boolean {
  if (!whenFilled || exits(whenFilled)) return false;
  if (!canPrecede(route.guard.check.read, branch) || !canPrecede(branch, raise.node)) return false;
  if (model.nodes(T.TryStatement, whenFilled).length > 0) return false;
  return !guardsOf(model, route.write.slot).some((recheck) => contains(whenFilled, recheck));
}

/** `setTimeout(...)`, or a call that is given only a time, as `sleep(250)` is. */
const isNap = (call: Call): boolean =>
  nameCalledBy(call) === 'setTimeout' ||
  (call.arguments.length === 1 && call.arguments.every(isConstant) && isAwaited(call));

/** `if (busy) { await sleep(250); return slot; }` hopes that the set-up has ended, and does not know. */
function onlyNaps(model: Model, { whenFilled, branch, fn }: Guard): boolean {
  if (!whenFilled || isLoop(branch) || !exits(whenFilled)) return false;
  const calls = model.nodes(T.CallExpression, whenFilled);
  const naps = calls.filter(isNap);
  const isRepeated = (call: Call): boolean =>
    calleeOf(model, call) === fn || isLoop(closest(call, (node) => isLoop(node) || node === whenFilled) ?? call);
  const callsBack = (nap: Call): boolean => nap.arguments.some((argument) => functionOf(model, argument));
  if (naps.length === 0 || calls.some(isRepeated) || naps.some(callsBack)) return false;
  return spansInside(yieldPointsOf(model, fn), whenFilled).length === 1;
}

/** `if (!busy) { ... } await ready;` makes every caller wait, though the guard itself has no arm for it. */
function waitsAfterwards(model: Model, guard: Guard): boolean {
  if (guard.whenFilled) return false;
  const holdsResult = (slot: Slot): boolean =>
    writesOf(model, slot).some((write) => contains(guard.region, write) && !storesAttempt(model, write));
  const isWait = (point: Node): boolean => comesAfter(guard, point) && !mentionsSlot(model, point, holdsResult);
  const isPending = (result: Node): boolean =>
    comesAfter(guard, result) && (result.type === T.NewExpression || mentionsAttempt(model, result));
  return yieldPointsOf(model, guard.fn).some(isWait) || resultsOf(model, guard).some(isPending);
}

/** `busy = true; await mayFail(); busy = false;` */
function sticksOnFailure(model: Model, { slot, raise }: Gate, { steps }: Route): boolean {
  const writes = writesOf(model, slot);
  if (writes.some((write) => write !== raise && runsOnFailure(model, write.node))) return false;
  if (steps.some(({ timing }) => timing === 'later')) return false;
  const lowering = writes.find((write) => write.fn === raise.fn && startOf(write) > startOf(raise));
  const chains = steps
    .filter((_, index) => steps[index + 1]?.timing === 'chained')
    .map(({ node }) => outermostLink(node));
  return [...yieldsBetween(model, raise.node, lowering?.node), ...chains].some((point) => mayThrowAt(model, point));
}

function outermostLink(call: Node): Node {
  const next = userOf(userOf(call));
  return userOf(call).type === T.MemberExpression && next.type === T.CallExpression ? outermostLink(next) : call;
}
