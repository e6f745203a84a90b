import type { Write } from '../../model/accesses.js';
import { callSitesOf, usesOfFunction } from '../../model/calls.js';
import type { Model } from '../../model/model.js';
import {
  callTaking,
  closest,
  isFunction,
  lastName,
  type Node,
  T,
  type TSESTree,
  unwrap,
  userOf,
} from '../../model/syntax.js';

const MAX_CALLERS_UP = 2;
const FAILURE_EVENTS = /error|fail|close|exit/i;

/** `p.catch(USE)`, `p.finally(USE)`, `p.then(ok, USE)`, `x.on('error', USE)` or `x.onerror = USE` */
export function handlesFailure(use: Node): boolean {
  const user = userOf(use);
  if (user.type === T.AssignmentExpression) return lastName(user.left) === 'onerror';
  const call = callTaking(use);
  if (!call) return false;
  const method = lastName(call.callee);
  if (method === 'catch' || method === 'finally') return true;
  const [first, second] = call.arguments;
  if (!second || unwrap(second) !== unwrap(use)) return false;
  return method === 'then' || (first?.type === T.Literal && FAILURE_EVENTS.test(String(first.value)));
}

/** A `catch` sees no rejection of a promise that its `try` does not await. */
function seesFailure(model: Model, statement: TSESTree.TryStatement, part: Node): boolean {
  if (part === statement.block) return false;
  return part === statement.finalizer || model.nodes(T.AwaitExpression, statement.block).length > 0;
}

/** Whether a node runs when an attempt fails: in a `catch`, a `finally` or a rejection handler, or in what those call. */
export function runsOnFailure(model: Model, node: Node, depth = 0): boolean {
  for (let child = node, at = node.parent; at; child = at, at = at.parent) {
    if (at.type === T.TryStatement && seesFailure(model, at, child)) return true;
    if (!isFunction(at)) continue;
    if (usesOfFunction(model, at).some(handlesFailure)) return true;
    return depth < MAX_CALLERS_UP && callSitesOf(model, at).some((call) => runsOnFailure(model, call, depth + 1));
  }
  return false;
}

/** Whether a write is made only when something has failed. */
export function isOnlyOnFailure(model: Model, { node }: Write): boolean {
  const at = closest(node, (around) => around.type === T.CatchClause || isFunction(around));
  if (!isFunction(at)) return at !== undefined;
  return handlesFailure(at) && !/\bfinally$/.test(model.textOf(callTaking(at)?.callee ?? at));
}
