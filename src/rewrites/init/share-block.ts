import { readsOf, writesInside } from '../../model/accesses.js';
import { isTypeScript, type Model } from '../../model/model.js';
import { exits } from '../../model/order.js';
import type { Route } from '../../model/routes.js';
import { variableSlot } from '../../model/slots.js';
import {
  closest,
  contains,
  endOf,
  type FunctionNode,
  isFunction,
  isLoop,
  methodCallOn,
  type Node,
  startOf,
  T,
} from '../../model/syntax.js';
import { isChainMethod, isPromise, isUsedAsPromise } from '../../model/values.js';
import { functionDeclaring, mentionsOf, type Variable, variablesIn } from '../../model/variables.js';
import { between, editedText, insertAfter, insertBefore } from '../edits.js';
import { endWithComment, startWithComments } from '../layout.js';
import { refuse, type RewriteContext } from '../rewrite.js';
import { indentAt, styleOf } from '../style.js';
import { type Extent, usesSurroundings } from './extent.js';
import { type Flight, flightFor } from './flight.js';
import { checkNoneUsedAbove, localsHandedOn, mayKeepOwnValue } from './locals.js';
import { keepNarrowingAfter, keepNarrowingInside } from './narrowing.js';
import type { Changes } from './shifts.js';
import { checkMovable, isPure, returnsIn, spanOf, statementsAfter } from './statements.js';

/** How the shared statements hand their outcome back to each caller. */
interface Handback {
  /** What stands before the call: `return `, `await ` or `x = await `. */
  readonly lead: string;
  /** A last statement for the task. */
  readonly last?: string;
  readonly returnType?: string;
  readonly after?: Changes['edits'];
}

export interface Sharing extends Extent {
  readonly route: Route;
  readonly fn: FunctionNode;
  readonly mayReturn: boolean;
  /** A statement to run once the rest has succeeded. */
  readonly finish?: string;
  /** What undoes the stores if anything fails, from the statement `from` on. */
  readonly rollback?: { readonly from: Node; readonly statements: readonly string[] };
}

/** Whether a `return` after the shared statements gives every caller the same, so that the task can end with it. */
function suitsEveryCaller(model: Model, sharing: Sharing, exit: Node): boolean {
  const { shared, route, fn } = sharing;
  const { key } = route.guard.check;
  const isSetByTask = (variable: Variable): boolean =>
    writesInside(model, spanOf(shared)).some(({ slot }) => slot.variable === variable) &&
    !mayKeepOwnValue(model, sharing, route, variable);
  const isCallersOwn = (variable: Variable): boolean =>
    functionDeclaring(variable) === fn && !isSetByTask(variable) && !(key && model.textOf(key) === variable.name);
  return (
    exit.type === T.ReturnStatement &&
    isPure(model, exit) &&
    !usesSurroundings(model, route, exit) &&
    !variablesIn(model, exit).some(({ variable }) => isCallersOwn(variable))
  );
}

/** `return flight.run(...)`, where nothing but a plain `return` follows the shared statements. */
function byReturning(model: Model, sharing: Sharing): Handback | undefined {
  const { shared, rest, route, fn, mayReturn } = sharing;
  const last = shared.at(-1) ?? fn;
  const [next, more] = exits(last) ? [] : statementsAfter(last);
  if (!mayReturn || rest.length > 0 || more || (next && !suitsEveryCaller(model, sharing, next))) return undefined;
  const enclosing = closest(
    last,
    (node) => isFunction(node) || isLoop(node) || node.type === T.TryStatement || node.type === T.SwitchStatement,
  );
  if (enclosing !== fn && !(enclosing?.type === T.TryStatement && exits(last))) return undefined;
  const results = returnsIn(model, shared).map(({ argument }) => argument);
  const isPromised = (result: Node | null): boolean =>
    result !== null && (isPromise(model, result) || contains(result, route.steps[0].node));
  if (!fn.async && !(exits(last) && results.every(isPromised))) refuse('it does not always return a promise');
  const needsType = results.some(
    (result) => !result || (result.type !== T.Identifier && result.type !== T.MemberExpression),
  );
  const declared = fn.returnType && needsType ? model.textOf(fn.returnType) : undefined;
  return {
    lead: enclosing === fn || !fn.async ? 'return ' : 'return await ',
    last: next && model.textOf(next).replace(/\s*;$/, ''),
    returnType: declared !== undefined && /^:\s*Promise</.test(declared) ? declared : undefined,
  };
}

