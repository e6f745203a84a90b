import { writesOf } from '../../model/accesses.js';
import type { Guard } from '../../model/guards.js';
import { isWaitedFor } from '../../model/once.js';
import { canPrecede, isUnconditional } from '../../model/order.js';
import type { Slot } from '../../model/slots.js';
import { empties } from '../../model/stores.js';
import { closest, endOf, functionAround, type Node, startOf, statementAround, T, userOf } from '../../model/syntax.js';
import { valueOf } from '../../model/variables.js';
import { callsOf } from '../../project/callers.js';
import { effectsIn } from '../../project/effects.js';
import { slotLasts } from '../../project/lifetimes.js';
import { firstOrigin, type Origin, type OriginKind, originsOf, overlaps } from '../../project/origins.js';
import { ownerOfSlot } from '../../project/owners.js';
import type { Project } from '../../project/project.js';
import { isInLibrary } from '../../project/roles.js';
import { importersOf } from '../../project/search.js';
import type { Step } from '../../project/witness.js';
import { allOf, type Evidence, evidenceFrom } from '../evidence.js';
import { runsOnFailure } from './failures.js';
import { numberOf } from './shapes.js';
import { endsBeforeServing } from './start-up.js';
import { isForStrangers } from './strangers.js';

const MOST_ORIGINS = 60;
/** A timer with this many milliseconds between its runs outwaits a set-up. */
const LONG_PERIOD = 30_000;

const LOST_TRAIL: Origin = { kind: 'open', steps: [], through: [], isSerial: false, isOnce: false, isWaited: true };
export const isLostTrail = (origin: Origin): boolean => origin === LOST_TRAIL;

/**
 * What makes a function run for one and the same `slot`. In a library, a trail that leads to no entry point has been
 * lost on its way to strangers.
 */
export function originsFor(project: Project, fn: Node, slot: Slot | undefined): Origin[] {
  const origins: Origin[] = [];
  for (const origin of originsOf(project, fn, slot && ownerOfSlot(project, project.own, slot))) {
    if (origins.push(origin) === MOST_ORIGINS) break;
  }
  const isLost = origins.length === 0 && isInLibrary(project) && isForStrangers(project);
  return isLost &&
    callsOf(project, fn).length > 0 &&
    (!slot || slotLasts(project, project.own, slot) || isOfStoredObject(project, fn))
    ? [LOST_TRAIL]
    : origins;
}

/** Whether a function is a method of an object that is built and then stored, where many may get at it. */
function isOfStoredObject(project: Project, fn: Node): boolean {
  const owner = fn.parent?.type === T.MethodDefinition ? fn.parent.parent.parent : undefined;
  return owner !== undefined && callsOf(project, owner).some((site) => userOf(site).type === T.AssignmentExpression);
}

/** Whether all that runs a function does so through a lock or a shared attempt, which mends its race. */
export const areSerial = (origins: readonly Origin[]): boolean =>
  origins.length > 0 && origins.every(({ isSerial }) => isSerial);

/** Whether a slot stays as start-up has filled it: nothing empties it of its own accord, as a lost connection does. */
export function staysFilled(project: Project, slot: Slot): boolean {
  const model = project.own;
  const resets = writesOf(model, slot).filter(
    (write) => write.fn && empties(model, write) && !runsOnFailure(model, write.node),
  );
  const isUnasked = ({ kind, isOnce }: Origin): boolean => !isOnce && (kind === 'event' || kind === 'timer');
  return slot.kind !== 'entry' && !resets.some(({ node }) => firstOrigin(originsOf(project, node), isUnasked));
}

/** Whether `first` is left running while the program goes on to `second`. */
function isLeftRunning(first: Origin, second: Origin): boolean {
  if (first.kind !== 'load' || first.steps.at(-1)?.node === second.steps.at(-1)?.node) return false;
  const fork = first.steps.findIndex(({ node }, index) => node !== second.steps[index]?.node);
  const isSameRun = second.kind === 'load' && fork > 0;
  if (!isSameRun && !['load', 'mount', 'effect'].includes(second.kind)) return false;
  const [own, other] = [first.steps[fork]?.node, second.steps[fork]?.node];
  const isSameCode =
    own &&
    other &&
    (functionAround(own) ?? statementAround(own).parent) === (functionAround(other) ?? statementAround(other).parent);
  if (isSameCode && !canPrecede(own, other)) return false;
  return first.steps.slice(fork).some(({ node }) => node.type === T.CallExpression && !isWaitedFor(node));
}

