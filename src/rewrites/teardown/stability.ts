import { writesOf } from '../../model/accesses.js';
import { declarationOf, isConstructorOf } from '../../model/declarations.js';
import { isDecorated } from '../../model/decorators.js';
import { type Model, scriptAround, walk } from '../../model/model.js';
import { canPrecede } from '../../model/order.js';
import { rootOf, slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  contains,
  functionAround,
  type FunctionNode,
  isFunction,
  keyOf,
  lastName,
  type Node,
  T,
  type TSESTree,
  unwrap,
} from '../../model/syntax.js';
import { isClear, isConstant } from '../../model/values.js';
import {
  declaratorOf,
  functionDeclaring,
  isParameter,
  isReassigned,
  type Variable,
  variableOf,
} from '../../model/variables.js';

/** Members that a framework or the page replaces while a component lives. */
const SHIFTING =
  /^(?:current|value|props|state|context|activeElement|parentNode|parentElement|shadowRoot|\$(?:refs|route|attrs|props|slots|parent))$/;

/** A prop of a Svelte or Vue component changes with no assignment in the script. */
function isReactiveBinding(model: Model, variable: Variable): boolean {
  const declarator = declaratorOf(variable);
  if (!declarator || functionDeclaring(variable) || !scriptAround(model, declarator)?.perComponent) return false;
  const maker = declarator.init?.type === T.CallExpression ? model.textOf(declarator.init.callee) : '';
  return declarator.parent.kind !== 'const' || /^(?:\$props|\$derived|defineProps|withDefaults)/.test(maker);
}

function isStableField(model: Model, node: TSESTree.MemberExpression, ends: readonly Node[]): boolean {
  const slot = slotOf(model, node);
  if (!slot) return false;
  const declaration = declarationOf(model, slot);
  const isComputed = declaration?.type === T.MethodDefinition && declaration.kind !== 'method';
  const writes = writesOf(model, slot).filter((write) => !(isClear(write) && ends.some((end) => contains(end, write))));
  if (isComputed || (declaration?.type === T.PropertyDefinition && isDecorated(declaration))) return false;
  const isSettled = writes.every(
    ({ fn, node: write }) =>
      fn && (fn === functionAround(node) ? canPrecede(write, node) : isConstructorOf(fn, rootOf(slot))),
  );
  return isSettled && (declaration !== undefined || writes.length > 0 || slot.name.startsWith('$'));
}

function isStableMember(model: Model, node: TSESTree.MemberExpression, ends: readonly Node[]): boolean {
  const key = keyOf(node);
  if (key === undefined || SHIFTING.test(key) || !isStable(model, node.object, ends)) return false;
  if (unwrap(node.object).type === T.ThisExpression) return isStableField(model, node, ends);
  const slot = slotOf(model, node);
  if (slot && writesOf(model, slot).some(({ fn }) => fn)) return false;
  const base = baseOf(node);
  const isGlobal = base.type === T.Identifier && !variableOf(model, base);
  return isGlobal || isConstant(node) || /^[A-Z]/.test(key) || (lastName(node.object) ?? '').startsWith('$');
}

/** Whether an expression gives the same value each time, from now until `ends` run, and does nothing else. */
export function isStable(model: Model, expression: Node, ends: readonly Node[] = []): boolean {
  const node = unwrap(expression);
  const all = (parts: readonly Node[]): boolean => parts.every((part) => isStable(model, part, ends));
  switch (node.type) {
    case T.Literal:
    case T.ThisExpression:
      return true;
    case T.TemplateLiteral:
      return all(node.expressions);
    case T.BinaryExpression:
      return node.operator === '+' && all([node.left, node.right]);
    case T.Identifier: {
      const variable = variableOf(model, node);
      if (!variable) return !node.name.startsWith('$') || node.name === '$';
      return !isReassigned(variable) && !isReactiveBinding(model, variable);
    }
    case T.MemberExpression:
      return isStableMember(model, node, ends);
    case T.CallExpression:
      return /^(?:getInstance|\$|jQuery)$/.test(lastName(node.callee) ?? '') && node.arguments.every(isGlobalObject);
    default:
      return false;
  }
}

const isGlobalObject = (node: Node): boolean => node.type === T.Identifier && /^(?:window|document)$/.test(node.name);

/** `props.name` in a function component: each render has its own props, which never change. */
export function isPropOf(model: Model, component: FunctionNode | undefined, node: Node): boolean {
  const variable = node.type === T.MemberExpression && !node.computed ? variableOf(model, node.object) : undefined;
  return (
    variable !== undefined &&
    isParameter(variable) &&
    functionDeclaring(variable) === component &&
    !SHIFTING.test(keyOf(node) ?? '')
  );
}

function variableNamedAt(model: Model, name: string, place: Node): Variable | undefined {
  const around = model.scopes.scopes.filter(({ block }) => block === model.program || contains(block, place));
  return around.map(({ set }) => set.get(name)).findLast((variable) => variable?.defs.length);
}

function isReference(node: Node): boolean {
  const { parent } = node;
  if (parent?.type === T.MemberExpression) return parent.computed || parent.object === node;
  if (parent?.type === T.TSPropertySignature) return parent.computed;
  return parent?.type !== T.Property || parent.computed || parent.value === node;
}

/** Whether all that a node takes from outside itself goes by the same names at another place. */
export function meansSameAt(model: Model, node: Node, place: Node): boolean {
  let isSame = true;
  walk(model, node, (part) => {
    if (part.type !== T.Identifier || !isReference(part)) return;
    const variable = variableOf(model, part);
    const binder = part.name === 'arguments' ? (variable?.scope.block ?? functionAround(node)) : variable?.scope.block;
    if (binder && binder !== model.program && contains(node, binder)) return;
    const there = variableNamedAt(model, part.name, place);
    const isItself = there?.identifiers[0] === variable?.identifiers[0];
    if (part.name === 'arguments' || !isItself) isSame = false;
  });
  return isSame;
}

/** Whether a function that is written out could be made earlier, and only once, to the same effect. */
export function isPlainClosure(model: Model, node: Node): boolean {
  if (isFunction(node)) return true;
  const bound = /^this\.[\w$#]+\.bind\(this\)$/.test(model.textOf(node)) ? asMethodCall(node) : undefined;
  const method = bound && slotOf(model, bound.object);
  return (
    method !== undefined &&
    declarationOf(model, method)?.type === T.MethodDefinition &&
    writesOf(model, method).length === 0
  );
}

export function isWrittenOnce(model: Model, target: Node): boolean {
  const slot = slotOf(model, target);
  return slot !== undefined && writesOf(model, slot).filter((write) => !isClear(write)).length === 1;
}
