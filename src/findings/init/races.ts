import type { Write } from '../../model/accesses.js';
import { type Guard, isGuardedBy } from '../../model/guards.js';
import { perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { type Route, routesTo } from '../../model/routes.js';
import { labelOf } from '../../model/slots.js';
import { closest, functionAround, type Node, startOf } from '../../model/syntax.js';
import { remembered } from '../../project/memo.js';
import type { Project } from '../../project/project.js';
import { isAside } from '../../project/roles.js';
import type { Evidence } from '../evidence.js';
import type { Finder, Finding, Switches } from '../finding.js';
import { guardedStores, isFlagWrite, isRefill, mentionsWaiting, refills } from './attempts.js';
import { busyFlagShapes } from './busy-flags.js';
import { connectingShapes } from './connecting.js';
import { endedShapes } from './ended.js';
import { areSerial, originsFor, overlapAt } from './overlap.js';
import { evidenceOfRace } from './race-evidence.js';
import { registryShapes } from './registries.js';
import { relianceOnFlag } from './reliance.js';
import { judgeAll, type Shape } from './shape.js';
import { findPlainSharedFlags } from './shared-memory.js';
import { doubledBy, effectsOn } from './stakes.js';
import { prematureShapes, unawaitedShapes } from './unready.js';
import { type Fault, judge, REPEATS_WORK, STICKS, type Verdict } from './verdicts.js';

/** A fault in the order of guard, yield point and store. Some shapes have no route. */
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

/** What makes a route's guard run. A lock that each caller makes for itself holds back none of its function's callers. */
const callersOf = remembered([], (project: Project, { route: { guard, write }, verdict }: FaultyRoute) => {
  const entry = verdict.fault === 'lockPerCall' && verdict.lock ? functionAround(verdict.lock.taking) : guard.fn;
  return entry ? originsFor(project, entry, write.slot) : [];
});

/** Whether what has the shape of a fault is none. */
function isSound(project: Project, faulty: FaultyRoute): boolean {
  const { route, verdict } = faulty;
  if (REPEATS_WORK.includes(verdict.fault)) {
    // Waiting for an import, or for what is shared already, repeats nothing.
    if (!verdict.setUp && effectsOn(project, route).every(({ isShared }) => isShared)) return true;
  } else if (!verdict.gate && isFlagWrite(route.write) && relianceOnFlag(project, route.guard) === 'latent') {
    return true;
  }
  return !STICKS.includes(verdict.fault) && areSerial(callersOf(project, faulty));
}

function shapeOf(project: Project, faulty: FaultyRoute, { includeLookups }: Switches): Shape<RaceFinding> {
  const { route, verdict } = faulty;
  const { guard, write } = route;
  const data = { slot: labelOf(write.slot), gate: verdict.gate ? labelOf(verdict.gate.slot) : '' };
  const node = verdict.setUp && isRefill(project.own, write) ? write.node : guard.check.node;
  const shape = {
    finding: { ...verdict, route, messageId: verdict.fault, node, slot: write.slot, data },
    evidence: () => evidenceOfRace(project, route, verdict, () => callersOf(project, faulty)),
    isSound: () => isSound(project, faulty),
  };
  if (!includeLookups || doubledBy(project, effectsOn(project, route)) || shape.evidence() !== 'latent') return shape;
  // For a look-up, that callers can overlap is evidence enough.
  const evidence = (): Evidence => overlapAt(project, guard, callersOf(project, faulty), write.slot);
  return { ...shape, finding: { ...shape.finding, messageId: 'lookup' }, evidence };
}

const routesIn = perModel((model) => (mentionsWaiting(model) ? withoutRepeats(faultyRoutes(model)) : []));

const shapesWith = (project: Project, faults: readonly Fault[], switches: Switches = {}): Shape<RaceFinding>[] =>
  routesIn(project.own)
    .filter(({ verdict }) => faults.includes(verdict.fault))
    .map((faulty) => shapeOf(project, faulty, switches));

export const findRacyLazyInit: Finder<RaceFinding> = (model, switches, project) => {
  const races = shapesWith(project, ['race'], switches);
  const others = [
    ...(mentionsWaiting(model) ? registryShapes(project) : []),
    ...connectingShapes(project).filter(
      ({ finding }) => !routesIn(model).some(({ route }) => route.write.slot === finding.slot),
    ),
  ];
  return judgeAll<RaceFinding>(project, switches, [...races, ...others]);
};

export const findEarlyPublish: Finder<RaceFinding> = (model, switches, project) => {
  const others = mentionsWaiting(model) ? [...prematureShapes(project), ...unawaitedShapes(project)] : [];
  return judgeAll<RaceFinding>(project, switches, [...shapesWith(project, ['published', 'markedReady']), ...others]);
};

export const findBrokenDoubleCheck: Finder<RaceFinding> = (model, switches, project) => {
  const locks = shapesWith(project, ['lockWithoutRecheck', 'lockPerCall', 'lockNotReleased', 'lockReleasedEarly']);
  const gates = shapesWith(project, ['turnsAway', 'noRecheck', 'stuck', 'inProgress']);
  const found = judgeAll(project, switches, [...locks, ...gates]);
  const isNew = ({ finding: { slot } }: Shape): boolean =>
    !routesIn(model).some(({ route }) => route.write.slot === slot) &&
    !found.some((other) => slot === other.slot || slot === other.gate?.slot);
  return [
    ...found,
    ...judgeAll(project, switches, [...busyFlagShapes(project), ...endedShapes(project)].filter(isNew)),
    ...findPlainSharedFlags(model).filter(() => switches.includeLatent === true || !isAside(project, model)),
  ];
};
