import { type Write, writesOf } from '../../model/accesses.js';
import type { Guard } from '../../model/guards.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { isWaitedFor } from '../../model/once.js';
import { firstYieldBetween, isUnconditional } from '../../model/order.js';
import { parameterPlace } from '../../model/origins.js';
import { ownGuardOf } from '../../model/routes.js';
import { labelOf } from '../../model/slots.js';
import { empties } from '../../model/stores.js';
import { endOf, type Node, startOf, T, userOf } from '../../model/syntax.js';
import { isEmptyValue } from '../../model/values.js';
import { variablesIn } from '../../model/variables.js';
import { callsOf, classConstructedBy } from '../../project/callers.js';
import { effectsIn } from '../../project/effects.js';
import { slotLasts } from '../../project/lifetimes.js';
import { type Origin, repeats } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { allOf, type Evidence, evidenceFrom } from '../evidence.js';
import { guardedStores, storesAttempt } from './attempts.js';
import { runsOnFailure } from './failures.js';
import { waitsIn } from './latecomers.js';
import { originsFor, overlapAmong } from './overlap.js';
import { relianceOn, slotsPreparedBy } from './reliance.js';
import type { Shape } from './shape.js';
import { checksNothingElse, throwsWhenFilled } from './shapes.js';
import { at, failureIn } from './stakes.js';
import { weighed } from './strangers.js';
import { errorListenerKeeping, exitThatSticks, type Raising, waitsThatStick } from './stuck-flags.js';

/** `if (busy) return; busy = true; ...; busy = false;` with no value of its own to guard. */
interface BusyFlag extends Raising {
  readonly guard: Guard;
  readonly fn: Node;
}

/** `busy = true`, `busy[key] = true` or `busy.add(key)` */
const raisesFlag = (model: Model, { value, how, key }: Write): boolean =>
  how === 'add' ? key !== undefined : value !== undefined && model.textOf(value) === 'true';

function busyFlagsIn(model: Model): BusyFlag[] {
  return guardedStores(model).flatMap((raise) => {
    const isFlag = raisesFlag(model, raise);
    if (!isFlag && !storesAttempt(model, raise)) return [];
    const guard = ownGuardOf(model, raise);
    const isFirst =
      writesOf(model, raise.slot).find((write) => write.fn === raise.fn && !empties(model, write)) === raise;
    const lowerings = writesOf(model, raise.slot).filter(
      (write) =>
        write.fn &&
        empties(model, write) &&
        !classConstructedBy(write.fn) &&
        (write.fn !== raise.fn || startOf(write) > startOf(raise)),
    );
    if (!guard?.fn || !isFirst || lowerings.length === 0) return [];
    return isFlag && waitsIn(model, guard) ? [] : [{ guard, fn: guard.fn, raise, lowerings }];
  });
}

function evidenceOfSticking(project: Project, { fn, raise }: BusyFlag, failure: () => Evidence): Evidence {
  return weighed(project, failure(), () => {
    const isLasting = slotLasts(project, project.own, raise.slot);
    if (!isLasting && lifetimeOf(project.own, raise.slot) !== 'instance') return 'latent';
    const evidence = evidenceFrom(originsFor(project, fn, raise.slot), repeats);
    return evidence === 'open' && !isLasting ? 'latent' : evidence;
  });
}

/** `!force`, `!options?.force` or `force !== true` */
function isAskedIfOff(model: Model, node: Node): boolean {
  const user = userOf(node);
  if (user.type === T.MemberExpression) return isAskedIfOff(model, user);
  if (user.type === T.UnaryExpression) return user.operator === '!';
  return user.type === T.BinaryExpression && /^(?:true|false)$/.test(model.textOf(user.right));
}

/** The parameter that can overrule an early return between the flag's test and its raising: `if (rows && !force) return;` */
function forcingParameter(model: Model, { guard, raise, fn }: BusyFlag): number | undefined {
  if (!checksNothingElse(guard)) return undefined;
  const between = { range: [endOf(guard.branch), startOf(raise)] as const };
  const tests = model
    .nodes(T.IfStatement, between)
    .filter(
      ({ test, consequent }) =>
        test.type === T.LogicalExpression &&
        test.operator === '&&' &&
        model.nodes(T.ReturnStatement, consequent).length > 0,
    );
  return tests
    .flatMap(({ test }) => variablesIn(model, test))
    .filter(({ node }) => isAskedIfOff(model, node))
    .map(({ variable }) => parameterPlace(variable))
    .find((place) => place?.fn === fn)?.index;
}

