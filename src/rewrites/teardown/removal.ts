import { importOf } from '../../model/modules.js';
import { keyOf, type Node, T, unwrap } from '../../model/syntax.js';
import { valueOf } from '../../model/variables.js';
import { refuse } from '../rewrite.js';
import { type Addition } from './addition.js';
import { imported } from './imports.js';
import type { Plan } from './plan.js';
import { type Subscription } from './subscription.js';

/** The option that a removal from an event target has to repeat. Nothing where it needs none. */
export function captureOf(plan: Plan, { call }: Addition): string | Node | undefined {
  const [, , given] = call.arguments;
  const options = given && valueOf(plan.model, given);
  if (!given || !options) return undefined;
  if (options.type === T.Literal) return options.value ? 'true' : undefined;
  if (options.type !== T.ObjectExpression || options.properties.some(({ type }) => type === T.SpreadElement))
    return given;
  const capture = options.properties.find((property) => keyOf(property) === 'capture');
  if (capture?.type !== T.Property) return undefined;
  if (capture.value.type !== T.Literal) return capture.value;
  return capture.value.value ? '{ capture: true }' : undefined;
}

/** The arguments of the opposite call. */
export function removalArguments(plan: Plan, subscription: Subscription): (string | Node)[] {
  const given = subscription.call.arguments.slice(0, subscription.opposite?.count);
  const isTarget = subscription.method === 'addEventListener' && subscription.listener === given[1];
  const capture = isTarget ? captureOf(plan, subscription) : undefined;
  return isTarget ? [...given.slice(0, 2), ...(capture ? [capture] : [])] : given;
}

/** The opposite call, with `textOf` giving each part's spelling at the place where it will stand. */
export function removalOf(
  plan: Plan,
  subscription: Subscription,
  textOf: (part: Node) => string,
  mayBeGone = false,
): string {
  const { call, source, opposite: { method } = refuse('it has no opposite') } = subscription;
  const list = removalArguments(plan, subscription)
    .map((part) => (typeof part === 'string' ? part : textOf(part)))
    .join(', ');
  if (!source) {
    const from = importOf(plan.model, call.callee);
    return `${from ? imported(plan, call, from.source, method) : method}(${list})`;
  }
  const text = textOf(source);
  const needsBrackets =
    text === plan.model.textOf(source) && source.type !== T.TSNonNullExpression && source !== unwrap(source);
  const isOptional = mayBeGone || (call.callee.type === T.MemberExpression && call.callee.optional);
  return `${needsBrackets ? `(${text})` : text}${isOptional ? '?.' : '.'}${method}(${list})`;
}
