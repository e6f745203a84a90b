import { groupBy, perModel } from './memo.js';
import { firstFrom, type Model } from './model.js';
import { contains, endOf, functionAround, isFunction, isLoop, type Node, type Span, startOf, T } from './syntax.js';

/** Whether control never runs off the end of a statement. */
export function exits(node: Node | null | undefined): boolean {
  switch (node?.type) {
    case T.ReturnStatement:
    case T.ThrowStatement:
    case T.ContinueStatement:
    case T.BreakStatement:
      return true;
    case T.BlockStatement:
      return exits(node.body.findLast(({ type }) => type !== T.FunctionDeclaration));
    case T.IfStatement:
      return exits(node.consequent) && exits(node.alternate);
    case T.TryStatement:
      return exits(node.finalizer) || (exits(node.block) && (!node.handler || exits(node.handler.body)));
    default:
      return false;
  }
}

/** Whether, within one function, some path finishes `first` and then finishes `second`. Loops are not followed back. */
export function canPrecede(first: Node, second: Node): boolean {
  if (contains(second, first)) return first !== second;
  if (endOf(first) > startOf(second)) return false;
  let leaves = false;
  let child = first;
  for (let at = first.parent; at; child = at, at = at.parent) {
    if (!contains(at, second)) {
      leaves ||= at.type !== T.BreakStatement && exits(at) && !endsInBreak(at);
      continue;
    }
    if (at.type === T.TryStatement) return true;
    const isBranch = (at.type === T.IfStatement || at.type === T.ConditionalExpression) && child !== at.test;
    return !leaves && !isBranch && !(at.type === T.SwitchStatement && child.type === T.SwitchCase);
  }
  return false;
}

const endsInBreak = (node: Node): boolean =>
  node.type === T.BlockStatement && node.body.at(-1)?.type === T.BreakStatement;

/** Whether `node` runs whenever `within` runs to its end without an early exit. */
export function isUnconditional(node: Node, within: Span): boolean {
  let child = node;
  for (let at = node.parent; at && contains(within, at); child = at, at = at.parent) {
    if ((at.type === T.IfStatement || at.type === T.ConditionalExpression) && child !== at.test) return false;
    if (at.type === T.LogicalExpression && child === at.right) return false;
    if (at.type === T.CatchClause || at.type === T.SwitchCase || isLoop(at)) return false;
    if (isFunction(at)) return at === within;
  }
  return true;
}

const yieldsByFunction = perModel((model) => {
  const loops = model.nodes(T.ForOfStatement).flatMap((loop) => (loop.await ? [loop.right] : []));
  const points: Node[] = [...model.nodes(T.AwaitExpression), ...loops];
  return groupBy(
    points.sort((a, b) => startOf(a) - startOf(b)),
    functionAround,
  );
});

/** The places where a function itself lets other code run: its `await`s, and what its `for await` loops iterate. */
export const yieldPointsOf = (model: Model, fn: Node | undefined): readonly Node[] =>
  (isFunction(fn) ? yieldsByFunction(model).get(fn) : undefined) ?? [];

/** The yield points of a function that can run after `from` and before `to`. A missing end is the function's own. */
export function* yieldsBetween(
  model: Model,
  from: Node | undefined,
  to: Node | undefined,
  limit?: Span,
): Generator<Node> {
  const anchor = from ?? to;
  const points = yieldPointsOf(model, anchor && functionAround(anchor));
  const end = to ?? limit;
  // An `await` around `from` starts before it and still comes after it.
  for (let at = from?.parent; from && at && !isFunction(at); at = at.parent) {
    if (at.type === T.AwaitExpression && (!to || canPrecede(at, to))) yield at;
  }
  for (let index = from ? firstFrom(points, endOf(from)) : 0; index < points.length; index++) {
    const point = points[index];
    if (!point || (end && startOf(point) >= endOf(end))) return;
    if ((!from || canPrecede(from, point)) && (!to || canPrecede(point, to))) yield point;
  }
}

export function firstYieldBetween(
  model: Model,
  from: Node | undefined,
  to: Node | undefined,
  limit?: Span,
): Node | undefined {
  for (const point of yieldsBetween(model, from, to, limit)) return point;
  return undefined;
}
