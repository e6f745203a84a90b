import type { RaceFinding } from '../../findings/init/races.js';
import { type Lock, releasesOf } from '../../model/locks.js';
import type { Model } from '../../model/model.js';
import { firstYieldBetween } from '../../model/order.js';
import type { Route } from '../../model/routes.js';
import { closest, contains, isLoop, type Node, statementAround, T } from '../../model/syntax.js';
import { attempt, either, Refusal, refuse, type Rewrite, type RewriteContext, type Rewriter } from '../rewrite.js';
import { askAgain } from './ask-again.js';
import { extentOf } from './extent.js';
import { type Filler, type Fillers, keyOfAttempt, racingRoutes } from './filler.js';
import { releaseInFinally } from './finally.js';
import { type BusyFlag, busyFlagAt, ownLowerings } from './flags/busy-flag.js';
import { closeGap } from './flags/late.js';
import { lowerOnFailure } from './flags/stuck.js';
import { toHolder } from './holder/holder.js';
import { recheckUnderLock } from './recheck.js';
import { isCallersIn } from './safety/callers.js';
import { checkPlatform } from './safety/hazards.js';
import { checkLeavesNothing } from './safety/leftovers.js';
import { checkShareable, resetsUnder, type Terms } from './safety/preconditions.js';
import { isInTurnAt } from './safety/turns.js';
import { callbackOf, shareCallback } from './sharing/callback.js';
import { Dismantling } from './sharing/dismantle.js';
import { share } from './sharing/share.js';
import { settle } from './shifts.js';
import { siblingsAfter, spanOf } from './statements.js';

const NOTHING: ReadonlySet<Node> = new Set();

function fillerOf(model: Model, route: Route, setUp: Node | undefined, removed = NOTHING): Filler {
  const { guard, steps } = route;
  const fn = guard.fn ?? refuse('it is not in a function');
  if (firstYieldBetween(model, guard.check.read, guard.test) ?? model.nodes(T.AwaitExpression, guard.test)[0])
    refuse('its guard waits for something itself');
  const filler = { route, fn, key: keyOfAttempt(model, route) };
  if (guard.branch.type === T.IfStatement) {
    return {
      ...filler,
      ...extentOf(model, route, {
        setUp,
        removed,
        callback: callbackOf(model, route),
        isCallers: isCallersIn(model, filler),
      }),
    };
  }
  const isRegion = (node: Node): boolean => contains(node, guard.region);
  const arm = isRegion(steps[0].node) ? steps[0].node : closest(steps[0].node, isRegion);
  if (!arm || isLoop(guard.branch)) refuse('its guard is a loop');
  return { ...filler, shared: [arm], rest: [] };
}

function fillersOf(model: Model, finding: RaceFinding, route: Route, removed?: ReadonlySet<Node>): Fillers {
  const [, ...others] = racingRoutes(model, finding, route);
  if (others.length > 0 && (finding.gate ?? finding.lock)) refuse('another function fills it without its flag or lock');
  const setUpOf = (other: Route): Node | undefined => finding.setUp && other.steps[0].node;
  return [
    fillerOf(model, route, finding.setUp, removed),
    ...others.map((other) => fillerOf(model, other, setUpOf(other))),
  ];
}

function shareAttempt(finding: RaceFinding, route: Route, context: RewriteContext): Rewrite {
  const { model } = context;
  const { gate, lock, setUp } = finding;
  const changes = new Dismantling(context);
  const flag = gate?.isFlag ? gate : undefined;
  const raise = flag && !changes.flag(flag, route.write.slot) ? flag.raise : undefined;
  if (lock && !lock.callback) changes.lock(lock);
  const fillers = fillersOf(model, finding, route, changes.removed);
  const [filler, another] = fillers;
  if (raise && !contains(spanOf(filler.shared), raise)) refuse('its flag is raised outside its set-up');
  const callback = callbackOf(model, route);
  const isEarly = setUp !== undefined;
  const showSafe = (): Terms => checkShareable(context, fillers, { isEarly, gate, callback });
  if (!callback) return share(context, { fillers, isEarly, raise, changes }, showSafe);
  if (another ?? gate ?? lock ?? setUp) refuse('it calls back, and has a second defence or a second getter');
  return shareCallback(context, filler, callback, resetsUnder(showSafe()));
}

function addSecondCheck(finding: RaceFinding, route: Route, lock: Lock, context: RewriteContext): Rewrite {
  const fillers = fillersOf(context.model, finding, route);
  const { resets } = checkShareable(context, fillers, { isEarly: false, kept: lock });
  // A caller that comes after any other reset would take the value of an attempt from before it.
  if (!resets.every(({ node }) => isInTurnAt(context.model, lock, node))) refuse('it is reset outside its lock');
  return recheckUnderLock(context.model, finding, route, fillers[0].shared);
}

/** Lets a caller that a busy flag would turn away wait for the run that is under way. */
function shareRun(finding: RaceFinding, { guard, raise }: BusyFlag, context: RewriteContext): Rewrite {
  const route: Route = { guard, write: raise, steps: [{ node: raise.node, timing: 'now' }], isRechecked: false };
  checkPlatform(context, raise.slot);
  const gate = { slot: raise.slot, raise, isFlag: true, guards: [guard] };
  return shareAttempt({ ...finding, gate }, route, context);
}

function rewriteBusyFlag(finding: RaceFinding, context: RewriteContext): Rewrite {
  const flag = (): BusyFlag => busyFlagAt(context.model, finding.slot, finding.node);
  if (finding.messageId === 'flagSkipped' && ownLowerings(flag()).length === 0)
    refuse('one way out of its attempt leaves it set, and may mean to');
  if (finding.messageId === 'flagSticks' || finding.messageId === 'flagSkipped') return lowerOnFailure(context, flag());
  if (finding.messageId === 'flagLate') return closeGap(context, flag());
  if (finding.messageId === 'flagTurnsAway') return shareRun(finding, flag(), context);
  return refuse('there is no guard and store here that one shared attempt could stand between');
}

export const rewriteRace: Rewriter<RaceFinding> = (finding, context) => {
  const { model } = context;
  const { fault, gate, lock, setUp } = finding;
  const { route } = finding;
  if (!route) return rewriteBusyFlag(finding, context);
  checkPlatform(context, route.write.slot);
  if (lock && fault === 'lockNotReleased') {
    checkLeavesNothing(context.project, siblingsAfter(statementAround(lock.taking)));
    const summary = 'Release the lock in a `finally`, so that a failure no longer blocks later callers.';
    return { summary, edits: settle(model, releaseInFinally(model, lock.taking, releasesOf(model, lock))) };
  }
  const sharing = (): Rewrite => shareAttempt(finding, route, context);
  if (lock && fault === 'lockWithoutRecheck' && !setUp)
    return either(() => addSecondCheck(finding, route, lock, context), sharing);
  if (gate ?? lock) return sharing();
  const shared = attempt(() => either(() => toHolder(context, route, 'async'), sharing));
  if (!(shared instanceof Refusal)) return shared;
  return either(
    () => askAgain(context, route),
    () => refuse(shared.message),
  );
};
