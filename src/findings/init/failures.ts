import type { Write } from '../../model/accesses.js';
import { calleeOf, callSitesOf, functionOf, returnedBy, usesOfFunction } from '../../model/calls.js';
import type { Model } from '../../model/model.js';
import { yieldPointsOf } from '../../model/order.js';
import { latestValueOf } from '../../model/stores.js';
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
import { isPromise } from '../../model/values.js';
import { mentionsOf, valueOf, variableOf } from '../../model/variables.js';
import { speaksOfResource } from './vocabulary.js';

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
    // A `catch` sees no rejection of a promise that its `try` does not await.
    if (
      at.type === T.TryStatement &&
      child !== at.block &&
      (child === at.finalizer || model.nodes(T.AwaitExpression, at.block).length > 0)
    )
      return true;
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

/** The calls, promises and `throw`s that can make a promise reject. */
export function failuresOf(model: Model, node: Node, depth = 0): Node[] {
  const value = latestValueOf(model, node);
  const of = (...parts: (Node | null | undefined)[]): Node[] =>
    parts.flatMap((part) => (part ? failuresOf(model, part, depth) : []));
  if (value.type === T.AwaitExpression)
    return valueOf(model, value.argument).type === T.NewExpression
      ? [valueOf(model, value.argument)]
      : of(value.argument);
  if (value.type === T.ConditionalExpression) return of(value.consequent, value.alternate);
  if (value.type === T.ArrayExpression) return of(...value.elements);
  if (value.type === T.NewExpression)
    return lastName(value.callee) === 'Promise' && (depth > 0 || usesReject(model, value.arguments[0])) ? [value] : [];
  // That leaves out `import()`: a module that failed to load fails in the same way when it is imported again.
  if (value.type !== T.CallExpression || depth > 4) return [];

  if (depth === 0 && /^(?:sleep|delay|pause|wait)$/.test(lastName(value.callee) ?? '')) return [];
  const link = asMethodCall(value);
  const [first, second] = value.arguments.map((argument) => functionOf(model, argument));
  const inside = (fn: FunctionNode | undefined): Node[] => (fn ? failuresIn(model, fn, depth + 1) : []);
  const handler = link?.method === 'catch' ? first : second;
  if (link?.method === 'catch' || (link?.method === 'then' && value.arguments.length > 1))
    return handler && rethrows(model, handler) ? of(link.object) : [];
  if (link?.method === 'finally') return of(link.object);
  if (link?.method === 'then') return [...of(link.object), ...(first?.async ? inside(first) : [])];
  if (link && lastName(link.object) === 'Promise') return link.method === 'allSettled' ? [] : of(value.arguments[0]);
  const callee =
    calleeOf(model, value) ??
    (isFunction(value.arguments.at(-1)) && value.arguments.length < 3 ? (second ?? first) : undefined);
  return callee ? inside(callee) : [value];
}

export const canReject = (model: Model, node: Node): boolean => failuresOf(model, node).length > 0;

function usesReject(model: Model, executor: Node | undefined): boolean {
  const reject = isFunction(executor) ? executor.params[1] : undefined;
  const variable = reject && variableOf(model, reject);
  return variable !== undefined && mentionsOf(model, variable).length > 0;
}

function failuresIn(model: Model, fn: FunctionNode, depth: number): Node[] {
  const points = yieldPointsOf(model, fn);
  const isPassedOn = (result: Node): boolean =>
    valueOf(model, result).type !== T.AwaitExpression &&
    (points.length === 0 || isPromise(model, result) || isNamedCall(result));
  const thrown = model
    .nodes(T.ThrowStatement, fn)
    .filter((statement) => functionAround(statement) === fn && !isSwallowed(model, statement));
  const sources = [
    ...points.filter((point) => !isSwallowed(model, point)),
    ...returnedBy(model, fn).filter(isPassedOn),
  ];
  return [...sources.flatMap((source) => failuresOf(model, source, depth)), ...thrown];
}

/** `return connect()` in an async function may well hand on a promise; `return text.trim()` does not. */
const isNamedCall = (result: Node): boolean =>
  result.type === T.CallExpression && speaksOfResource(lastName(result.callee));
