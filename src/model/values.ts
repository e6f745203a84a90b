import { readsOf, type Write } from './accesses.js';
import { unionMembersOf } from './annotations.js';
import { calleeOf, returnedBy } from './calls.js';
import { annotationOf } from './declarations.js';
import { perItem } from './memo.js';
import type { Model } from './model.js';
import { type Slot, slotOf } from './slots.js';
import {
  asMethodCall,
  callTaking,
  type FunctionNode,
  isFunction,
  lastName,
  methodCallOn,
  type Node,
  T,
  unwrap,
  userOf,
} from './syntax.js';
import { isGlobalNamed, valueOf } from './variables.js';

export const isNull = (node: Node): boolean => {
  const bare = unwrap(node);
  return bare.type === T.Literal && bare.raw === 'null';
};

export const isUndefined = (node: Node): boolean => {
  const bare = unwrap(node);
  return (
    (bare.type === T.Identifier && bare.name === 'undefined') ||
    (bare.type === T.UnaryExpression && bare.operator === 'void')
  );
};

export const isNullish = (node: Node): boolean => isNull(node) || isUndefined(node);

/** `fn.bind(...)`, which makes a new function each time. */
export const isBound = (node: Node): boolean => asMethodCall(node)?.method === 'bind';

/** `null`, `undefined`, `false`, `0`, `''`, `[]` or `{}`, also at the end of `a = b = null`. */
export function isEmptyValue(node: Node): boolean {
  const value = unwrap(node);
  if (value.type === T.AssignmentExpression) return value.operator === '=' && isEmptyValue(value.right);
  if (value.type === T.ArrayExpression) return value.elements.length === 0;
  if (value.type === T.ObjectExpression) return value.properties.length === 0;
  return isUndefined(value) || (value.type === T.Literal && !value.value && !('regex' in value));
}

/** Whether a write empties its slot. */
export const isClear = ({ how, value }: Write): boolean =>
  how === 'delete' || (how === 'assign' && value !== undefined && isEmptyValue(value));

/** A literal, or something spelt like an enum member or a constant. */
export function isConstant(node: Node): boolean {
  const value = unwrap(node);
  if (value.type === T.MemberExpression)
    return /^[A-Z]/.test(lastName(value.object) ?? '') && /^[A-Z]/.test(lastName(value) ?? '');
  return value.type === T.Literal || (value.type === T.Identifier && /^[A-Z][A-Z\d_]+$/.test(value.name));
}

export const isChainMethod = (name: string | undefined): boolean =>
  name === 'then' || name === 'catch' || name === 'finally';

/** The function in `new Promise((resolve) => {})`. */
export const isExecutor = (node: Node | undefined): node is FunctionNode =>
  isFunction(node) && lastName(callTaking(node)?.callee ?? node) === 'Promise';

/** Whether an expression plainly gives a promise. */
export function isPromise(model: Model, node: Node, depth = 0): boolean {
  const value = valueOf(model, node);
  if (value.type === T.ImportExpression) return true;
  if (value.type === T.NewExpression) return lastName(value.callee) === 'Promise';
  if (value.type !== T.CallExpression) return false;
  const call = asMethodCall(value);
  if (call && (isChainMethod(call.method) || (lastName(call.object) === 'Promise' && call.method !== 'withResolvers')))
    return true;
  if (model.textOf(value.callee) === 'Object.assign' && value.arguments[0])
    return isPromise(model, value.arguments[0], depth);
  const callee = calleeOf(model, value);
  if (!callee) return isGlobalNamed(model, value.callee, 'fetch');
  if (callee.generator) return false;
  if (callee.async || (callee.returnType && /^:\s*Promise</.test(model.textOf(callee.returnType)))) return true;
  const results = returnedBy(model, callee);
  return depth < 2 && results.length > 0 && results.every((result) => isPromise(model, result, depth + 1));
}

/** Whether an expression's value is waited for on the spot. */
export const isAwaited = (node: Node): boolean =>
  userOf(node).type === T.AwaitExpression || isChainMethod(methodCallOn(node)?.method);

/** Whether a slot is declared as a promise or used as one. */
export const isUsedAsPromise = perItem((model, slot: Slot): boolean => {
  const annotation = annotationOf(model, slot);
  const members = annotation ? unionMembersOf(annotation) : [];
  if (members.some((member) => /^Promise(?:Like)?</.test(model.textOf(member)))) return true;
  return readsOf(model, slot).some((read) => isAwaited(read) && slotOf(model, read) === slot);
});
