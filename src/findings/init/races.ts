import { writesOf } from '../../model/accesses.js';
import { isTestFile } from '../../model/file-roles.js';
import { type Guard, guardsOf, isGuardedBy } from '../../model/guards.js';
import { type Lock, lockHeldAt } from '../../model/locks.js';
import { perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { type Route, routesTo, yieldOn } from '../../model/routes.js';
import { labelOf, rootOf } from '../../model/slots.js';
import { closest, contains, functionAround, type Node, startOf, T } from '../../model/syntax.js';
import { isConstant } from '../../model/values.js';
import type { Finder, Finding } from '../finding.js';
import {
  attemptHolding,
  guardedStores,
  isFlagWrite,
  isRefill,
  mentionsWaiting,
  refills,
  storesAttempt,
} from './attempts.js';
import { isCountedOn, isUndoneOnSuccess, latecomersWait, setUpAfter } from './early-publish.js';
import { isOnlyOnFailure } from './failures.js';
import { faultOfGate, type Gate, type GateFault, gateOn } from './gates.js';
import { faultOfHeldLock, isPerCall, isUnderLock, type LockFault, lockOn } from './lock-faults.js';
import { mayOverlap, sharesRuns } from './overlap.js';
import { asksIfMade } from './purpose.js';
import { findPlainSharedFlags } from './shared-memory.js';
import { weightOf } from './weight.js';

type Fault = 'race' | 'lookup' | 'published' | 'markedReady' | 'inProgress' | LockFault | GateFault;

interface Verdict {
  readonly fault: Fault;
  readonly gate?: Gate;
  readonly lock?: Lock;
  /** The wait that ends a set-up which began with the store. */
  readonly setUp?: Node;
}

/** A fault in the order of guard, yield point and store. Shared memory has no route. */
export interface RaceFinding extends Finding, Partial<Verdict> {
  readonly route?: Route;
}

const isShared = (model: Model, { steps }: Route): boolean =>
  steps
    .slice(0, -1)
    .some(
      ({ node }, index) =>
        (sharesRuns(model, node) && steps[index + 1]?.timing !== 'locked') || attemptHolding(model, node) !== undefined,
    );

/** Check, yield, then store. */
function judgeLateStore(model: Model, route: Route): Verdict | undefined {
  const { guard, write } = route;
  const held = lockHeldAt(model, guard.check.read);
  if (held && !isPerCall(model, held.slot, write.slot)) {
    const fault = faultOfHeldLock(model, held, route);
    return fault && { fault, lock: held };
  }
  if (
    isShared(model, route) ||
    (isFlagWrite(write) && isUndoneOnSuccess(model, route)) ||
    !mayOverlap(model, guard.fn, write.slot)
  )
    return undefined;
  const gate = gateOn(model, route);
  if (gate) {
    const fault = faultOfGate(model, gate, route);
    return fault && { fault, gate };
  }
  const weight = weightOf(model, route);
  if (weight === 'none') return undefined;
  const lock = lockOn(model, route);
  if (lock) return { fault: isPerCall(model, lock.slot, write.slot) ? 'lockPerCall' : 'lockWithoutRecheck', lock };
  // A test decides for itself when its helpers are called.
  return { fault: weight === 'minor' || isTestFile(model) ? 'lookup' : 'race' };
}

/** Check, store, then yield. */
function judgeEarlyStore(model: Model, route: Route): Verdict | undefined {
  const { guard, write } = route;
  const setUp = setUpAfter(model, route);
  if (!setUp || isUnderLock(model, guard.check.read, write.slot) || !mayOverlap(model, guard.fn, write.slot))
    return undefined;
  if (latecomersWait(model, route)) return undefined;
  const siblings = guardsOf(model, write.slot).filter(({ branch }) => branch === guard.branch);
  if (
    siblings.some(
      ({ check }) =>
        check.kind === 'expiry' ||
        (check.kind === 'detail' && !/connect|open|ready|alive/i.test(model.textOf(check.node))),
    )
  )
    return undefined;
  if (siblings.some(({ check }) => check.kind === 'detail')) {
    // `if (client?.isOpen) return` lets the second caller in to make another, instead of handing it the first.
    return route.isRechecked || isShared(model, route) || gateOn(model, route) || lockOn(model, route)
      ? undefined
      : { fault: 'race', setUp };
  }
  const stored = write.value && isConstant(write.value) ? model.textOf(write.value) : undefined;
  if (guard.check.kind === 'state' && stored !== 'true') {
    if (!siblings.some((sibling) => countsAsFilled(model, sibling, stored))) return undefined;
    const isInterim = writesOf(model, write.slot).some(
      (other) => other.fn === write.fn && startOf(other) > startOf(write) && !isOnlyOnFailure(model, other),
    );
    return isCountedOn(model, route) ? { fault: isInterim ? 'inProgress' : 'markedReady', setUp } : undefined;
  }
  if (stored !== undefined && stored !== 'true' && write.how !== 'add') return undefined;
  return isCountedOn(model, route)
    ? { fault: stored === undefined && write.how !== 'add' ? 'published' : 'markedReady', setUp }
    : undefined;
}

/** `state === 'open'` counts one constant as filled; `state !== 'idle'` counts all but one. */
function countsAsFilled(model: Model, { check }: Guard, constant: string | undefined): boolean {
  if (!check.comparedWith) return false;
  const namesTheEmptyState =
    check.node.type === T.BinaryExpression && check.node.operator.startsWith('=') === check.emptyIs;
  return (model.textOf(check.comparedWith) === constant) !== namesTheEmptyState;
}

function judge(model: Model, route: Route): Verdict | undefined {
  const { guard, write } = route;
  const home = rootOf(write.slot).variable?.identifiers[0];
  if (!guard.fn || (home && contains(guard.fn, home)) || !asksIfMade(model, route)) return undefined;
  const late = !route.isRechecked && yieldOn(model, route) ? judgeLateStore(model, route) : undefined;
  // A flag that is raised after the work is not early, whatever comes after it.
  if (storesAttempt(model, write) || isRefill(write) || (isFlagWrite(write) && !late && yieldOn(model, route)))
    return late;

  return late ? { ...late, setUp: setUpAfter(model, route) } : judgeEarlyStore(model, route);
}

const allRaces = perModel((model): RaceFinding[] => {
  if (!mentionsWaiting(model)) return [];
  const judged = [...guardedStores(model), ...refills(model)]
    .flatMap((write) => routesTo(model, write))
    .flatMap((route) => {
      const verdict = judge(model, route);
      return verdict ? [{ route, verdict }] : [];
    })
    .sort(
      (a, b) =>
        startOf(a.route.guard) - startOf(b.route.guard) ||
        startOf(a.route.guard.check.node) - startOf(b.route.guard.check.node),
    );

  const findings: RaceFinding[] = [];
  const reported = new Set<unknown>();
  const lastGuards = new Map<Node | undefined, Guard>();
  for (const { route, verdict } of judged) {
    const { guard, write } = route;
    const outer =
      lastGuards.get(guard.fn) ??
      lastGuards.get(closest(guard.branch, (node) => node !== guard.fn && lastGuards.has(node)));
    const isSameFault = outer && (outer.branch === guard.branch || isGuardedBy(outer, guard.branch));
    if (isSameFault || (reported.has(write) && functionAround(write.node) === guard.fn)) continue;
    reported.add(write);
    lastGuards.set(guard.fn, guard);
    const data = { slot: labelOf(write.slot), gate: verdict.gate ? labelOf(verdict.gate.slot) : '' };
    findings.push({ ...verdict, route, messageId: verdict.fault, node: guard.check.node, slot: write.slot, data });
  }
  return findings;
});

const withFaults = (model: Model, ...faults: Fault[]): RaceFinding[] =>
  allRaces(model).filter(({ fault }) => fault && faults.includes(fault));

export const findRacyLazyInit: Finder<RaceFinding> = (model, { includeLookups }) =>
  includeLookups ? withFaults(model, 'race', 'lookup') : withFaults(model, 'race');

export const findEarlyPublish: Finder<RaceFinding> = (model) => withFaults(model, 'published', 'markedReady');

export const findBrokenDoubleCheck: Finder<RaceFinding> = (model) => [
  ...withFaults(
    model,
    'lockWithoutRecheck',
    'lockPerCall',
    'lockNotReleased',
    'lockReleasedEarly',
    'turnsAway',
    'noRecheck',
    'stuck',
    'inProgress',
  ),
  ...findPlainSharedFlags(model),
];
