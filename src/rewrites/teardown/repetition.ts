import { isClass, isFunction, T, unwrap } from '../../model/syntax.js';
import { componentAround } from '../../project/components.js';
import { providedAs } from '../../project/lifetimes.js';
import { mountOf } from '../../project/mounts.js';
import { refuse } from '../rewrite.js';
import type { Owner } from './owners/owner.js';
import type { Plan } from './plan.js';
import { isPlainClosure, meansSameAt } from './stability.js';
import type { Subscription } from './subscription.js';

/** Whether each run of an addition gives the same source a listener that does just what the last one does. */
function addsCopies({ model }: Plan, { home, body }: Owner, { call, source, listener }: Subscription): boolean {
  if (!home || !meansSameAt(model, call, isFunction(body) ? body.body : body)) return false;
  const parts = [...(source ? [source] : []), ...call.arguments];
  return parts.every(
    (part) =>
      home.sees(part) ||
      (part === listener ? isPlainClosure(model, part) : unwrap(part).type === T.ObjectExpression && source !== part),
  );
}

/** Whether an addition that runs again and again can take the place of the one before, with nothing lost. */
export function supersedes(plan: Plan, owner: Owner, subscription: Subscription): boolean {
  const { isOnce, kind, route } = owner;
  if (isOnce || kind === 'effect' || route.isLate || !subscription.isTolerant) return false;
  return addsCopies(plan, owner, subscription);
}

function lastsForGood({ context: { project } }: Plan, { kind, body }: Owner, { call }: Subscription): boolean {
  const component = componentAround(project, call);
  if (component) return mountOf(project, component)?.how === 'root';
  return kind === 'angular' && isClass(body) && providedAs(project, body) === 'one';
}

/** Refuses where listeners pile up while their owner lives, and it lives as long as the program. */
export function requireEndInTime(plan: Plan, owner: Owner, subscription: Subscription): void {
  if (owner.isOnce || owner.restart || !owner.home || !lastsForGood(plan, owner, subscription)) return;
  const isKeptOnce = subscription.undoing === 'dom' && addsCopies(plan, owner, subscription);
  if (isKeptOnce || (owner.kind !== 'angular' && supersedes(plan, owner, subscription))) return;
  refuse('it is added again and again by an owner that never ends, so letting go at the end would mend nothing');
}
