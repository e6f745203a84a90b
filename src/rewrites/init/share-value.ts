import { writesInside } from '../../model/accesses.js';
import { type Model, spansInside } from '../../model/model.js';
import { yieldPointsOf } from '../../model/order.js';
import type { Route } from '../../model/routes.js';
import { asMethodCall, contains, functionAround, type Node, T, unwrap } from '../../model/syntax.js';
import { isPromise, isUsedAsPromise } from '../../model/values.js';
import { type Edit, insertAfter, insertBefore } from '../edits.js';
import { refuse, type RewriteContext } from '../rewrite.js';
import { flightFor } from './flight.js';
import { keepNarrowingInside } from './narrowing.js';
import { asArrowBody, hasYield, isPure } from './statements.js';

/** What a statement assigns, declares, stores in a collection or returns. */
function valueIn(node: Node): Node | undefined {
  const bare = unwrap(node);
  if (bare.type === T.ExpressionStatement) return valueIn(bare.expression);
  if (bare.type === T.ReturnStatement) return bare.argument ? valueIn(bare.argument) : undefined;
  if (bare.type === T.VariableDeclaration)
    return bare.declarations.length === 1 ? (bare.declarations[0].init ?? undefined) : undefined;
  if (bare.type === T.AssignmentExpression)
    return /^(?:\?\?|\|\|)?=$/.test(bare.operator) ? valueIn(bare.right) : undefined;
  if (bare.type === T.LogicalExpression) return valueIn(bare.right);
  const stored = asMethodCall(bare);
  return stored?.method === 'set' && stored.call.arguments.length === 2 ? stored.call.arguments[1] : node;
}

/** A statement that each caller can repeat without harm: it only copies what is there, and makes nothing. */
function onlyCopies(model: Model, statement: Node): boolean {
  if (statement.type === T.ReturnStatement) return !statement.argument || isPure(model, statement.argument);
  const [write, more] = writesInside(model, statement);
  if (statement.type !== T.ExpressionStatement || write?.how !== 'assign' || more || !write.value) return false;
  const makes = [T.ObjectExpression, T.ArrayExpression, T.ArrowFunctionExpression].some(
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
export function soleWork(model: Model, { write }: Route, code: readonly Node[]): Node | undefined {
  const [first, ...rest] = code;
  const value = first && valueIn(first);
  if (!first || !value || !rest.every((statement) => onlyCopies(model, statement)) || value.type.endsWith('Statement'))
    return undefined;
  const isPromiseAfterYield =
    hasYield(model, value) && unwrap(value).type !== T.AwaitExpression && isUsedAsPromise(model, write.slot);
  if (isPromiseAfterYield) return undefined;
  const fn = functionAround(first);
  const awaitsElsewhere = spansInside(yieldPointsOf(model, fn), first).some((point) => !contains(value, point));
  const writesLocals = writesInside(model, value).some(({ slot }) => slot.variable?.scope.variableScope.block === fn);
  return !awaitsElsewhere && !writesLocals && (hasYield(model, value) || (rest.length === 0 && isPromise(model, value)))
    ? value
    : undefined;
}

/**
 * Shares one expression, and leaves the stores to each caller:
 *
 *     x = await make();   ->   x = await flight.run(() => make());
 */
export function shareValue(context: RewriteContext, route: Route, work: Node): Edit[] {
  const { model } = context;
  const fn = route.guard.fn ?? refuse('it is not in a function');
  const bare = unwrap(work);
  const awaited = bare.type === T.AwaitExpression && !hasYield(model, bare.argument) ? bare.argument : undefined;
  const task = awaited ?? work;
  const isAsync = !awaited && hasYield(model, work);
  const flight = flightFor(context, route, model.textOf(task));
  const [opening, closing] = asArrowBody(task, model.textOf(task)) === model.textOf(task) ? ['', ''] : ['(', ')'];
  return [
    ...flight.edits,
    insertBefore(task, `${isAsync ? 'await ' : ''}${flight.open}${isAsync ? 'async ' : ''}() => ${opening}`),
    ...keepNarrowingInside(model, fn, [task], route.write),
    insertAfter(task, closing + flight.close),
  ];
}
