import { readsOf, writesOf } from './accesses.js';
import { initialOf } from './declarations.js';
import { perItem, type Query } from './memo.js';
import type { Model } from './model.js';
import { childOf, holderOfMember, type Slot, slotOf, variableSlot } from './slots.js';
import {
  type Call,
  callOf,
  functionAround,
  type FunctionNode,
  isFunction,
  keyOf,
  methodCallOn,
  type Node,
  T,
  unwrap,
  userOf,
} from './syntax.js';
import { variableOf } from './variables.js';

/** The function in this file that an expression stands for. */
export function functionOf(model: Model, expression: Node): FunctionNode | undefined {
  const node = unwrap(expression);
  if (isFunction(node)) return node;
  const slot = slotOf(model, node);
  if (!slot || slot.kind === 'entry') return undefined;
  const writes = writesOf(model, slot);
  const value = initialOf(model, slot) ?? (writes.length === 1 ? writes[0]?.value : undefined);
  const fn = value && unwrap(value);
  return isFunction(fn) ? fn : undefined;
}

export const calleeOf = (model: Model, call: Call): FunctionNode | undefined => functionOf(model, call.callee);

/** The variable, method or property by which a function is called. */
export const slotHolding = perItem((model, fn: FunctionNode): Slot | undefined => {
  if (fn.type === T.FunctionDeclaration) {
    const variable = fn.id && variableOf(model, fn.id);
    return variable ? variableSlot(model, variable) : undefined;
  }
  const user = userOf(fn);
  if (user.type === T.VariableDeclarator) return slotOf(model, user.id);
  if (user.type === T.AssignmentExpression) return slotOf(model, user.left);
  const isMember = user.type === T.MethodDefinition || user.type === T.PropertyDefinition || user.type === T.Property;
  const holder = isMember ? holderOfMember(model, user) : undefined;
  const key = keyOf(user);
  return holder && key !== undefined ? childOf(holder, key) : undefined;
});

export function nameOfFunction(model: Model, fn: FunctionNode): string | undefined {
  const name = slotHolding(model, fn)?.name;
  return name === undefined || name === '' ? fn.id?.name : name;
}

/** Every expression in this file that stands for the function: the literal itself when it has no name. */
export function usesOfFunction(model: Model, fn: FunctionNode): readonly Node[] {
  const slot = slotHolding(model, fn);
  return slot ? readsOf(model, slot) : [fn];
}

/** The call that `use` is the callee of, also as `use.call(...)` and `use.apply(...)`. */
export function invocationOf(use: Node): Call | undefined {
  const indirect = methodCallOn(use);
  return indirect?.method === 'call' || indirect?.method === 'apply' ? indirect.call : callOf(use);
}

export const callSitesOf: Query<FunctionNode, readonly Call[]> = perItem((model, fn: FunctionNode): readonly Call[] =>
  usesOfFunction(model, fn).flatMap((use) => invocationOf(use) ?? []),
);

/** The expressions that a function returns. */
export const returnedBy: Query<FunctionNode, readonly Node[]> = perItem((model, fn: FunctionNode): readonly Node[] => {
  if (fn.body.type !== T.BlockStatement) return [fn.body];
  return model
    .nodes(T.ReturnStatement, fn)
    .flatMap((statement) => (functionAround(statement) === fn && statement.argument ? [statement.argument] : []));
});
