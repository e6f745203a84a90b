import { perItem, perModel } from './memo.js';
import type { Model } from './model.js';
import {
  asMethodCall,
  type ClassNode,
  closest,
  type FunctionNode,
  isClass,
  isFunction,
  keyOf,
  type Node,
  T,
  type TSESTree,
  unwrap,
  userOf,
  wrapped,
} from './syntax.js';
import {
  destructuredFrom,
  functionDeclaring,
  initOf,
  isGlobalNamed,
  isReassigned,
  type Variable,
  variableOf,
} from './variables.js';

/**
 * A place that holds a value. Slots form trees: `this.cache.get(k)` is the entry of the property `cache` of an
 * instance. All spellings of a place give the same object, so slots are compared with `===`.
 */
export interface Slot {
  readonly kind: 'variable' | 'global' | 'exports' | 'instance' | 'static' | 'object' | 'property' | 'entry';
  /** The variable's or property's name; empty for the other kinds. */
  readonly name: string;
  /** For a property or an entry: what it is part of. */
  readonly parent?: Slot;
  readonly variable?: Variable;
  /** For `instance` and `static` the class or constructor function; for `object` the literal. */
  readonly owner?: Node;
  /** Properties by name, and the entry under `undefined`. Filled as they are met. */
  readonly children: Map<string | undefined, Slot>;
}

const slot = (parts: Omit<Slot, 'children'>): Slot => ({ ...parts, children: new Map() });

export const variableSlot = perItem((_, variable: Variable) =>
  slot({ kind: 'variable', name: variable.name, variable }),
);
export const instanceOf = perItem((_, owner: Node) => slot({ kind: 'instance', name: '', owner }));
export const staticsOf = perItem((_, owner: Node) => slot({ kind: 'static', name: '', owner }));
export const globalObject = perModel(() => slot({ kind: 'global', name: '' }));
export const exportsObject = perModel(() => slot({ kind: 'exports', name: '' }));
const looseObject = perItem((_, owner: Node) => slot({ kind: 'object', name: '', owner }));

/** The property `name` of a slot, or its entry (any computed key or element) when there is no name. */
export function childOf(parent: Slot, name: string | undefined): Slot {
  let child = parent.children.get(name);
  if (!child) {
    child = slot({ kind: name === undefined ? 'entry' : 'property', name: name ?? '', parent });
    parent.children.set(name, child);
  }
  return child;
}

export const rootOf = (start: Slot): Slot => (start.parent ? rootOf(start.parent) : start);

export const isWithin = (inner: Slot, outer: Slot): boolean =>
  inner === outer || (inner.parent !== undefined && isWithin(inner.parent, outer));

/** The slot that an expression reads or is assigned through. */
export function slotOf(model: Model, expression: Node): Slot | undefined {
  const node = unwrap(expression);
  switch (node.type) {
    case T.Identifier: {
      const variable = variableOf(model, node);
      if (variable) return variableSlot(model, variable);
      if (node.name === 'exports') return exportsObject(model);
      const isGlobalObject = ['globalThis', 'window', 'self', 'global'].includes(node.name);
      return isGlobalObject ? globalObject(model) : childOf(globalObject(model), node.name);
    }
    case T.ThisExpression:
      return thisAt(model, node);
    case T.MemberExpression:
      return memberSlot(model, node);
    case T.CallExpression: {
      const read = node.arguments.length === 1 ? asMethodCall(node) : undefined;
      const collection = read?.method === 'get' ? objectOf(model, read.object) : undefined;
      return collection && childOf(collection, undefined);
    }
    default:
      return undefined;
  }
}

function memberSlot(model: Model, node: TSESTree.MemberExpression): Slot | undefined {
  const key = keyOf(node) ?? constantKey(model, node.property);
  if (key === 'exports' && isGlobalNamed(model, node.object, 'module')) return exportsObject(model);
  const object = objectOf(model, node.object);
  if (object?.owner && key === 'constructor' && object.kind === 'instance') return staticsOf(model, object.owner);
  if (object?.owner && key === 'prototype' && object.kind === 'static') return instanceOf(model, object.owner);
  return object && childOf(object, key);
}

/** `globalThis[KEY]` names one property when `KEY` is a constant string or symbol. */
function constantKey(model: Model, key: Node): string | undefined {
  const variable = variableOf(model, key);
  const init = variable && !isReassigned(variable) ? initOf(variable) : undefined;
  const value = init && unwrap(init);
  if (value?.type === T.Literal && typeof value.value === 'string') return value.value;
  const isSymbol = value?.type === T.CallExpression && /^Symbol(?:\.for)?$/.test(model.textOf(value.callee));
  return isSymbol ? `[${model.textOf(key)}]` : undefined;
}

/** The slot under which the properties of an expression's value are filed. Unlike `slotOf`, it follows aliases. */
export function objectOf(model: Model, expression: Node): Slot | undefined {
  const node = unwrap(expression);
  if (node.type === T.AssignmentExpression || node.type === T.LogicalExpression) return objectOf(model, node.left);
  if (node.type === T.ConditionalExpression) {
    const either = [node.consequent, node.alternate].map((branch) => objectOf(model, branch));
    return either.find((object) => object?.kind === 'global');
  }
  const found = slotOf(model, node);
  return (found?.variable && aliasTarget(model, found.variable)) ?? found;
}