/** `x = await flight.run(...)`, for the one local variable that the code after the shared statements needs. */
function byHandingOn(model: Model, sharing: Sharing, local: Variable, later: readonly Node[]): Handback {
  const { shared, rollback } = sharing;
  const [span, { name }] = [spanOf(shared), local];
  if (mayKeepOwnValue(model, sharing, sharing.route, local))
    refuse(`each caller's \`${name}\` has a part in the set-up`);
  if (mentionsOf(model, local).some((use) => isChainMethod(methodCallOn(use)?.method)))
    refuse('its set-up hands a promise on to the code after it');
  const handback = {
    last: `return ${name}`,
    after: keepNarrowingAfter(model, span, later, variableSlot(model, local)),
  };
  if (!local.identifiers.some((id) => contains(span, id))) return { ...handback, lead: `${name} = await ` };
  const declaration = local.defs[0]?.parent;
  if (declaration?.type !== T.VariableDeclaration || !shared.includes(declaration) || rollback)
    refuse('its set-up declares something that the code after it uses');
  return { ...handback, lead: `${declaration.kind} ${name} = await ` };
}

/** `await flight.run(...)`, after which each caller goes on by itself. */
function byAwaiting(model: Model, sharing: Sharing): Handback {
  const { shared, route, fn, finish } = sharing;
  if (!fn.async) refuse('its function is not async, and goes on without waiting');
  if (returnsIn(model, shared).length > 0) refuse('its set-up returns early, and each caller has more to do after it');
  const [span, later] = [spanOf(shared), statementsAfter(shared.at(-1) ?? fn)];
  const [local, more] = localsHandedOn(model, sharing, fn);
  if (more) refuse('its set-up hands several local variables on to the code after it');
  if (local) return byHandingOn(model, sharing, local, later);

  const { write } = route;
  // A promise that the task returned would come out as its value.
  if (isUsedAsPromise(model, write.slot))
    return { lead: 'await ', after: keepNarrowingAfter(model, span, later, undefined) };
  const after = keepNarrowingAfter(model, span, later, write.slot);
  const isReadLater = readsOf(model, write.slot).some((read) => later.some((statement) => contains(statement, read)));
  const isAssignedHere = write.fn === fn && write.node.type === T.AssignmentExpression && !finish;
  if (!isTypeScript(model) || !isReadLater || !isAssignedHere) return { lead: 'await ', after };
  // Storing the result again is what tells TypeScript that the slot is now filled.
  const target = model.textOf(write.target);
  return { lead: `${target} = await `, last: `return ${target}`, after };
}

/** The lines that end the task, each with its depth inside it. */
function closingLines({ rollback, finish }: Sharing, { last }: Handback, semi: string): [number, string][] {
  const statement =
    (depth: number) =>
    (text: string): [number, string] => [depth, text + semi];
  const ending = [finish, last].filter((text) => text !== undefined).map(statement(1));
  if (!rollback) return ending;
  return [[1, '} catch (error) {'], ...[...rollback.statements, 'throw error'].map(statement(2)), [1, '}'], ...ending];
}

/** Puts statements into the task of a flight. */
export function shareBlock(context: RewriteContext, sharing: Sharing, changes: Changes): Flight {
  const { model } = context;
  const { shared, route, fn, rollback } = sharing;
  const [first = fn, last = fn] = [shared[0], shared.at(-1)];
  checkMovable(model, shared);
  checkNoneUsedAbove(model, shared);
  const prefersReturning = returnsIn(model, shared).length > 0 || isTypeScript(model) || !fn.async;
  const handback = (prefersReturning ? byReturning(model, sharing) : undefined) ?? byAwaiting(model, sharing);

  const { eol, indent, semi } = styleOf(model);
  const line = (depth: number, text = ''): string =>
    eol + indentAt(model.text, startOf(first)) + indent.repeat(depth) + text;
  const span = between(startWithComments(model, first), endWithComment(model, last));
  const tried = rollback ? [between(startWithComments(model, rollback.from), endOf(span))] : [];
  const trying = tried.map((part) => insertBefore(part, `try {${line(2)}`));
  const closing = closingLines(sharing, handback, semi)
    .map(([depth, text]) => line(depth, text))
    .join('');
  const flight = flightFor(context, route, `{${editedText(model, span, trying)}${closing}}`);
  const head = `${fn.async ? 'async ' : ''}()${handback.returnType ?? ''}`;
  changes.edits.unshift(
    ...flight.edits,
    insertBefore(span, `${handback.lead}${flight.open}${head} => {${line(1)}`),
    ...trying,
  );
  changes.edits.push(
    ...keepNarrowingInside(model, fn, shared, route.write),
    insertAfter(span, closing + line(0, `}${flight.close}${semi}`)),
    ...(handback.after ?? []),
  );
  changes.shifts.push(...[span, ...tried].map((part) => ({ span: part, by: 1 })));
  return flight;
}
