import { type Write, writesOf } from '../../model/accesses.js';
import type { Check } from '../../model/checks.js';
import { guardsOf, isNeeded } from '../../model/guards.js';
import { type Lock, lockHeldAt, sharesRuns } from '../../model/locks.js';
import type { Model } from '../../model/model.js';
import { isUnconditional } from '../../model/order.js';
import { type Route, routesTo, yieldOn } from '../../model/routes.js';
import { rootOf } from '../../model/slots.js';
import { asMethodCall, contains, functionAround, type Node, startOf, T, unwrap } from '../../model/syntax.js';
import { isConstant } from '../../model/values.js';
import {
  attemptHolding,
  countsEntries,
  guardedStores,
  isFlagWrite,
  isRefill,
  refills,
  storesAttempt,
} from './attempts.js';
import { isOnlyOnFailure } from './failures.js';
import { faultOfGate, type GateFault } from './gate-faults.js';
import { type Gate, gateOn } from './gates.js';
import { latecomersWait } from './latecomers.js';
import { faultOfHeldLock, isPerCall, isUnderLock, type LockFault, lockOn } from './lock-faults.js';
import { mentionsSlot } from './mentions.js';
import { asksIfMade } from './purpose.js';
import { isUndoneOnSuccess, setUpAfter } from './set-up.js';
import { givesWayToLatest } from './tickets.js';

export type Fault = 'race' | 'published' | 'markedReady' | 'inProgress' | LockFault | GateFault;

/** The faults in which two callers both do the work, and those in which a failure shuts all callers out. */
export const REPEATS_WORK: readonly Fault[] = [
  'race',
  'lockWithoutRecheck',
  'lockPerCall',
  'lockReleasedEarly',
  'noRecheck',
];
export const STICKS: readonly Fault[] = ['stuck', 'lockNotReleased'];

export interface Verdict {
  readonly fault: Fault;
  readonly gate?: Gate;
  readonly lock?: Lock;
  /** The wait that ends a set-up which began with the store. */
  readonly setUp?: Node;
}

/** What is wrong with the order of guard, yield point and store on a route, if anything. */
export function judge(model: Model, route: Route): Verdict | undefined {
  const { guard, write } = route;
  const home = rootOf(write.slot).variable?.identifiers[0];
  if (!guard.fn || (home && contains(guard.fn, home)) || !asksIfMade(model, route)) return undefined;
  if (givesWayToLatest(model, route)) return undefined;
  const late =
    !route.isRechecked && yieldOn(model, route) && !isFilledAtOnce(model, route)
      ? judgeLateStore(model, route)
      : undefined;
  if (storesAttempt(model, write)) return late;
  // The wait after a first entry is as a rule the longer one.
  if (isRefill(model, write)) return judgeEarlyStore(model, route) ?? late;
  if (late) return { ...late, setUp: setUpAfter(model, route) };
  // A flag that is raised after the work is not early, whatever comes after it.
  return isFlagWrite(write) && yieldOn(model, route) ? undefined : judgeEarlyStore(model, route);
}

/** Whether the guard gets a first entry into its collection with no wait, so that later entries are not raced for. */
function isFilledAtOnce(model: Model, { guard, write }: Route): boolean {
  const isPrompt = (other: Route): boolean =>
    other.guard === guard &&
    !yieldOn(model, other) &&
    other.steps.every(({ node }, index) =>
      isUnconditional(node, index === 0 ? guard.region : (functionAround(node) ?? node)),
    );
  return (
    countsEntries(model, guard) &&
    refills(model).some((other) => other.slot === write.slot && routesTo(model, other).some(isPrompt))
  );
}

/** Whether a route passes through a call whose one run all callers share. */
function isShared(model: Model, { steps }: Route): boolean {
  return steps.slice(0, -1).some(({ node }, index) => {
    const isLocked = steps[index + 1]?.timing === 'locked';
    return (sharesRuns(model, node) && !isLocked) || attemptHolding(model, node) !== undefined;
  });
}

/** Whether the state that is stored is one that keeps later callers out. Any other is not what the guard waits for. */
function shutsGuard(model: Model, { guard, write }: Route): boolean {
  if (!write.value || !isConstant(write.value)) return true;
  const constant = model.textOf(write.value);
  return guardsOf(model, write.slot).some(
    ({ branch, check }) => branch === guard.branch && countsAsFilled(model, check, constant),
  );
}

