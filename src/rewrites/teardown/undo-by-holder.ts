import { methodCallsNamed } from '../../model/accesses.js';
import { asMethodCall, callTaking, T } from '../../model/syntax.js';
import { usagesOf } from '../../project/values.js';
import { refuse } from '../rewrite.js';
import { additionOf } from './addition.js';
import type { Owner } from './owners/owner.js';
import type { Plan } from './plan.js';
import { requireOwnersBusiness } from './silence.js';
import { requireEndlessStream } from './streams.js';
import { type Subscription, subscriptionOf } from './subscription.js';
import { isOwnHolder, removerOf } from './undo-by-result.js';

/** Empties the owner's own list or `Subscription` into which the result goes already. False if it goes into none. */
export function undoByHolder(plan: Plan, owner: Owner, subscription: Subscription): boolean {
  const { model, context } = plan;
  const taker = callTaking(subscription.call);
  const filing = taker && asMethodCall(taker);
  if (!filing || subscription.opposite || owner.restart || !isOwnHolder(plan, owner, filing.object)) return false;
  const { object, method } = filing;
  const holder = model.textOf(object);
  const isBag = method === 'add' && usagesOf(context.project, object).some(({ path }) => path === '.Subscription()');
  if (!isBag && method !== 'push') return false;
  const entries = methodCallsNamed(model, method)
    .filter((each) => model.textOf(each.object) === holder)
    .flatMap(({ call }) => call.arguments);
  for (const entry of entries) {
    const other = entry.type === T.CallExpression ? subscriptionOf(plan, additionOf(model, entry)) : undefined;
    if (other?.undoing !== subscription.undoing) refuse(`\`${holder}\` also holds something of another kind`);
    requireOwnersBusiness(plan, owner, other);
    if (other.undoing === 'unsubscribe') requireEndlessStream(plan, other);
  }
  const result = removerOf(plan, owner, subscription);
  const [item] = result.names;
  const list = owner.mayEndTwice ? `${holder}.splice(0)` : holder;
  const code = isBag ? `${holder}.unsubscribe()` : `${list}.forEach((${item}) => ${result.undo(item, false)})`;
  owner.atEnd([code], [object], result.follows);
  return true;
}