/** A script that nothing imports, and that neither serves nor loads the later caller, runs in a process of its own. */
function isOfSameProgram(project: Project, { kind, steps: [start] }: Origin, later: Evidence): boolean {
  const caller = typeof later === 'string' ? undefined : later[0];
  if (kind !== 'load' || !start || !caller) return true;
  const entry = project.modelOf(start.node);
  if (importersOf(project, entry.path).length > 0) return true;
  if (effectsIn(project, entry, undefined, entry.program).some(({ does }) => does === 'serves')) return true;
  return project.codebase?.graph.reaches([entry.path], project.modelOf(caller.node).path) ?? true;
}

function pairAmong(origins: readonly Origin[]): Step[] | undefined {
  for (const first of origins) {
    const [start, second] = [first.steps[0], origins.find((other) => isLeftRunning(first, other))];
    if (start && second)
      return [
        { ...start, says: 'a call at start-up is not waited for' },
        ...first.steps.slice(1),
        ...second.steps.slice(-1),
      ];
  }
  return undefined;
}

/** A schedule in words, as cron has it, or a long period. */
function isSlowTimer(project: Project, { kind, steps: [start] }: Origin): boolean {
  if (kind !== 'timer' || !start || !('arguments' in start.node)) return false;
  const model = project.modelOf(start.node);
  return start.node.arguments.some(
    (given) =>
      numberOf(model, given) >= LONG_PERIOD || /^['"`][\d*]\S*(?: \S+){4}$/.test(model.textOf(valueOf(model, given))),
  );
}

/** Whether one run starts all the calls, so that they meet in the shortest of waits. */
export const comesAtOnce = ({ kind }: Origin): boolean => kind === 'each' || kind === 'list' || kind === 'loop';

/** `await first(); await Promise.all(items.map(rest));` has filled the slot before it fans out. */
function isLedBy({ steps }: Origin, other: Origin): boolean {
  return other.steps.some(({ node: first }, index) => {
    const fn = functionAround(first);
    const leads = ({ node }: Step): boolean => isInside(node, fn) && startOf(node) > endOf(first);
    const isWaited = other.steps.slice(index).every(({ node }) => isWaitedFor(node));
    return (
      fn && userOf(first).type === T.AwaitExpression && isUnconditional(first, fn) && isWaited && steps.some(leads)
    );
  });
}

/** Whether a run leads to the place by one of several calls that are started together. */
const fansOut = ({ steps }: Origin, origins: readonly Origin[]): boolean =>
  origins.some(
    ({ kind, steps: [start] }) =>
      kind === 'each' && start && steps.some(({ node }) => userOf(node) === userOf(start.node)),
  );

const isInside = (node: Node, outer: Node | undefined): boolean => closest(node, (at) => at === outer) !== undefined;

/** The surest witness comes first. */
const SUREST: readonly OriginKind[] = ['request', 'each', 'list', 'event', 'timer', 'loop', 'open'];

/** How two calls can be under way at once. If `canWarmUp`, a call that has ended leaves none to race later. */
export function overlapAmong(project: Project, origins: readonly Origin[], canWarmUp = (): boolean => false): Evidence {
  const isLed = (origin: Origin): boolean =>
    comesAtOnce(origin) && origins.some((other) => isLedBy(origin, other)) && canWarmUp();
  // A slow timer does not meet its own last run, but two schedules can fall due together.
  const timers = new Set(origins.flatMap(({ kind, steps }) => (kind === 'timer' ? steps[0]?.node : [])));
  const evidence = evidenceFrom(
    origins.toSorted((a, b) => SUREST.indexOf(a.kind) - SUREST.indexOf(b.kind)),
    (origin) => overlaps(origin) && (timers.size > 1 || !isSlowTimer(project, origin)) && !isLed(origin),
  );
  // Those who install a library run none of what is in sight first.
  if (evidence === 'open' && isInLibrary(project)) return evidence;
  const free = origins.filter(({ isSerial }) => !isSerial);
  const warmsUp = (origin: Origin): boolean =>
    !fansOut(origin, origins) && endsBeforeServing(project, origin) && isOfSameProgram(project, origin, evidence);
  if (origins.some(warmsUp) && canWarmUp()) return pairAmong(free.filter(({ kind }) => kind === 'load')) ?? 'latent';
  if (typeof evidence !== 'string') return evidence;
  // Beside users in sight that do no harm, strangers are no evidence.
  return pairAmong(free) ?? (free.some(({ kind }) => kind !== 'open' && kind !== 'gesture') ? 'latent' : evidence);
}

/** How a second caller gets to a guard while the first is behind it. */
export const overlapAt = (project: Project, guard: Guard, origins: readonly Origin[], filled?: Slot): Evidence =>
  allOf(
    () =>
      overlapAmong(
        project,
        origins,
        () => filled !== undefined && guard.check.kind !== 'expiry' && staysFilled(project, filled),
      ),
    () => [{ node: guard.check.node, says: 'a second caller gets here while the first is still waiting' }],
  );
