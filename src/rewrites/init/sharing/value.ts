import { type Write, writesInside } from '../../../model/accesses.js';
import { annotationOf, declarationOf } from '../../../model/declarations.js';
import { isTypeScript, type Model, spansInside } from '../../../model/model.js';
import { yieldPointsOf } from '../../../model/order.js';
import {
  asMethodCall,
  contains,
  functionAround,
  type Node,
  startOf,
  statementAround,
  T,
  unwrap,
  userOf,
} from '../../../model/syntax.js';
import { isPromise, isUsedAsPromise } from '../../../model/values.js';
import { codeBehind } from '../../../project/values.js';
import { between, type Edit, editedText, replace } from '../../edits.js';
import { codeEnd, indented, laidOut, reindent } from '../../layout.js';
import { refuse, type RewriteContext } from '../../rewrite.js';
import { indentAt, lineStart, styleOf } from '../../style.js';
import type { Filler } from '../filler.js';
import { keepNarrowingAfter, keepNarrowingInside } from '../narrowing.js';
import { bareArmAround, replaceStatement, testOfInline } from '../restate.js';
import { isNativePromise, isNeverEmpty, typeOfCall } from '../results.js';
import { asArrowBody, hasYield, isPure, mayBePromise, statementsAfter } from '../statements.js';
import { filledType, isChecked, isUsedAsFilled, mindsEmpty, typeArgumentsOfMap } from '../types.js';
import type { FlightUse } from './flight.js';
import { promiseOf, unlessPending, waitingFor, withEnding } from './joining.js';
import type { Pending } from './pending.js';

/** What a statement assigns, declares, stores in a collection or returns. */
function valueIn(node: Node): Node | undefined {
  const bare = unwrap(node);
  if (bare.type === T.ExpressionStatement) return valueIn(bare.expression);
  if (bare.type === T.ReturnStatement) return bare.argument ? valueIn(bare.argument) : undefined;
  if (bare.type === T.VariableDeclaration) {
    const [{ id, init }, more] = bare.declarations;
    return more || id.type !== T.Identifier ? undefined : (init ?? undefined);
  }
  if (bare.type === T.AssignmentExpression)
    return /^(?:\?\?|\|\|)?=$/.test(bare.operator) ? valueIn(bare.right) : undefined;
  if (bare.type === T.LogicalExpression) return isPureName(bare.left) ? valueIn(bare.right) : node;
  if (bare.type === T.ConditionalExpression && isPureName(bare.test) && isPureName(bare.consequent))
    return valueIn(bare.alternate);
  const stored = asMethodCall(bare);
  return stored?.method === 'set' && stored.call.arguments.length === 2 ? stored.call.arguments[1] : node;
}

const isPureName = (node: Node): boolean => [T.Identifier, T.MemberExpression].includes(unwrap(node).type);

/** A statement that each caller can repeat without harm: it only copies what is there, and makes nothing. */
function onlyCopies(model: Model, statement: Node): boolean {
  if (statement.type === T.ReturnStatement) return !statement.argument || isPure(model, statement.argument);
  const [write, more] = writesInside(model, statement);
  if (statement.type !== T.ExpressionStatement || write?.how !== 'assign' || more || !write.value) return false;
  const makes = [T.ObjectExpression, T.ArrayExpression, T.ArrowFunctionExpression, T.FunctionExpression].some(
    (type) => model.nodes(type, statement).length > 0,
  );
  return (
    unwrap(statement.expression) === write.node &&
    isPure(model, write.value) &&
    !makes &&
    !model.textOf(write.value).includes(model.textOf(write.target))
  );
}

/** The one expression that does all the work, where the rest of the code merely stores its result. */
export function soleWork(model: Model, { route: { write } }: Filler, code: readonly Node[]): Node | undefined {
  const [first, ...rest] = code;
  const value = first && valueIn(first);
  if (!first || !value || !rest.every((statement) => onlyCopies(model, statement)) || value.type.endsWith('Statement'))
    return undefined;
  if (
    hasYield(model, value) &&
    (mayBePromise(value) || (unwrap(value).type !== T.AwaitExpression && isUsedAsPromise(model, write.slot)))
  )
    return undefined;
  const fn = functionAround(first);
  const awaitsElsewhere = spansInside(yieldPointsOf(model, fn), first).some((point) => !contains(value, point));
  const writesLocals = writesInside(model, value).some(({ slot }) => slot.variable?.scope.variableScope.block === fn);
  return !awaitsElsewhere && !writesLocals && (hasYield(model, value) || (rest.length === 0 && isPromise(model, value)))
    ? value
    : undefined;
}