function evidenceOfDropping(project: Project, { fn, raise, guard }: BusyFlag, index: number): Evidence {
  const forcing = callsOf(project, fn).find((call) => call.arguments[index] && !isEmptyValue(call.arguments[index]));
  if (!forcing) return overlapAmong(project, originsFor(project, fn, raise.slot)) === 'open' ? 'open' : 'latent';
  const steps = [
    at(forcing, 'a caller asks for a fresh run'),
    at(guard.check.node, 'it is sent away while an older run is under way'),
  ];
  return callsOf(project, fn).length > 1 ? steps : 'latent';
}

/** A flag that is raised with work still to come says "in progress". One that is raised last says "done". */
const isRaisedForWork = (model: Model, { raise, fn, lowerings }: BusyFlag): boolean =>
  firstYieldBetween(model, raise.node, undefined, fn) !== undefined &&
  lowerings.some((lowering) => lowering.fn === fn || runsOnFailure(model, lowering.node));

function evidenceOfLateness(project: Project, { fn, raise, guard }: BusyFlag, wait: Node): Evidence {
  if (!isUnconditional(wait, guard.region) || !slotLasts(project, project.own, raise.slot)) return 'latent';
  return allOf(
    () => overlapAmong(project, originsFor(project, fn, raise.slot)),
    () => [at(wait, 'a second caller passes the test during this wait')],
  );
}

function shapeOf(project: Project, flag: BusyFlag): Shape[] {
  const [model, { guard, raise, fn }] = [project.own, flag];
  const label = labelOf(raise.slot);
  const shape = (messageId: string, evidence: () => Evidence): Shape[] => [
    { finding: { messageId, node: guard.check.node, slot: raise.slot, data: { slot: label } }, evidence },
  ];
  const skipped = (): Shape[] => {
    const exit = exitThatSticks(model, flag);
    const way = exit && [at(exit, 'this leaves without clearing it')];
    return way ? shape('flagSkipped', () => evidenceOfSticking(project, flag, () => way)) : [];
  };
  if (!raisesFlag(model, raise)) return skipped();
  const wait = firstYieldBetween(model, guard.check.read, raise.node);
  if (wait) return isRaisedForWork(model, flag) ? shape('flagLate', () => evidenceOfLateness(project, flag, wait)) : [];
  const listener = errorListenerKeeping(model, flag);
  if (listener)
    return shape('flagSticks', () =>
      evidenceOfSticking(project, flag, () => [at(listener, 'an error leaves the flag up')]),
    );
  const waits = waitsThatStick(model, flag);
  const failure = (): Evidence => failureIn(waits.flatMap((wait) => effectsIn(project, model, fn, wait))) ?? 'latent';
  const stuck = [
    ...skipped(),
    ...(waits.length > 0 ? shape('flagSticks', () => evidenceOfSticking(project, flag, failure)) : []),
  ];
  if (stuck.length > 0 || raise.slot.kind === 'entry') return stuck.slice(0, 1);
  if (throwsWhenFilled(model, guard) || !raise.fn?.async || !flag.lowerings.some((lowering) => lowering.fn === fn))
    return [];
  const index = forcingParameter(model, flag);
  if (index !== undefined) return shape('dropsForced', () => evidenceOfDropping(project, flag, index));
  // Skipping a job that is still running is as a rule the point, so it is a fault only for a caller in sight.
  const reliance = (): Evidence => relianceOn(project, guard, slotsPreparedBy(project, guard));
  const waitsForIt = ({ steps }: Origin): boolean => steps.slice(-1).every(({ node }) => isWaitedFor(node));
  const isRelied = (): boolean =>
    slotsPreparedBy(project, guard).length > 0 &&
    callsOf(project, fn).some((call) => call.parent.type === T.AwaitExpression) &&
    typeof reliance() !== 'string';
  const evidence = (): Evidence =>
    isRelied()
      ? allOf(() => overlapAmong(project, originsFor(project, fn, raise.slot).filter(waitsForIt), () => true), reliance)
      : 'latent';
  return shape('flagTurnsAway', evidence).map((found) => ({ ...found, isSound: () => !isRelied() }));
}

/** Flags that say "in progress" and do not hold. */
export const busyFlagShapes = (project: Project): Shape[] =>
  busyFlagsIn(project.own).flatMap((flag) => shapeOf(project, flag));
