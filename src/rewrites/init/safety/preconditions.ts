import type { Gate } from '../../../findings/init/gates.js';
import type { Write } from '../../../model/accesses.js';
import type { Lock } from '../../../model/locks.js';
import { latchesOver } from '../../../model/once.js';
import { labelOf } from '../../../model/slots.js';
import { contains, functionAround, type Node } from '../../../model/syntax.js';
import type { Variable } from '../../../model/variables.js';
import { refuse, type RewriteContext } from '../../rewrite.js';
import { otherChanges } from '../emptying.js';
import type { Filler, Fillers } from '../filler.js';
import { checkNoneExpectsNews } from './absence.js';
import { checkNoneTurnedDown, checkWhatIsBrought } from './brought.js';
import { isCallersIn } from './callers.js';
import { checkTimeless } from './clock.js';
import { checkNothingToClose } from './closing.js';
import { checkAlwaysAnswers, checkEnds, checkSettles, checkWaitsForStore } from './ending.js';
import { isUndone, isUsedMeanwhile } from './failure.js';
import { checkIsPlainPlace } from './hazards.js';
import { checkFixedInputs } from './inputs.js';
import { checkLeavesNothing } from './leftovers.js';
import { checkCallersWait } from './patience.js';
import { checkAllInSight, checkNoHooks, checkNoWayBack, codeAfter } from './reentry.js';
import { type Reset, resetsOf } from './resets.js';
import { checkRetryable } from './retry.js';
import { Run } from './run.js';
import { checkServesNoOldValue } from './stale.js';
import { checkOvertakesNothing } from './turns.js';

/** How the getter deals with overlapping callers today. */
export interface Circumstances {
  /** Whether they find the slot filled before its set-up has ended. */
  readonly isEarly: boolean;
  readonly gate?: Gate | undefined;
  /** The parameter through which it answers, if it returns no promise. */
  readonly callback?: Variable | undefined;
  /** The lock at which each caller will still take a turn of its own. */
  readonly kept?: Lock;
}

/** What a rewrite has to see to, if callers are to share an attempt. */
export interface Terms {
  /** The resets that have to drop it. */
  readonly resets: readonly Reset[];
  /** Why a caller may only join an attempt that began after its own call, if that is so. */
  readonly unfixed: string | undefined;
  /** Why some callers may join none, if that is so. */
  readonly forced: string | undefined;
}

/** The resets, for a form in which callers join whatever attempt they find. */
export function resetsUnder({ resets, unfixed, forced }: Terms): readonly Reset[] {
  const reason = forced ?? unfixed;
  return reason === undefined ? resets : refuse(reason);
}

/** An outer guard whose slot is filled at once sends overlapping callers past the attempt, where they cannot join it. */
function checkReached({ model }: RewriteContext, { route: { guard, write } }: Filler, gate: Gate | undefined): void {
  const outer = latchesOver(model, guard.test).find(
    (latch) =>
      latch.isPrompt &&
      latch.guard.branch !== guard.branch &&
      ![write.slot, gate?.slot].includes(latch.write.slot) &&
      latch.write.range[1] <= guard.range[0] &&
      contains(latch.guard.region, guard),
  );
  if (outer) refuse(`overlapping callers find \`${labelOf(outer.write.slot)}\` filled, and never get this far`);
}

/** Code that lowers the flag from outside lets the next caller start afresh, which only a reset would still do. */
function checkLoweredWithReset(
  { model }: RewriteContext,
  { fn, route }: Filler,
  gate: Gate,
  resets: readonly Node[],
): void {
  const homes = [fn, ...route.steps.map(({ node }) => functionAround(node))];
  const isOutside = ({ node, fn: writer }: Write): boolean =>
    !homes.some((home) => home && contains(home, node)) && !resets.some((reset) => functionAround(reset) === writer);
  if (otherChanges(model, gate.raise).some(isOutside)) refuse(`other code sets \`${labelOf(gate.slot)}\` too`);
}

/**
 * Shows that overlapping callers can share one attempt, or refuses:
 * - each input of the set-up is in the key, is fixed after load, or changes only together with a reset;
 * - a caller that forces a fresh attempt can be told by its argument, and none uses the value up;
 * - no caller that is served an older value today would have to wait;
 * - no caller changes what a look-up asks about, and then counts on a new answer;
 * - every reset in the project can drop the attempt;
 * - no caller overtakes other work that a lock or queue orders;
 * - no path leads from the set-up back to a getter, the attempt ends, and callers wait for that.
 */
export function checkShareable(
  context: RewriteContext,
  fillers: Fillers,
  { isEarly, gate, callback, kept }: Circumstances,
): Terms {
  const { model, project } = context;
  for (const filler of fillers) {
    checkReached(context, filler, gate);
    if (!callback) checkWaitsForStore(model, filler.route);
  }
  const brought = fillers.map((filler) => checkWhatIsBrought(context, filler, callback));
  const forced = brought.find((each) => each.forced)?.forced;
  if (forced && (isEarly || gate)) refuse(forced);
  const getters = fillers.map(({ fn }) => fn);
  const run = new Run(
    project,
    fillers.flatMap(({ shared }) => shared),
  );
  for (const filler of fillers) {
    const { route, shared } = filler;
    if (callback) checkAlwaysAnswers(project, shared, callback);
    checkNoWayBack(run, route, getters);
    checkNoHooks(context, run, route);
    checkCallersWait(project, filler.fn);
    checkIsPlainPlace(context, route);
    checkTimeless(project, filler);
    if (!isEarly) checkNoneExpectsNews(project, filler);
    const isFirstCalls = context.firstCallDecides && !isEarly && !callback && shared.some(isCallersIn(model, filler));
    if (isFirstCalls) checkNoneTurnedDown(context, run);
    const letsPass = gate?.isFlag ? gate.raise : isEarly ? route.write : undefined;
    if (!letsPass) continue;
    checkServesNoOldValue(model, filler, letsPass, gate);
    const after = checkAllInSight(context, route, getters, codeAfter(letsPass.node, route, shared));
    checkEnds(project, after);
    // Until now, a failure was not followed by another attempt.
    checkRetryable(project, shared);
    const staysFilled = letsPass === route.write && isEarly && isUsedMeanwhile(context, filler);
    if (!staysFilled && !isUndone(model, filler, letsPass))
      checkLeavesNothing(project, shared, { isRepeated: gate?.slot === route.write.slot });
    if (isEarly && !staysFilled) checkNothingToClose(context, route);
  }
  checkSettles(project, run);
  const { dropping, all } = resetsOf(context, fillers, run, gate?.slot);
  checkOvertakesNothing(project, run, all, kept);
  if (gate) checkLoweredWithReset(context, fillers[0], gate, all);
  const unfixed = fillers.map((filler, index) =>
    checkFixedInputs(context, filler, brought[index]?.passed ?? [], run, all),
  );
  return { resets: dropping, unfixed: unfixed.find(Boolean), forced };
}
