import type { Model } from './model.js';
import {
  closest,
  contains,
  functionAround,
  type FunctionNode,
  isFunction,
  methodCallOn,
  type Node,
  T,
  type TSESTree,
} from './syntax.js';
import { isChainMethod } from './values.js';

/** Whether a failure at `node` is caught within its function and goes no further. */
export function isSwallowed(model: Model, node: Node): boolean {
  const catchesIt = (at: Node): boolean =>
    at.type === T.TryStatement && at.handler !== null && contains(at.block, node);
  const statement = closest(node, (at) => isFunction(at) || catchesIt(at));
  if (statement?.type !== T.TryStatement || statement.handler === null) return false;
  return !rethrows(model, statement.handler) || isSwallowed(model, statement);
}

export function rethrows(model: Model, handler: TSESTree.CatchClause | FunctionNode): boolean {
  const owner = isFunction(handler) ? handler : functionAround(handler);
  return (
    model.nodes(T.ThrowStatement, handler).some((statement) => functionAround(statement) === owner) ||
    /\bPromise\.reject\(/.test(model.textOf(handler))
  );
}

/** Whether a call's failure ends in a `catch` of either kind that goes on without it. */
export function isCaught(model: Model, call: Node): boolean {
  const link = methodCallOn(call);
  if (!link || !isChainMethod(link.method)) return isSwallowed(model, call);
  const handler = link.call.arguments[link.method === 'catch' ? 0 : 1];
  return (isFunction(handler) && !rethrows(model, handler)) || isCaught(model, link.call);
}
