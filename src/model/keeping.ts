import { calleeOf } from './calls.js';
import type { Model } from './model.js';
import {
  asMethodCall,
  baseOf,
  callTaking,
  closest,
  functionAround,
  isFunction,
  methodCallOn,
  type Node,
  T,
  userOf,
  wrapped,
} from './syntax.js';
import { isChainMethod, isExecutor } from './values.js';
import { functionDeclaring, isParameter, mentionsOf, type Variable, variableOf } from './variables.js';

const CARRIERS = new Set([
  T.AwaitExpression,
  T.LogicalExpression,
  T.ConditionalExpression,
  T.Property,
  T.ObjectExpression,
  T.ArrayExpression,
]);

export function localAt(model: Model, name: Node): Variable | undefined {
  const variable = variableOf(model, name);
  return variable && functionDeclaring(variable) && !isParameter(variable) ? variable : undefined;
}

const isClosedAt = (use: Node): boolean =>
  /^(?:close|end|release|quit|terminate)$/.test(methodCallOn(use)?.method ?? '') &&
  !closest(use, ({ type }) => type === T.CatchClause);

function isKeptLocal(model: Model, local: Variable, seen: Set<Variable>): boolean {
  if (seen.has(local)) return false;
  seen.add(local);
  const [home, uses] = [functionDeclaring(local), mentionsOf(model, local)];
  if (uses.some((use) => isClosedAt(use) && functionAround(use) === home)) return false;
  const isInKeptClosure = (use: Node): boolean => {
    const closure = closest(use, (at) => isFunction(at) && functionAround(at) === home);
    return closure !== undefined && !callTaking(closure) && isKept(model, closure, seen);
  };
  return uses.some((use) => isKept(model, use, seen) || isInKeptClosure(use));
}

/** Whether a value outlives its function: it is returned or stored, whole or in part, and not closed there. */
export function isKept(model: Model, value: Node, seen = new Set<Variable>()): boolean {
  const [user, link, taker] = [userOf(value), methodCallOn(value), callTaking(value)];
  if (CARRIERS.has(user.type)) return isKept(model, user, seen);
  if (
    user.type === T.ReturnStatement ||
    user.type === T.PropertyDefinition ||
    (isFunction(user) && user.body === wrapped(value))
  )
    return true;
  // `client.db('shop')` keeps its client. `child.stdout.on(...)` keeps nothing.
  if (link)
    return (
      isChainMethod(link.method) || (userOf(link.call).type !== T.AwaitExpression && isKept(model, link.call, seen))
    );
  if (taker) {
    const isSettling = isExecutor(variableOf(model, taker.callee)?.scope.block);
    const isStored = /^(?:set|add|push)$/.test(asMethodCall(taker)?.method ?? '');
    return isSettling || isStored || isKept(model, taker, seen) || isKeptByCallee(model, taker, value, seen);
  }
  const isGiven = user.type === T.AssignmentExpression && user.right === wrapped(value);
  const target = user.type === T.VariableDeclarator ? user.id : isGiven ? user.left : undefined;
  const local = target && localAt(model, target);
  return local && isInOwnFunction(local, value) ? isKeptLocal(model, local, seen) : target !== undefined;
}

/** `remember(VALUE)`, where that function of the file keeps its parameter. */
function isKeptByCallee(model: Model, call: Node, value: Node, seen: Set<Variable>): boolean {
  if (call.type !== T.CallExpression) return false;
  const parameter = calleeOf(model, call)?.params[call.arguments.findIndex((one) => one === wrapped(value))];
  const variable = parameter && variableOf(model, parameter);
  if (!variable || seen.has(variable)) return false;
  seen.add(variable);
  return mentionsOf(model, variable).some(
    (use) => userOf(use).type === T.AssignmentExpression && isKept(model, use, seen),
  );
}

function isInOwnFunction(local: Variable, node: Node): boolean {
  return functionDeclaring(local) === functionAround(node);
}

/** Whether what a call opens stays open: its result is kept, or the object that it is a method of. */
export function keepsWhatItOpens(model: Model, call: Node): boolean {
  if (isKept(model, call) || ('arguments' in call && call.arguments.some(isFunction) && !asMethodCall(call)))
    return true;
  const base = asMethodCall(call) && baseOf(call);
  const local = base && localAt(model, base);
  if (local) return !isInOwnFunction(local, call) || isKeptLocal(model, local, new Set());
  return userOf(userOf(call).type === T.AwaitExpression ? userOf(call) : call).type === T.ExpressionStatement;
}
