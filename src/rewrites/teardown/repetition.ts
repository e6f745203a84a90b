import { nameOfFunction } from '../../model/calls.js';
import { wordsInMarkup } from '../../model/markup-words.js';
import { callTaking, isClass, isFunction, lastName, type Node, T, unwrap } from '../../model/syntax.js';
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

const CALLS_ONCE = /^(?:then|finally|setTimeout|requestAnimationFrame|\$?nextTick|forEach|map|Promise)$/;

/** Whether the user or an event brings an addition about, and not just the component's start. */
function recurs({ model }: Plan, { route }: Owner): boolean {
  const isHandler = (step: Node): boolean => {
    const taker = callTaking(step);
    return taker ? !CALLS_ONCE.test(lastName(taker.callee) ?? '') : true;
  };
  return (
    route.entries.some((entry) => entry && wordsInMarkup(model).has(nameOfFunction(model, entry) ?? '')) ||
    route.steps.some((step) => step.type !== T.CallExpression && step.type !== T.NewExpression && isHandler(step))
  );
}

/** Refuses where the harm is done while the owner lives, and letting go at its end would not mend that. */
export function requireEndInTime(plan: Plan, owner: Owner, subscription: Subscription): void {
  const { home, kind } = owner;
  if (owner.isOnce || owner.restart || !home) return;
  const isCopy = addsCopies(plan, owner, subscription);
  if ((isCopy && subscription.undoing === 'dom') || (kind !== 'angular' && supersedes(plan, owner, subscription)))
    return;
  if (lastsForGood(plan, owner, subscription))
    refuse('it is added again and again by an owner that never ends, so letting go at the end would mend nothing');
  const isSameEvent = [subscription.source, subscription.event].every((part) => !part || home.sees(part));
  if ((kind === 'setup' || kind === 'options') && !isCopy && isSameEvent && recurs(plan, owner))
    refuse('its listeners pile up while the component is open, and only its author knows when each is done');
}
