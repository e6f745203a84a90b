import type { RejectionFinding } from '../../findings/init/cached-rejection.js';
import { runsOnFailure } from '../../findings/init/failures.js';
import { type Write, writesOf } from '../../model/accesses.js';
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
import { isChainMethod, isPromise } from '../../model/values.js';
import { isReassigned, variablesIn } from '../../model/variables.js';
import { type Edit, insertAfter, insertBefore } from '../edits.js';
import { linesAfter } from '../layout.js';
import { attempt, Refusal, refuse, type RewriteContext, type Rewriter } from '../rewrite.js';
import { indentAt, styleOf } from '../style.js';
import { emptying, otherChanges } from './emptying.js';
import { checkPlatform, checkRetryable } from './hazards.js';
import { toHolder } from './holder.js';
import { isWholeStatement } from './statements.js';

/** Whether an error at the start of the attempt already reaches the getter's caller as a rejection. */
export function startsWithoutThrowing(model: Model, { guard, write }: Route): boolean {
  const isSafe = (node: Node): boolean => {
    const value = unwrap(node);
    const link = asMethodCall(value);
    if (link && isChainMethod(link.method)) return isSafe(link.object);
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
  if (!route) return refuse("a library's memoiser keeps the promise");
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

/** Whether a value is known to have a `catch`, by its own form or by the type of its slot. */
function isKnownPromise(model: Model, { slot }: Write, value: Node): boolean {
  const typed = slot.kind === 'entry' && slot.parent ? slot.parent : slot;
  const described = annotationOf(model, typed) ?? initialOf(model, slot.parent ?? slot) ?? value;
  return isPromise(model, value) || /\bPromise</.test(model.textOf(described));
}

function checkKeyStays(model: Model, { target, key, slot }: Write): void {
  const mayChange = [target, key]
    .flatMap((node) => (node ? variablesIn(model, node) : []))
    .some(({ variable }) => variable !== slot.variable && (isReassigned(variable) || variable.name === 'error'));
  if (mayChange) refuse('its key may have changed by the time that it fails');
}

/** Keeps the slot, and takes a failed attempt out of it. */
function clearOnFailure(context: RewriteContext, route: Route): Edit[] {
  const { model } = context;
  const { write, guard } = route;
  const value = freshPartOf(model, write) ?? refuse('its value is not written out');
  const clear = emptying(model, route);
  checkKeyStays(model, write);
  // Where something else resets the slot, it may hold a newer attempt by the time this one fails.
  const isResetElsewhere = otherChanges(model, write).some((other) => !contains(guard.fn ?? write, other));
  const canAddLines = guard.branch.type === T.IfStatement && isWholeStatement(userOf(write.node));
  return canAddLines && (isResetElsewhere || isLocal(model, value))
    ? watchAttempt(context, write, value, clear)
    : chainHandler(model, write, value, clear);
}

const isLocal = (model: Model, value: Node): boolean =>
  unwrap(value).type === T.Identifier && latestValueOf(model, value) !== unwrap(value);

/** `attempt.catch(() => { if (slot === attempt) slot = undefined; });` */
function watchAttempt(context: RewriteContext, write: Write, value: Node, clear: string): Edit[] {
  const { model } = context;
  const { indent, semi } = styleOf(model);
  const target = model.textOf(write.target);
  const current = write.key && asMethodCall(write.node) ? `${target}.get(${model.textOf(write.key)})` : target;
  const hasName = isLocal(model, value);
  const name = hasName ? model.textOf(unwrap(value)) : context.freshName('attempt');
  const naming = hasName ? [] : [`const ${name} = ${current}${isTypeScript(model) && write.key ? '!' : ''}${semi}`];
  const promise = isKnownPromise(model, write, value) ? name : `Promise.resolve(${name})`;
  const handler = [`${promise}.catch(() => {`, `${indent}if (${current} === ${name}) ${clear}${semi}`, `})${semi}`];
  return [linesAfter(model, userOf(write.node), [...naming, ...handler])];
}

/** `slot = start().catch((error) => { slot = undefined; throw error; });` */
function chainHandler(model: Model, write: Write, value: Node, clear: string): Edit[] {
  const { eol, indent, semi } = styleOf(model);
  const handler = [
    `.catch((error${isTypeScript(model) ? ': unknown' : ''}) => {`,
    `${indent}${clear}${semi}`,
    `${indent}throw error${semi}`,
    '})',
  ].join(eol + indentAt(model.text, startOf(write)));
  const isKnown = isKnownPromise(model, write, value);
  const isOperand = [T.CallExpression, T.NewExpression, T.Identifier].includes(value.type);
  if (isKnown && isOperand) return [insertAfter(value, handler)];
  return [insertBefore(value, isKnown ? '(' : 'Promise.resolve('), insertAfter(value, `)${handler}`)];
}
