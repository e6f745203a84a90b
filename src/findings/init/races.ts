import type { Write } from '../../model/accesses.js';
import { type Guard, isGuardedBy } from '../../model/guards.js';
import { perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { type Route, routesTo } from '../../model/routes.js';
import { labelOf } from '../../model/slots.js';
import { closest, functionAround, type Node, startOf } from '../../model/syntax.js';
import type { Project } from '../../project/project.js';
import type { Finder, Finding } from '../finding.js';
import { guardedStores, isFlagWrite, isRefill, mentionsWaiting, refills } from './attempts.js';
import { busyFlagShapes } from './busy-flags.js';
import { areSerial, originsFor } from './overlap.js';
import { evidenceOfRace, overlapOn } from './race-evidence.js';
import { registryShapes } from './registries.js';
import { relianceOnFlag } from './reliance.js';
import { judgeAll, type Shape } from './shape.js';
import { findPlainSharedFlags } from './shared-memory.js';
import { doubledBy, effectsOn } from './stakes.js';
import { prematureShapes, unawaitedShapes } from './unready.js';
import { type Fault, judge, type Verdict } from './verdicts.js';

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

function shapeOf(project: Project, { route, verdict }: FaultyRoute): Shape<RaceFinding>[] {
  const { guard, write } = route;
  const isRepeat = REPEATS_WORK.includes(verdict.fault);
  if (!guard.fn || (isRepeat && !repeatsWork(project, route, verdict))) return [];
  const isEarlyFlag = !isRepeat && !verdict.gate && isFlagWrite(write);
  if (isEarlyFlag && relianceOnFlag(project, guard) === 'latent') return [];
  // A lock that each caller makes for itself holds back none of those who call its function.
  const entry = verdict.fault === 'lockPerCall' && verdict.lock ? functionAround(verdict.lock.taking) : undefined;
  const origins = originsFor(project, entry ?? guard.fn, write.slot);
  if (areSerial(origins) && verdict.fault !== 'stuck' && verdict.fault !== 'lockNotReleased') return [];
  const data = { slot: labelOf(write.slot), gate: verdict.gate ? labelOf(verdict.gate.slot) : '' };
  const node = verdict.setUp && isRefill(project.own, write) ? write.node : guard.check.node;
  const finding = { ...verdict, route, messageId: verdict.fault, node, slot: write.slot, data };
  return [{ finding, evidence: () => evidenceOfRace(project, route, verdict, origins) }];
}

const REPEATS_WORK: readonly Fault[] = ['race', 'lockWithoutRecheck', 'lockPerCall', 'lockReleasedEarly', 'noRecheck'];

/** Waiting for an import, or for what is shared already, repeats nothing. */
const repeatsWork = (project: Project, route: Route, { setUp }: Verdict): boolean =>
  setUp !== undefined || effectsOn(project, route).some(({ isShared }) => !isShared);

const routesIn = perModel((model) => (mentionsWaiting(model) ? withoutRepeats(faultyRoutes(model)) : []));

const shapesWith = (project: Project, ...faults: Fault[]): Shape<RaceFinding>[] =>
  routesIn(project.own)
    .filter(({ verdict }) => faults.includes(verdict.fault))
    .flatMap((faulty) => shapeOf(project, faulty));

/** Under `includeLookups`, that callers can overlap is evidence enough. */
function asLookup(project: Project, shape: Shape<RaceFinding>): Shape<RaceFinding> {
  const { route } = shape.finding;
  if (!route?.guard.fn || doubledBy(project, effectsOn(project, route)) || shape.evidence() !== 'latent') return shape;
  const origins = originsFor(project, route.guard.fn, route.write.slot);
  return { finding: { ...shape.finding, messageId: 'lookup' }, evidence: () => overlapOn(project, route, origins) };
}

export const findRacyLazyInit: Finder<RaceFinding> = (model, switches, project) => {
  const shapes = shapesWith(project, 'race').map((shape) =>
    switches.includeLookups ? asLookup(project, shape) : shape,
  );
  return judgeAll(project, switches, [...shapes, ...(mentionsWaiting(model) ? registryShapes(project) : [])]);
};

export const findEarlyPublish: Finder<RaceFinding> = (model, switches, project) => {
  const others = mentionsWaiting(model) ? [...prematureShapes(project), ...unawaitedShapes(project)] : [];
  return judgeAll<RaceFinding>(project, switches, [...shapesWith(project, 'published', 'markedReady'), ...others]);
};

export const findBrokenDoubleCheck: Finder<RaceFinding> = (model, switches, project) => {
  const locks = shapesWith(project, 'lockWithoutRecheck', 'lockPerCall', 'lockNotReleased', 'lockReleasedEarly');
  const gates = shapesWith(project, 'turnsAway', 'noRecheck', 'stuck', 'inProgress');
  const found = judgeAll(project, switches, [...locks, ...gates]);
  const isNew = ({ finding: { slot } }: Shape): boolean =>
    !routesIn(model).some(({ route }) => route.write.slot === slot) &&
    !found.some((other) => slot === other.slot || slot === other.gate?.slot);
  return [
    ...found,
    ...judgeAll(project, switches, busyFlagShapes(project).filter(isNew)),
    ...findPlainSharedFlags(model),
  ];
};
