import type { RejectionFinding } from '../../findings/init/cached-rejection.js';
import { methodCallsNamed, type Write, writesOf } from '../../model/accesses.js';
import { calleeOf } from '../../model/calls.js';
import { annotationOf, isPrivate } from '../../model/declarations.js';
import { isTypeScript, type Model, spansInside } from '../../model/model.js';
import { isWaitedFor } from '../../model/once.js';
import { type Route, yieldOn } from '../../model/routes.js';
import { objectOf } from '../../model/slots.js';
import { empties, freshPartOf, latestValueOf } from '../../model/stores.js';
import {
  asMethodCall,
  contains,
  endOf,
  type Node,
  startOf,
  statementAround,
  statementsIn,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { isChainMethod } from '../../model/values.js';
import { isReassigned, variablesIn } from '../../model/variables.js';
import { callsOf } from '../../project/callers.js';
import { usesOfSlot } from '../../project/slot-uses.js';
import { between, type Edit, editedText, insertAfter, insertBefore } from '../edits.js';
import { folded } from '../fold.js';
import { codeEnd, indented, joinedAt, linesAfter, reindent } from '../layout.js';
import { either, refuse, type Rewrite, type RewriteContext, type Rewriter } from '../rewrite.js';
import { fits, indentAt, lineStart, styleOf } from '../style.js';
import { mendChain } from './chain.js';
import { clearAfterFailureToo } from './clearing-alike.js';
import { emptying, otherChanges } from './emptying.js';
import { toHolder } from './holder/holder.js';
import { bareArmAround, replaceStatement, testOfInline } from './restate.js';
import { hasOwnType, isNativePromise } from './results.js';
import { checkFailureIsUnseen } from './safety/failure.js';
import { checkPlatform } from './safety/hazards.js';
import { checkStoreLeavesNothing } from './safety/leftovers.js';
import { checkRetryable } from './safety/retry.js';
import { isWholeStatement } from './statements.js';
import { filledType, isChecked } from './types.js';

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

export const rewriteCachedRejection: Rewriter<RejectionFinding> = ({ route, messageId, slot }, context) => {
  const { model } = context;
  if (messageId === 'chained' && slot) return mendChain(context, slot);
  if (messageId === 'unsettled') return refuse('its promise has no way to hear of a failure');
  if (!route) return refuse("a library's memoiser keeps the promise");
  checkPlatform(context, route.write.slot);
  checkFailureIsUnseen(context, route);
  const [only, another] = otherChanges(model, route.write);
  const alike = only && clearAfterFailureToo(context, route.write, only);
  checkRetryable(context.project, [route.write.node], { isRepeated: alike !== undefined });
  checkStoreLeavesNothing(context.project, route, alike !== undefined);
  if (alike && !another && !yieldOn(model, route) && !isResetUnseen(context, route.write))
    return { summary: 'Clear it after a failure as after a success.', edits: alike };
  const clearing = (): Rewrite => ({
    summary: 'Clear it when the attempt fails, so that the next caller tries again.',
    edits: folded(context.project, model, clearOnFailure(context, route)),
  });
  const resetsItself = writesOf(model, route.write.slot).some(
    (write) => empties(model, write) && contains(route.guard.fn ?? route.write, write),
  );
  if (!context.wantsHolders || resetsItself || !startsWithoutThrowing(model, route)) return clearing();
  return either(() => toHolder(context, route, 'promise'), clearing);
};

function checkKeyStays(model: Model, { target, key, slot }: Write): void {
  const mayChange = [target, key]
    .flatMap((node) => (node ? variablesIn(model, node) : []))
    .some(({ variable }) => variable !== slot.variable && (isReassigned(variable) || variable.name === 'error'));
  if (mayChange) refuse('its key may have changed by the time that it fails');
}

const isLocal = (model: Model, value: Node): boolean =>
  unwrap(value).type === T.Identifier && latestValueOf(model, value) !== unwrap(value);

/** Whether another file, or a `clear()` of its table, may empty a slot. */
function isResetUnseen({ model, project }: RewriteContext, write: Write): boolean {
  const holder = write.slot.kind === 'entry' && write.slot.parent ? write.slot.parent : write.slot;
  const isSeenElsewhere =
    !isPrivate(model, holder) && usesOfSlot(project, model, holder).some((use) => project.modelOf(use) !== model);
  const isCleared = methodCallsNamed(model, 'clear').some(({ object }) => objectOf(model, object) === holder);
  return isSeenElsewhere || isCleared;
}

/** A handler beside the promise marks it as handled, so a caller that drops it would no longer have its failure reported. */
function checkFailureIsHeard({ project }: RewriteContext, { guard: { fn } }: Route): void {
  if (fn && !fn.async && !callsOf(project, fn).every(isWaitedFor))
    refuse('a caller leaves its failure to be reported as unhandled, which clearing it would silence');
}

/** Keeps the slot, and takes a failed attempt out of it. */
function clearOnFailure(context: RewriteContext, route: Route): Edit[] {
  const { model } = context;
  const { write } = route;
  const value = freshPartOf(model, write) ?? refuse('its value is not written out');
  if (latestValueOf(model, value).type === T.ObjectExpression) refuse('its promise is kept inside an object');
  const clear = emptying(model, route);
  checkKeyStays(model, write);
  // After a race or a reset, the slot may hold a newer attempt by the time this one fails.
  const mayBeReplaced =
    yieldOn(model, route) !== undefined || isResetUnseen(context, write) || otherChanges(model, write).length > 0;
  const watching = (): Edit[] => {
    checkFailureIsHeard(context, route);
    return afterStore(model, route, value, watcherOf(context, write, value, clear, mayBeReplaced));
  };
  const chaining = (): Edit[] => chainHandler(context, write, value, clear);
  return mayBeReplaced || isLocal(model, value) || bareArmAround(model, value)
    ? either(watching, chaining)
    : either(chaining, watching);
}

/** `attempt.catch(() => { if (slot === attempt) slot = undefined; });` */
function watcherOf(
  context: RewriteContext,
  write: Write,
  value: Node,
  clear: string,
  mayBeReplaced: boolean,
): string[] {
  const { model } = context;
  const { semi } = styleOf(model);
  const target = model.textOf(write.target);
  const current = write.key && asMethodCall(write.node) ? `${target}.get(${model.textOf(write.key)})` : target;
  const local = isLocal(model, value) ? model.textOf(unwrap(value)) : undefined;
  const name = local ?? (mayBeReplaced ? context.freshName('attempt') : current);
  const naming =
    name === local || name === current
      ? []
      : [`const ${name} = ${current}${isTypeScript(model) && write.key ? '!' : ''}${semi}`];
  const isTyped = filledType(model, write.slot)?.startsWith('Promise<') === true;
  const promise = isTyped || isNativePromise(context, latestValueOf(model, value)) ? name : `Promise.resolve(${name})`;
  const clearing = `${mayBeReplaced ? `if (${current} === ${name}) ` : ''}${clear}${semi}`;
  return [...naming, `${promise}.catch(() => {`, ...indented(model, [clearing]), `})${semi}`];
}

/** Runs some lines right after the store, and only when that has run. */
function afterStore(model: Model, route: Route, value: Node, lines: readonly string[]): Edit[] {
  const { guard, write } = route;
  const statement = userOf(write.node);
  if (guard.branch.type === T.IfStatement && isWholeStatement(statement)) return [linesAfter(model, statement, lines)];
  const moved = (span: { range: readonly [number, number] }, margin: string): string =>
    editedText(model, span, reindent(model, span, indentAt(model.text, startOf(span)), margin));
  if (statement.type === T.ExpressionStatement && statement.parent === guard.branch) {
    const whole = between(startOf(statement), codeEnd(model, statement));
    return replaceStatement(model, statement, (margin) => [moved(whole, margin), ...lines]);
  }
  const test = testOfInline(model, route);
  const isOwnStatement =
    /^(?:Expression|Return)Statement$/.test(statement.type) && statementAround(statement) === statement;
  if (!test || !isOwnStatement || spansInside(model.comments, statement).some((comment) => !contains(value, comment)))
    refuse('it is stored in the middle of an expression, and may be more than a plain promise');
  const [target, { semi, indent }] = [model.textOf(write.target), styleOf(model)];
  return replaceStatement(model, statement, (margin) => [
    `if (${test}) {`,
    ...indented(model, [`${target} = ${moved(value, margin + indent)}${semi}`, ...lines]),
    '}',
    ...(statement.type === T.ReturnStatement ? [`return ${target}${semi}`] : []),
  ]);
}

/** A value under a `.catch` no longer takes its type from the slot. These edits give it that type, or it needs none. */
function keepingType(context: RewriteContext, { slot }: Write, value: Node): Edit[] {
  const { model } = context;
  const isTold = value.type !== T.ImportExpression && 'typeArguments' in value && Boolean(value.typeArguments);
  const isOpen = isTypeScript(model) && slot.kind === 'variable' && !annotationOf(model, slot);
  if (!isChecked(context) || isTold || isOpen || value.type === T.ImportExpression || hasOwnType(context, value))
    return [];
  const promised = /^Promise<([^]*)>$/.exec(filledType(model, slot) ?? '')?.[1] ?? refuse('its type cannot be written');
  if (value.type === T.NewExpression) return [insertAfter(value.callee, `<${promised}>`)];
  return isWholeStatement(userOf(userOf(value)))
    ? refuse('its type would have to be written out')
    : [insertBefore(value, `Promise.resolve<${promised}>(`), insertAfter(value, ')')];
}

/** `slot = start().catch((error) => { slot = undefined; throw error; });` */
function chainHandler(context: RewriteContext, write: Write, value: Node, clear: string): Edit[] {
  const { model } = context;
  const style = styleOf(model);
  const isPlain = isNativePromise(context, value) || filledType(model, write.slot)?.startsWith('Promise<') === true;
  const isOperand = [T.CallExpression, T.NewExpression, T.ImportExpression].includes(value.type);
  if (!isPlain || !isOperand)
    refuse('it is stored in the middle of an expression, and may be more than a plain promise');
  const head = `.catch((error${isTypeScript(model) ? ': unknown' : ''}) => {`;
  const handler = [head, ...indented(model, [clear + style.semi, `throw error${style.semi}`]), '})'];
  const lastLine = model.text.slice(lineStart(model.text, endOf(value)), endOf(value));
  const link = /\n([ \t]*)\.\w/.exec(model.textOf(value))?.[1];
  const margin = indentAt(model.text, endOf(value));
  const isChain = link === margin && asMethodCall(value) !== undefined;
  const lines = isChain ? ['', ...handler] : fits(style, lastLine + head) ? handler : ['', ...indented(model, handler)];
  return [...keepingType(context, write, value), insertAfter(value, joinedAt(model, margin, lines))];
}
