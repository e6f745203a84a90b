import { methodCallsNamed, writesOf } from '../../model/accesses.js';
import { isGuardedBy } from '../../model/guards.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import { exits } from '../../model/order.js';
import { type Route, yieldOn } from '../../model/routes.js';
import { rootOf, slotOf } from '../../model/slots.js';
import { madeBy } from '../../model/stores.js';
import {
  asMethodCall,
  functionAround,
  type FunctionNode,
  keyOf,
  type Node,
  statementAround,
  statementsIn,
  T,
} from '../../model/syntax.js';
import { isAwaited } from '../../model/values.js';
import { effectsIn } from '../../project/effects.js';
import { slotLasts } from '../../project/lifetimes.js';
import { type Origin, overlaps, repeats } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { functionsBehind } from '../../project/values.js';
import { allOf, type Evidence, evidenceFrom } from '../evidence.js';
import { isFlagWrite } from './attempts.js';
import { runsOnFailure } from './failures.js';
import { latecomersWait } from './latecomers.js';
import { mentionsSlot } from './mentions.js';
import { comesAtOnce, isLostTrail, overlapAt } from './overlap.js';
import { mayThrowAt } from './rejections.js';
import { relianceOn, relianceOnFlag, slotsPreparedBy } from './reliance.js';
import { evidenceOfRejection } from './retries.js';
import { checksNothingElse, isNewPromise, resultsOf } from './shapes.js';
import { at, effectsOn, failureIn, isBrief, isByItem, possibleCostOf, stakeOfRepeat } from './stakes.js';
import { isNew, weighed } from './strangers.js';
import { REPEATS_WORK, STICKS, type Verdict } from './verdicts.js';

/** What a caller has in hand who is let through too soon. */
function useOfUnready(project: Project, route: Route, setUp: Node | undefined, exit = route.guard): Evidence {
  // A component's flags say what it shows.
  if (isFlagWrite(route.write) && lifetimeOf(project.own, route.write.slot) === 'component') return 'latent';
  if (isNewPromise(setUp)) return [at(setUp, 'it does not get this promise to wait for')];
  const [model, { guard, write }] = [project.own, route];
  const stored = write.value && slotOf(model, write.value);
  const result = resultsOf(model, guard).find((node) =>
    mentionsSlot(model, node, (slot) => slot === write.slot || slot === stored),
  );
  if (result && !isFlagWrite(write)) return [at(result, 'it is handed the value before that is ready')];
  return isFlagWrite(write)
    ? relianceOnFlag(project, guard)
    : relianceOn(project, exit, slotsPreparedBy(project, guard));
}

const firstStatementOf = (fn: FunctionNode | undefined): Node | undefined => statementsIn(fn?.body)?.[0];

/** `await slot.start()`, where the object's other methods begin with `await this.start()` themselves. */
function waitsByItself(project: Project, setUp: Node | undefined): boolean {
  const call = setUp?.type === T.AwaitExpression ? asMethodCall(setUp.argument)?.call : undefined;
  return (call ? functionsBehind(project, call.callee) : []).some((fn) =>
    methodCallsNamed(project.modelOf(fn), keyOf(fn.parent) ?? '').some(
      ({ call: own, object }) =>
        object.type === T.ThisExpression &&
        isAwaited(own) &&
        functionAround(own)?.parent.parent === fn.parent.parent &&
        statementAround(own) === firstStatementOf(functionAround(own)),
    ),
  );
}

/** What makes a route's guard run. It is asked only once something is known to be at stake. */
export type Callers = () => readonly Origin[];

/** A lock or flag that a failure leaves set. */
function evidenceOfSticking(project: Project, route: Route, callers: Callers): Evidence {
  const [effects, { slot }] = [effectsOn(project, route), route.write];
  return weighed(project, failureIn(effects) ?? possibleCostOf(project, effects), () => {
    const isPassing = rootOf(slot).variable && !isNew(project) && !slotLasts(project, project.own, slot);
    return isPassing ? 'latent' : evidenceFrom(callers(), repeats);
  });
}

/** A set-up that fails leaves what it has stored for the next caller, however much later that comes. */
function evidenceOfRemains(project: Project, { guard, write }: Route, setUp: Node): Evidence {
  const model = project.own;
  const isUndone = writesOf(model, write.slot).some(({ node }) => node !== write.node && runsOnFailure(model, node));
  if (isUndone || !guard.fn || !checksNothingElse(guard) || !mayThrowAt(model, setUp)) return 'latent';
  const failure = failureIn(effectsIn(project, model, functionAround(setUp), setUp));
  const evidence = failure ? evidenceOfRejection(project, failure, [guard.fn], write.slot) : 'latent';
  return evidence === 'open' ? 'latent' : evidence;
}

/** A second caller is let through before the set-up has ended. */
function evidenceOfHaste(project: Project, route: Route, { setUp, gate }: Verdict, callers: Callers): Evidence {
  // A caller who leaves at the gate gets to nothing further down in its function.
  const exit = gate?.guards.find((one) => exits(one.whenFilled) && isGuardedBy(one, route.guard));
  const use = waitsByItself(project, setUp) ? 'latent' : useOfUnready(project, route, setUp, exit);
  if (use === 'latent') return use;
  const overlap = overlapAt(project, route.guard, callers(), route.write.slot);
  return allOf(
    () => (overlap === 'latent' && setUp ? evidenceOfRemains(project, route, setUp) : overlap),
    () => use,
  );
}

/** Two callers both do the work. */
function evidenceOfRepeat(project: Project, route: Route, { setUp, lock }: Verdict, callers: Callers): Evidence {
  const stake = stakeOfRepeat(project, route, setUp);
  return weighed(project, stake, () => {
    // A cost that is only possible, on a trail that is lost, counts only where callers end up with different objects.
    if (stake === 'open' && callers().some(isLostTrail) && madeBy(project.own, route.write)?.type !== T.NewExpression)
      return 'latent';
    // Whoever takes a lock expects callers to overlap.
    if (lock) return evidenceFrom(callers(), ({ isSerial, kind }) => !isSerial && kind !== 'load' && kind !== 'start');
    const [isOwnKey, isNarrow] = [isByItem(project, route), isBrief(project, route)];
    const canMeet = (origin: Origin): boolean =>
      comesAtOnce(origin) ? !isOwnKey : !isNarrow || !overlaps(origin) || origin.kind === 'open';
    return overlapAt(project, route.guard, callers().filter(canMeet), route.write.slot);
  });
}

/** What the project shows of a fault in the order of guard, yield point and store. */
export function evidenceOfRace(project: Project, route: Route, verdict: Verdict, callers: Callers): Evidence {
  if (STICKS.includes(verdict.fault)) return evidenceOfSticking(project, route, callers);
  if (!REPEATS_WORK.includes(verdict.fault)) return evidenceOfHaste(project, route, verdict, callers);
  const repeat = evidenceOfRepeat(project, route, verdict, callers);
  // A store that comes late can still come before the end of the set-up.
  const isEarlyToo =
    verdict.setUp && !isFlagWrite(route.write) && yieldOn(project.own, route) && !latecomersWait(project.own, route);
  return repeat === 'latent' && isEarlyToo ? evidenceOfHaste(project, route, verdict, callers) : repeat;
}
