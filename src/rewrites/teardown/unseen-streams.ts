import { outlives } from '../../findings/retention/event-sources.js';
import { librariesOf } from '../../libraries/lookup.js';
import { methodCallsNamed } from '../../model/accesses.js';
import { contains, type MethodCall, T } from '../../model/syntax.js';
import { usagesOf } from '../../project/values.js';
import { attempt, Refusal, refuse } from '../rewrite.js';
import { additionOf } from './addition.js';
import { classOwner } from './owners/class.js';
import type { Owner } from './owners/owner.js';
import { Plan } from './plan.js';
import { removeListener } from './remove-listener.js';
import { type Subscription, subscriptionOf } from './subscription.js';

/** `this.service.changed$.subscribe(...);`, where the service's code is out of sight. */
function isUnseen({ model, context: { project } }: Plan, { call, object }: MethodCall): boolean {
  if (call.parent.type !== T.ExpressionStatement || !/^this\.[\w$#]+\.\w+\$$/.test(model.textOf(object))) return false;
  const usages = usagesOf(project, object);
  return (
    usages.length > 0 && usages.every(({ source }) => librariesOf(source).length === 0) && !outlives(project, object)
  );
}

function end(plan: Plan, { call }: MethodCall): void {
  const owner = classOwner(plan, call);
  const subscription = subscriptionOf(plan, additionOf(plan.model, call));
  if (!owner?.isOnce || !subscription) refuse('it is no part of the start');
  removeListener(plan, owner, subscription);
}

/**
 * Ends the other streams that an Angular class follows from its start, of which the rule cannot tell that they last.
 * One that did would keep the component, and the repair would free nothing.
 */
export function endUnseenStreams(plan: Plan, owner: Owner, repaired: Subscription): void {
  if (owner.kind !== 'angular' || repaired.undoing !== 'unsubscribe') return;
  for (const other of methodCallsNamed(plan.model, 'subscribe')) {
    const isApart = !contains(other.call, repaired.call) && !contains(repaired.call, other.call);
    if (!isApart || !contains(owner.body, other.call) || !isUnseen(plan, other)) continue;
    const trial = attempt(() => {
      end(new Plan(plan.context, plan.model), other);
    });
    if (!(trial instanceof Refusal)) end(plan, other);
  }
}
