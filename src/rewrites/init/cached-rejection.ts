import type { RejectionFinding } from '../../findings/init/cached-rejection.js';
import { runsOnFailure } from '../../findings/init/failures.js';
import { writesOf } from '../../model/accesses.js';
import { calleeOf } from '../../model/calls.js';
import { annotationOf, initialOf } from '../../model/declarations.js';
import { isTypeScript, type Model } from '../../model/model.js';
import type { Route } from '../../model/routes.js';
import { empties, freshPartOf, latestValueOf } from '../../model/stores.js';
import {
  asMethodCall,
  contains,
  type Node,
  startOf,
  statementAround,
  statementsIn,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { isPromise } from '../../model/values.js';
import { isReassigned, variablesIn } from '../../model/variables.js';
import { type Edit, insertAfter, insertBefore } from '../edits.js';
import { linesAfter } from '../layout.js';
import { attempt, Refusal, refuse, type RewriteContext, type Rewriter } from '../rewrite.js';
import { indentAt, styleOf } from '../style.js';
import { emptying, otherChanges } from './emptying.js';
import { checkPlatform, checkRetryable } from './hazards.js';
import { toHolder } from './holder.js';

/** Whether an error at the start of the attempt already reaches the getter's caller as a rejection. */
export function startsWithoutThrowing(model: Model, { guard, write }: Route): boolean {
  const isSafe = (node: Node): boolean => {
    const value = unwrap(node);
    const link = asMethodCall(value);
    if (link && /^(?:then|catch|finally)$/.test(link.method)) return isSafe(link.object);
    return (
      value.type === T.NewExpression ||
      value.type === T.ImportExpression ||
      (value.type === T.CallExpression && calleeOf(model, value)?.async === true)
    );
  };
  return (
    guard.fn?.async === true ||
    (write.value !== undefined &&
      isSafe(write.value) &&
      statementsIn(statementAround(write.node).parent)?.every(
        (statement) =>
          contains(statement, write) || statement.type === T.ReturnStatement || statement.type === T.IfStatement,
      ) === true)
  );
}

export const rewriteCachedRejection: Rewriter<RejectionFinding> = ({ route }, context) => {
  const { model } = context;
  checkPlatform(model, route.write.slot);
  checkRetryable(model, route);
  const resetsItself = writesOf(model, route.write.slot).some(
    (write) => empties(model, write) && (contains(route.write, write) || runsOnFailure(model, write.node)),
  );
  const holder =
    !resetsItself && startsWithoutThrowing(model, route)
      ? attempt(() => toHolder(context, route, 'promise'))
      : undefined;
  if (holder && !(holder instanceof Refusal)) return holder;
  return {
    summary: 'Clear it when the attempt fails, so that the next caller tries again.',
    edits: clearOnFailure(context, route),
  };
};

/**
 * Keeps the slot, and takes a failed attempt out of it:
 *
 *     slot = start().catch((error) => { slot = undefined; throw error; });
 */
function clearOnFailure(context: RewriteContext, route: Route): Edit[] {
  const { model } = context;
  const { write, guard } = route;
  const value = freshPartOf(model, write) ?? refuse('its value is not written out');
  const { eol, indent, semi } = styleOf(model);
  const clear = emptying(model, route);
  const names = [write.target, write.key].flatMap((node) => (node ? variablesIn(model, node) : []));
  if (
    names.some(
      ({ variable }) => variable !== write.slot.variable && (isReassigned(variable) || variable.name === 'error'),
    )
  )
    refuse('its key may have changed by the time that it fails');
  const isKnownPromise =
    isPromise(model, value) ||
    /\bPromise</.test(
      model.textOf(
        annotationOf(model, write.slot.kind === 'entry' && write.slot.parent ? write.slot.parent : write.slot) ??
          initialOf(model, write.slot.parent ?? write.slot) ??
          value,
      ),
    );
  const margin = eol + indentAt(model.text, startOf(write));
  const statement = userOf(write.node);

  // Where something else resets the slot, it may hold a newer attempt by the time this one fails.
  const isResetElsewhere = otherChanges(model, write).some((other) => !contains(guard.fn ?? write, other));
  const isLocal = unwrap(value).type === T.Identifier && latestValueOf(model, value) !== unwrap(value);
  if (
    (isResetElsewhere || isLocal) &&
    statement.type === T.ExpressionStatement &&
    statementsIn(statement.parent) &&
    guard.branch.type === T.IfStatement
  ) {
    const current =
      write.key && asMethodCall(write.node)
        ? `${model.textOf(write.target)}.get(${model.textOf(write.key)})`
        : model.textOf(write.target);
    const name = isLocal ? model.textOf(unwrap(value)) : context.freshName('attempt');
    const naming = isLocal ? [] : [`const ${name} = ${current}${isTypeScript(model) && write.key ? '!' : ''}${semi}`];
    const promise = isKnownPromise ? name : `Promise.resolve(${name})`;
    return [
      linesAfter(model, statement, [
        ...naming,
        `${promise}.catch(() => {`,
        `${indent}if (${current} === ${name}) ${clear}${semi}`,
        `})${semi}`,
      ]),
    ];
  }
  const needsBrackets =
    value.type !== T.CallExpression && value.type !== T.NewExpression && value.type !== T.Identifier;
  const [open, close] = !isKnownPromise ? ['Promise.resolve(', ')'] : needsBrackets ? ['(', ')'] : ['', ''];
  const handler = `.catch((error${isTypeScript(model) ? ': unknown' : ''}) => {${margin}${indent}${clear}${semi}${margin}${indent}throw error${semi}${margin}})`;
  return [insertBefore(value, open), insertAfter(value, close + handler)];
}