/** Whether storing runs a collection's own `set`, which must see each value once. */
export const isWatchedStore = ({ project }: RewriteContext, { node }: Write): boolean =>
  node.type === T.CallExpression && codeBehind(project, node.callee).length > 0;

/** The promise that is all that `work` waits for. */
export function promiseIn(model: Model, work: Node): Node | undefined {
  const bare = unwrap(work);
  const promise = bare.type === T.AwaitExpression ? bare.argument : work;
  return hasYield(model, promise) ? undefined : promise;
}

/**
 * Shares one expression, and leaves the stores to each caller:
 *
 *     x = await make();   ->   x = await flight.run(() => make());
 */
export function valueInFlight(context: RewriteContext, { fn, route }: Filler, work: Node, flight: FlightUse): Edit[] {
  const { model } = context;
  const promise = promiseIn(model, work);
  const task = promise ?? work;
  const asserted = keepNarrowingInside(context, fn, [task], route.write);
  const wait = promise ? '' : 'await ';
  const home = indentAt(model.text, startOf(task));
  const callAt = (margin: string, lead: string): string => {
    const moved = editedText(model, task, [...asserted, ...reindent(model, task, home, margin)]);
    const args = [`${promise ? '' : 'async '}() => ${asArrowBody(task, moved)}`, ...flight.key];
    return wait + laidOut(model, { margin, lead: lead + wait, callee: `${flight.name}.run`, args });
  };
  const call = callAt(home, model.text.slice(lineStart(model.text, startOf(task)) + home.length, startOf(task)));
  const statement = bareArmAround(model, task);
  if (!statement || !call.includes('\n')) return [replace(task, call)];
  const lead = model.text.slice(startOf(statement), startOf(task));
  const whole = between(startOf(statement), codeEnd(model, statement));
  return replaceStatement(model, statement, (margin) => [
    editedText(model, whole, [replace(task, callAt(margin, lead))]),
  ]);
}

export const holdsStore = ({ route }: Filler, promise: Node): boolean => contains(promise, route.steps[0].node);

/** The statement that a plain promise can be put above: the one that does the work, and does it whenever it runs. */
function statementOf(model: Model, filler: Filler, work: Node): Node | undefined {
  let statement = work;
  while (!/(?:Statement|Declaration)$/.test(statement.type) && statement.parent) statement = statement.parent;
  const { branch } = filler.route.guard;
  const isChoice = (type: T): boolean =>
    model.nodes(type, statement).some((choice) => choice !== branch && choice !== work && contains(choice, work));
  const isInPlace = statementAround(statement) === statement || statement.parent === branch;
  if (!isInPlace || functionAround(statement) !== filler.fn || isChoice(T.LogicalExpression)) return undefined;
  if (statement.type === T.ExpressionStatement) return branch.type === T.ConditionalExpression ? undefined : statement;
  if (statement.type !== T.ReturnStatement) return undefined;
  return branch.type === T.IfStatement || branch === unwrap(statement.argument ?? statement) ? statement : undefined;
}

interface PendingType {
  readonly text: string;
  /** Whether it has the slot's empty values in it, so that the store no longer shows the slot to be filled. */
  readonly isWide?: true;
}

