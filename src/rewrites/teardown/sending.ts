import { asMethodCall, type Node, T } from '../../model/syntax.js';
import { withCallees } from './owners/ending.js';
import type { Plan } from './plan.js';
import { type Subscription } from './subscription.js';

/** Picks the statements of an end that may still send the event. */
export function sending({ model }: Plan, { source, call }: Subscription): (statement: Node) => boolean {
  const from = model.textOf(source ?? call);
  return (statement) =>
    withCallees(model, statement).some((part) =>
      model.nodes(T.CallExpression, part).some((other) => {
        const { object, method = '' } = asMethodCall(other) ?? {};
        return (
          object && model.textOf(object) === from && /^\$?(?:emit|dispatch|trigger|publish|fire|next)/.test(method)
        );
      }),
    );
}
