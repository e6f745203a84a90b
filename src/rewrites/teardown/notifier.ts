import { waitsInVain } from '../../findings/retention/event-sources.js';
import { methodCallsNamed } from '../../model/accesses.js';
import { initialOf } from '../../model/declarations.js';
import { slotOf } from '../../model/slots.js';
import { contains, statementAround, T } from '../../model/syntax.js';
import { refuse } from '../rewrite.js';
import { additionOf } from './addition.js';
import type { Owner } from './owners/owner.js';
import type { Plan } from './plan.js';
import { requireNoWrite } from './streams.js';
import type { Subscription } from './subscription.js';

/** Makes the subject that a `takeUntil` waits for emit at its owner's end. False if the stream waits for none in vain. */
export function fireNotifier(plan: Plan, owner: Owner, { call }: Subscription): boolean {
  const { model, context } = plan;
  const operator = model.nodes(T.CallExpression, call.callee).find((each) => waitsInVain(context.project, each));
  const [notifier] = operator?.arguments ?? [];
  const slot = notifier && slotOf(model, notifier);
  const made = slot && initialOf(model, slot);
  if (!operator || !notifier || !made) return false;
  const name = model.textOf(notifier);
  for (const other of methodCallsNamed(model, 'subscribe')) {
    if (model.textOf(other.object).includes(model.textOf(operator)))
      requireNoWrite(plan, additionOf(model, other.call));
  }
  const type = /<(.*)>/.exec(model.textOf(made.parent ?? made))?.[1] ?? (plan.isTyped(made) ? 'unknown' : 'void');
  if (!/^(?:void|boolean|any|unknown)$/.test(type)) refuse(`it is not clear what \`${name}\` would have to emit`);
  const code = `${name}.next(${type === 'void' ? '' : 'true'})`;
  const closing = ['complete', 'unsubscribe']
    .flatMap((method) => methodCallsNamed(model, method))
    .find((each) => model.textOf(each.object) === name && owner.ends.some((end) => contains(end, each.call)));
  if (closing) plan.before(statementAround(closing.call), [plan.statement(code)]);
  else owner.atEnd([code, `${name}.complete()`], [notifier]);
  return true;
}
