import type { Write } from '../../model/accesses.js';
import { type Guard, isGuardedBy } from '../../model/guards.js';
import { perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { type Route, routesTo } from '../../model/routes.js';
import { labelOf } from '../../model/slots.js';
import { closest, functionAround, type Node, startOf } from '../../model/syntax.js';
import type { Finder, Finding } from '../finding.js';
import { guardedStores, mentionsWaiting, refills } from './attempts.js';
import { findPlainSharedFlags } from './shared-memory.js';
import { type Fault, judge, type Verdict } from './verdicts.js';

/** A fault in the order of guard, yield point and store. Shared memory has no route. */
export interface RaceFinding extends Finding, Partial<Verdict> {
  readonly route?: Route;
}

interface FaultyRoute {
  readonly route: Route;
  readonly verdict: Verdict;
}

const inSourceOrder = (a: Guard, b: Guard): number =>
  startOf(a) - startOf(b) || startOf(a.check.node) - startOf(b.check.node);

function faultyRoutes(model: Model): FaultyRoute[] {
  return [...guardedStores(model), ...refills(model)]
    .flatMap((write) => routesTo(model, write))
    .flatMap((route) => {
      const verdict = judge(model, route);
      return verdict ? [{ route, verdict }] : [];
    })
    .sort((a, b) => inSourceOrder(a.route.guard, b.route.guard));
}

/** One fault gets one report: that of its first, outermost guard. */
function withoutRepeats(routes: readonly FaultyRoute[]): FaultyRoute[] {
  const reported = new Set<Write>();
  const lastGuards = new Map<Node | undefined, Guard>();
  const isUnderReportedGuard = ({ fn, branch }: Guard): boolean => {
    const outer = lastGuards.get(fn) ?? lastGuards.get(closest(branch, (node) => node !== fn && lastGuards.has(node)));
    return outer !== undefined && (outer.branch === branch || isGuardedBy(outer, branch));
  };
  return routes.filter(({ route: { guard, write } }) => {
    if (isUnderReportedGuard(guard) || (reported.has(write) && functionAround(write.node) === guard.fn)) return false;
    reported.add(write);
    lastGuards.set(guard.fn, guard);
    return true;
  });
}

function findingFor({ route, verdict }: FaultyRoute): RaceFinding {
  const { slot } = route.write;
  const data = { slot: labelOf(slot), gate: verdict.gate ? labelOf(verdict.gate.slot) : '' };
  return { ...verdict, route, messageId: verdict.fault, node: route.guard.check.node, slot, data };
}

const allRaces = perModel((model): RaceFinding[] =>
  mentionsWaiting(model) ? withoutRepeats(faultyRoutes(model)).map(findingFor) : [],
);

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