/** Check, yield, then store: `if (!slot) slot = await make();` */
function judgeLateStore(model: Model, route: Route): Verdict | undefined {
  const { guard, write } = route;
  if (guard.check.kind === 'state' && !shutsGuard(model, route)) return undefined;
  const held = lockHeldAt(model, guard.check.read);
  if (held && !isPerCall(model, held.slot, write.slot)) {
    const fault = faultOfHeldLock(model, held, route);
    return fault && { fault, lock: held };
  }
  if (isShared(model, route) || (isFlagWrite(write) && isUndoneOnSuccess(model, route))) return undefined;
  const gate = gateOn(model, route);
  if (!gate) return isShutAtOnce(model, route) ? undefined : judgeRepeatedWork(model, route);
  const fault = faultOfGate(model, gate, route);
  return fault && { fault, gate };
}

/** `if (!slot && !other) REGION`, where the region fills `other` with no wait, and so lets no second caller in. */
function isShutAtOnce(model: Model, { guard, write }: Route): boolean {
  const shuts = ({ guard: other }: Route): boolean => other.branch === guard.branch && isNeeded(other);
  return guardedStores(model).some(
    (store) =>
      store.slot !== write.slot &&
      !isFlagWrite(store) &&
      guardsOf(model, store.slot).some(({ branch }) => branch === guard.branch) &&
      routesTo(model, store).some((route) => shuts(route) && !yieldOn(model, route)),
  );
}

function judgeRepeatedWork(model: Model, route: Route): Verdict | undefined {
  const lock = lockOn(model, route);
  if (lock)
    return { fault: isPerCall(model, lock.slot, route.write.slot) ? 'lockPerCall' : 'lockWithoutRecheck', lock };
  return { fault: 'race' };
}

/** Check, store, then yield: `if (!slot) { slot = make(); await slot.connect(); }` */
function judgeEarlyStore(model: Model, route: Route): Verdict | undefined {
  const { guard, write } = route;
  const setUp = setUpAfter(model, route);
  if (!setUp || isUnderLock(model, guard.check.read, write.slot)) return undefined;
  if (latecomersWait(model, route)) return undefined;
  const fault = faultOfEarlyStore(model, route, setUp);
  return fault && { fault, setUp };
}

function faultOfEarlyStore(model: Model, route: Route, setUp: Node): Fault | undefined {
  const { guard, write } = route;
  const checks = guardsOf(model, write.slot)
    .filter(({ branch }) => branch === guard.branch)
    .map(({ check }) => check);
  if (checks.some(({ kind }) => kind === 'expiry')) return undefined;
  const details = checks.filter(({ kind }) => kind === 'detail');
  if (details.length > 0 && !countsEntries(model, guard)) {
    // `if (client?.isOpen) return` lets the second caller in to make another, instead of handing it the first.
    const isOwnMethod = setUp.type === T.AwaitExpression && mentionsSlot(model, setUp, write.slot);
    return isOwnMethod && !details.every(asksIfEnded) && !hasSecondDefence(model, route) ? 'race' : undefined;
  }
  return faultSeenByLatecomer(model, route, checks);
}

/** `!window.isDestroyed()`, which a value passes from the moment that it is made. */
function asksIfEnded({ node, emptyIs }: Pick<Check, 'node' | 'emptyIs'>): boolean {
  if (node.type === T.UnaryExpression) return asksIfEnded({ node: unwrap(node.argument), emptyIs: !emptyIs });
  return emptyIs && (asMethodCall(node) !== undefined || node.type === T.MemberExpression);
}

const hasSecondDefence = (model: Model, route: Route): boolean =>
  route.isRechecked || isShared(model, route) || (gateOn(model, route) ?? lockOn(model, route)) !== undefined;

/** What a second caller finds too soon: a value, a flag that says "ready", or a state on the way there. */
function faultSeenByLatecomer(model: Model, { guard, write }: Route, checks: readonly Check[]): Fault | undefined {
  const constant = write.value && isConstant(write.value) ? model.textOf(write.value) : undefined;
  if (constant === 'true') return 'markedReady';
  if (guard.check.kind === 'state') {
    if (!checks.some((check) => countsAsFilled(model, check, constant))) return undefined;
    return isInterim(model, write) ? 'inProgress' : 'markedReady';
  }
  if (write.how === 'add') return 'markedReady';
  return constant === undefined ? 'published' : undefined;
}

/** `state = 'opening'; ...; state = 'open';` */
const isInterim = (model: Model, write: Write): boolean =>
  writesOf(model, write.slot).some(
    (other) => other.fn === write.fn && startOf(other) > startOf(write) && !isOnlyOnFailure(model, other),
  );

/** `state === 'open'` counts one constant as filled; `state !== 'idle'` counts all but one. */
function countsAsFilled(model: Model, { comparedWith, node, emptyIs }: Check, constant: string | undefined): boolean {
  if (!comparedWith) return false;
  const namesTheEmptyState = node.type === T.BinaryExpression && node.operator.startsWith('=') === emptyIs;
  return (model.textOf(comparedWith) === constant) !== namesTheEmptyState;
}
