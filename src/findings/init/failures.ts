import type { Write } from '../../model/accesses.js';
import { calleeOf, callSitesOf, functionOf, returnedBy, usesOfFunction } from '../../model/calls.js';
import type { Model } from '../../model/model.js';
import { yieldPointsOf } from '../../model/order.js';
import {
  asMethodCall,
  callTaking,
  closest,
  contains,
  functionAround,
  type FunctionNode,
  isFunction,
  lastName,
  type Node,
  T,
  type TSESTree,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { mentionsOf, valueOf, variableOf } from '../../model/variables.js';

/** Whether a function is handed over as the one to run when something fails. */
function handlesFailure(use: Node): boolean {
  const user = userOf(use);
  if (user.type === T.AssignmentExpression) return lastName(user.left) === 'onerror';
  const call = callTaking(use);
  const [first, second] = call?.arguments ?? [];
  const method = call && lastName(call.callee);
  if (method === 'catch' || method === 'finally') return true;
  const isErrorEvent = first?.type === T.Literal && /error|fail|close|exit/i.test(String(first.value));
  return second !== undefined && unwrap(second) === unwrap(use) && (method === 'then' || isErrorEvent);
}

/** Whether a node runs when an attempt fails: in a `catch`, a `finally` or a rejection handler, or in what those call. */
export function runsOnFailure(model: Model, node: Node, depth = 0): boolean {
  let child = node;
  for (let at = node.parent; at; child = at, at = at.parent) {
    if (at.type === T.TryStatement && child !== at.block) return true;
    if (!isFunction(at)) continue;
    if (usesOfFunction(model, at).some(handlesFailure)) return true;
    return depth < 2 && callSitesOf(model, at).some((call) => runsOnFailure(model, call, depth + 1));
  }
  return false;
}

/** Whether a write is made only when something has failed. */
export const isOnlyOnFailure = (model: Model, { node }: Write): boolean => {
  const at = closest(node, (around) => around.type === T.CatchClause || isFunction(around));
  return (
    at?.type === T.CatchClause ||
    (isFunction(at) && handlesFailure(at) && !/\bfinally$/.test(model.textOf(callTaking(at)?.callee ?? at)))
  );
};

function rethrows(model: Model, handler: TSESTree.CatchClause | FunctionNode): boolean {
  const owner = isFunction(handler) ? handler : functionAround(handler);
  return (
    model.nodes(T.ThrowStatement, handler).some((statement) => functionAround(statement) === owner) ||
    model
      .nodes(T.CallExpression, handler)
      .some(({ callee }) => /^(?:reject|re[tT]hrow|throw)/.test(lastName(callee) ?? ''))
  );
}

/** Whether a failure at `node` is caught within its function and goes no further. */
export function isSwallowed(model: Model, node: Node): boolean {
  const guarded = closest(
    node,
    (at) => isFunction(at) || (at.type === T.TryStatement && at.handler !== null && contains(at.block, node)),
  );
  return (
    guarded?.type === T.TryStatement &&
    guarded.handler !== null &&
    (!rethrows(model, guarded.handler) || isSwallowed(model, guarded))
  );
}

/** Whether a promise can reject for a reason that a second try might not meet. */
export function canReject(model: Model, node: Node, depth = 0): boolean {
  const value = valueOf(model, node);
  if (value.type === T.AwaitExpression) return canReject(model, value.argument, depth);
  if (value.type === T.ConditionalExpression)
    return [value.consequent, value.alternate].some((arm) => canReject(model, arm, depth));
  if (value.type === T.NewExpression)
    return lastName(value.callee) === 'Promise' && usesReject(model, value.arguments[0]);
  if (value.type === T.ArrayExpression)
    return value.elements.some((element) => element && canReject(model, element, depth));
  // A module that failed to load fails in the same way when it is imported again.
  if (value.type !== T.CallExpression || depth > 4) return false;

  const link = asMethodCall(value);
  const [first, second] = value.arguments;
  const handlerCanReject = (handler: Node | undefined): boolean => {
    const fn = handler && functionOf(model, handler);
    return fn !== undefined && (rethrows(model, fn) || (fn.async && functionCanReject(model, fn, depth + 1)));
  };
  if (link?.method === 'catch') return handlerCanReject(first) && canReject(model, link.object, depth);
  if (link?.method === 'finally') return canReject(model, link.object, depth);
  if (link?.method === 'then')
    return second ? handlerCanReject(second) : canReject(model, link.object, depth) || handlerCanReject(first);
  if (link && lastName(link.object) === 'Promise')
    return link.method !== 'allSettled' && first !== undefined && canReject(model, first, depth);
  const callee = calleeOf(model, value);
  return callee ? functionCanReject(model, callee, depth + 1) : true;
}

function usesReject(model: Model, executor: Node | undefined): boolean {
  const reject = isFunction(executor) ? executor.params[1] : undefined;
  const variable = reject && variableOf(model, reject);
  return variable !== undefined && mentionsOf(model, variable).length > 0;
}

function functionCanReject(model: Model, fn: FunctionNode, depth: number): boolean {
  const awaited = yieldPointsOf(model, fn).filter((point) => !isSwallowed(model, point));
  const returned = returnedBy(model, fn).filter(
    (result) =>
      valueOf(model, result).type !== T.AwaitExpression &&
      (!fn.async || yieldPointsOf(model, fn).length === 0 || valueOf(model, result).type === T.NewExpression),
  );
  return [...awaited, ...returned].some((source) => canReject(model, source, depth));
}