function typeInTypeScript(
  context: RewriteContext,
  { route, fn }: Filler,
  work: Node,
  promise: Node,
): PendingType | undefined {
  const { model } = context;
  const declared = fn.returnType && model.textOf(fn.returnType.typeAnnotation);
  if (work.parent?.type === T.ReturnStatement && declared?.startsWith('Promise<') && !fn.typeParameters)
    return { text: declared };
  const { slot, node } = route.write;
  const annotation = annotationOf(model, slot);
  // What is taken apart has another type than the part that the slot gets.
  const isWhole = node.type !== T.AssignmentExpression || unwrap(node.left) === unwrap(route.write.target);
  const isStored = isWhole && work === unwrap(work) && [node, route.guard.branch].includes(userOf(work));
  const filled = isStored && annotation ? filledType(model, slot) : undefined;
  const isOneType = annotation && filled !== undefined && !filled.includes('|');
  if (isOneType && (isUsedAsFilled(model, route) || isNeverEmpty(context, work))) return { text: `Promise<${filled}>` };
  const ofCall = typeOfCall(context, promise);
  if (ofCall !== undefined) return { text: ofCall };
  const [, entry] = isStored && slot.parent && asMethodCall(node) ? typeArgumentsOfMap(model, slot.parent) : [];
  if (entry) return { text: `Promise<${model.textOf(entry)}>` };
  if (!isOneType || (userOf(userOf(work)).type !== T.ExpressionStatement && route.guard.branch.type === T.IfStatement))
    return undefined;
  const declaration = declarationOf(model, slot);
  const isOptional = declaration && 'optional' in declaration && declaration.optional;
  return { text: `Promise<${model.textOf(annotation)}${isOptional ? ' | undefined' : ''}>`, isWide: true };
}

/** The type of the promise that `work` waits for, where one has to be written. Nothing if it cannot be. */
export function typeOfPending(context: RewriteContext, filler: Filler, work: Node): PendingType | undefined {
  const { model } = context;
  const { route } = filler;
  const [promise, statement] = [promiseIn(model, work), statementOf(model, filler, work)];
  if (!promise || !statement) return undefined;
  const isInline = route.guard.branch.type !== T.IfStatement;
  if (isInline && (holdsStore(filler, promise) || !testOfInline(model, route))) return undefined;
  if (!isChecked(context)) return { text: '' };
  if (userOf(work) === statement && statement.type === T.ExpressionStatement) return { text: 'Promise<unknown>' };
  return isTypeScript(model) ? typeInTypeScript(context, filler, work, promise) : undefined;
}

/**
 * The same with a plain promise. Nothing can run between the store and the end of the attempt:
 *
 *     pending ??= make();
 *     try { x = await pending; } finally { pending = undefined; }
 */
export function valueInPending(context: RewriteContext, filler: Filler, work: Node, pending: Pending): Edit[] {
  const { model } = context;
  const [promise = work, statement = work] = [promiseIn(model, work), statementOf(model, filler, work)];
  const { route } = filler;
  const style = styleOf(model);
  const test = route.guard.branch.type === T.IfStatement ? undefined : testOfInline(model, route);
  if (test && spansInside(model.comments, statement).some((comment) => !contains(promise, comment)))
    refuse('there is a comment between its guard and its store');
  const target = model.textOf(route.write.target);
  const storing = (name: string): string => {
    const span = test ? work : between(startOf(statement), codeEnd(model, statement));
    const text = editedText(model, span, [replace(promise, name)]);
    return test ? `${target} = ${text}${style.semi}` : text;
  };

  const endsItself = holdsStore(filler, promise) && pending.own === undefined;
  const start = (margin: string, lead: string): string[] => {
    const moved = editedText(model, promise, reindent(model, promise, indentAt(model.text, startOf(promise)), margin));
    const args = [promise.type === T.SequenceExpression ? `(${moved})` : moved];
    const started = isNativePromise(context, promise)
      ? moved
      : laidOut(model, { margin, lead, callee: 'Promise.resolve', args });
    return endsItself ? withEnding(model, pending, margin, lead + started, []) : [lead + started + style.semi];
  };
  const linesAt = (margin: string): string[] => [
    ...unlessPending(context, pending, margin, start),
    ...(endsItself ? [storing(promiseOf(pending))] : waitingFor(model, pending, margin, storing, [])),
  ];
  const isWide = typeOfPending(context, filler, work)?.isWide === true;
  const asserted = isWide ? keepNarrowingAfter(context, statement, statementsAfter(statement), undefined) : [];
  if (!test) return [...replaceStatement(model, statement, linesAt), ...asserted];
  const mark = isWide && mindsEmpty(model) ? '!' : '';
  const returned = statement.type === T.ReturnStatement ? [`return ${target}${mark}${style.semi}`] : [];
  const guarded = (margin: string): string[] => [
    `if (${test}) {`,
    ...indented(model, linesAt(margin + style.indent)),
    '}',
    ...returned,
  ];
  return [...replaceStatement(model, statement, guarded), ...asserted];
}