const resolving = new WeakSet<Variable>();

const aliasTarget = perItem((model, variable: Variable): Slot | undefined => {
  if (resolving.has(variable)) return undefined;
  resolving.add(variable);
  const target = resolveAlias(model, variable);
  resolving.delete(variable);
  return target;
});

function resolveAlias(model: Model, variable: Variable): Slot | undefined {
  const isStable = !isReassigned(variable);
  const taken = isStable ? destructuredFrom(variable) : undefined;
  const whole = taken && objectOf(model, taken.from);
  if (whole) return childOf(whole, taken.key);

  const init = initOf(variable);
  if (!init) return undefined;
  const value = unwrap(init);
  if (isClass(value) || isFunction(value)) return isStable ? staticsOf(model, value) : undefined;
  if (value.type === T.NewExpression) {
    const built = isStable ? objectOf(model, value.callee) : undefined;
    return built?.kind === 'static' && built.owner ? instanceOf(model, built.owner) : undefined;
  }
  const lent = isStable ? lentBy(model, value) : undefined;
  if (lent) return lent;
  const target = objectOf(model, value);
  // `let bucket = map.get(k); if (!bucket) map.set(k, (bucket = []))` is reassigned and still names the entry.
  return isStable || target?.kind === 'entry' ? target : undefined;
}

/** `state()`, where that takes nothing and always returns one variable of the module, or one global. */
function lentBy(model: Model, call: Node): Slot | undefined {
  const variable = call.type === T.CallExpression ? variableOf(model, call.callee) : undefined;
  const fn = variable && !isReassigned(variable) ? (initOf(variable) ?? variable.defs[0]?.node) : undefined;
  if (!isFunction(fn) || fn.async || fn.params.length > 0) return undefined;
  const exits = model.nodes(T.ReturnStatement, fn).filter((exit) => closest(exit, isFunction) === fn);
  const results = fn.body.type === T.BlockStatement ? exits.map(({ argument }) => argument) : [fn.body];
  const [first, ...others] = results.map((result) => (result ? objectOf(model, result) : undefined));
  if (!first || first.kind === 'entry' || others.some((other) => other !== first)) return undefined;
  const root = rootOf(first);
  return root.kind === 'global' || (root.variable && !functionDeclaring(root.variable)) ? first : undefined;
}

/** The method, plain function, field or static block that decides what `this` is at a node. */
export const thisBinderOf = (node: Node): Node | undefined =>
  closest(
    node,
    ({ type }) =>
      type === T.FunctionExpression ||
      type === T.FunctionDeclaration ||
      type === T.PropertyDefinition ||
      type === T.StaticBlock,
  );

/** What `this` is at a node. */
export function thisAt(model: Model, node: Node): Slot | undefined {
  const binder = thisBinderOf(node);
  return binder && boundThis(model, binder);
}

const boundThis = perItem((model, binder: Node): Slot | undefined => {
  if (!isFunction(binder)) return holderOfMember(model, binder);
  const user = userOf(binder);
  if (user.type === T.MethodDefinition || user.type === T.PropertyDefinition || user.type === T.Property) {
    return holderOfMember(model, user);
  }
  if (user.type === T.AssignmentExpression && user.left.type === T.MemberExpression) {
    const object = objectOf(model, user.left.object);
    if (object) return object;
  }
  return isBoundToOuterThis(binder) ? thisAt(model, binder) : instanceOf(model, binder);
});

function isBoundToOuterThis(fn: FunctionNode): boolean {
  const bound = asMethodCall(userOf(userOf(fn)));
  return bound?.method === 'bind' && bound.call.arguments[0]?.type === T.ThisExpression;
}

/** The object that a class member or a literal's property belongs to. */
export function holderOfMember(model: Model, member: Node): Slot | undefined {
  const container = member.parent;
  if (container?.type === T.ObjectExpression) return slotOfLiteral(model, container);
  if (container?.type !== T.ClassBody) return undefined;
  const isStatic = member.type === T.StaticBlock || ('static' in member && member.static);
  return (isStatic ? staticsOf : instanceOf)(model, container.parent satisfies ClassNode);
}

/** The slot that an object literal is created in, or one of its own when it is handed straight on. */
export function slotOfLiteral(model: Model, literal: TSESTree.ObjectExpression): Slot {
  const user = userOf(literal);
  const target =
    user.type === T.VariableDeclarator ? user.id : user.type === T.AssignmentExpression ? user.left : undefined;
  const isValue = target !== undefined && target !== wrapped(literal);
  return (isValue ? slotOf(model, target) : undefined) ?? looseObject(model, literal);
}

/** A slot as a message shows it: `pool`, `Cart.instance`, `this.socket`. An entry goes by its collection. */
export function labelOf(shown: Slot): string {
  const { parent, owner } = shown;
  if (parent) {
    const [outer, { name }] = [labelOf(parent), shown];
    if (shown.kind === 'entry') return parent.kind === 'global' ? `${outer}[...]` : outer;
    return name.startsWith('[') ? outer + name : `${outer}.${name}`;
  }
  if (shown.kind === 'variable') return shown.name;
  if (shown.kind === 'global') return 'globalThis';
  if (shown.kind === 'exports') return 'exports';
  const named = shown.kind === 'static' && (isClass(owner) || isFunction(owner)) ? owner.id?.name : undefined;
  return named ?? 'this';
}
