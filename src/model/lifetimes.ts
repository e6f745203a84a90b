import { hookNamed, marksComponent } from '../libraries/lookup.js';
import { allWrites } from './accesses.js';
import { nameOfFunction } from './calls.js';
import { isConstructorOf, isExportedValue } from './declarations.js';
import { decoratorCallee, decoratorName, decoratorsOf } from './decorators.js';
import { guardsOf } from './guards.js';
import { perItem, perModel } from './memo.js';
import { type Model, scriptAround } from './model.js';
import { importOf } from './modules.js';
import { objectOf, rootOf, type Slot } from './slots.js';
import {
  asMethodCall,
  callOf,
  callTaking,
  type ClassNode,
  closest,
  functionAround,
  type FunctionNode,
  isClass,
  isFunction,
  keyOf,
  lastName,
  methodCallOn,
  type Node,
  T,
  type TSESTree,
  unwrap,
  userOf,
} from './syntax.js';
import { factInFile } from './usages.js';
import { functionDeclaring, initOf, isParameter, mentionsOf, type Variable } from './variables.js';

/**
 * How long a slot lives.
 * - `process`: as long as the program or page.
 * - `component`: as long as one UI component.
 * - `instance`: as long as an object of which there may be many.
 * - `closure`: as long as the functions that one call made.
 * - `call`: for one call; what a parameter brings in counts as this, since its owner is out of sight.
 */
export type Lifetime = 'process' | 'component' | 'instance' | 'closure' | 'call';

/** Functions whose callback uses hooks and yet runs once for the whole application. */
const SHARED_SETUPS = /^(?:defineStore|defineNuxtPlugin|createSharedComposable|createGlobalState)$/;

export const lifetimeOf = perItem((model, slot: Slot): Lifetime => {
  const { kind, variable, owner } = rootOf(slot);
  if (variable) return lifetimeOfVariable(model, variable);
  if (!owner) return kind === 'exports' && isComponentOptions(exportedLiteral(model)) ? 'component' : 'process';
  if (kind === 'static') return runsOnce(model, owner) ? 'process' : 'closure';
  if (kind === 'object') return lifetimeOfLiteral(model, owner);
  if (isClass(owner) && isComponentClass(owner)) return 'component';
  return isSingletonClass(model, owner) ? 'process' : 'instance';
});

const exportedLiteral = (model: Model): Node | undefined =>
  allWrites(model).find(({ slot }) => slot.kind === 'exports')?.value;

function lifetimeOfVariable(model: Model, variable: Variable): Lifetime {
  const [name] = variable.identifiers;
  const fn = functionDeclaring(variable);
  if (isParameter(variable) || !name) return 'call';
  if (isComponentOptions(initOf(variable)) || isElementPrototype(initOf(variable))) return 'component';
  if (!fn || isLoadTimeFunction(model, fn)) {
    const isImport = variable.defs[0]?.parent?.type === T.ImportDeclaration;
    return !isImport && scriptAround(model, name)?.perComponent ? 'component' : 'process';
  }
  if (mentionsOf(model, variable).every((mention) => functionAround(mention) === fn)) return 'call';
  return isComponentFunction(model, fn) ? 'component' : 'closure';
}

function lifetimeOfLiteral(model: Model, literal: Node): Lifetime {
  const outer = userOf(literal);
  if (isComponentOptions(literal) || (outer.type === T.Property && isComponentOptions(outer.parent)))
    return 'component';
  if (!runsOnce(model, literal) || !isExportedValue(model, literal)) return 'instance';
  return model.path.endsWith('.vue') ? 'component' : 'process';
}

/** Whether a node runs once, when the module loads: at the top level, or in a function that is invoked there at once. */
export function runsOnce(model: Model, node: Node): boolean {
  const around = closest(node, (at) => isFunction(at) || (at.type === T.PropertyDefinition && !at.static));
  if (!around) return scriptAround(model, node)?.perComponent !== true;
  return isFunction(around) && isLoadTimeFunction(model, around);
}

/** An IIFE at the top level, or the factory that a UMD or AMD wrapper runs. */
function isLoadTimeFunction(model: Model, fn: FunctionNode): boolean {
  const wrapper = callTaking(fn);
  const isFactory = wrapper && (isFunction(unwrap(wrapper.callee)) || lastName(wrapper.callee) === 'define');
  const call = isFactory ? wrapper : (callOf(fn) ?? (methodCallOn(fn)?.method === 'call' ? fn : undefined));
  return call !== undefined && runsOnce(model, call);
}

/** `Object.create(HTMLDivElement.prototype)`: in its methods `this` is one element, not the shared object. */
function isElementPrototype(node: Node | undefined): boolean {
  const made = node && asMethodCall(node);
  const base = made?.method === 'create' ? made.call.arguments[0] : undefined;
  return base?.type === T.MemberExpression && keyOf(base) === 'prototype' && marksComponent(lastName(base.object));
}

const isOptionOfComponent = (key = ''): boolean =>
  key === 'methods' || key === 'computed' || (key !== 'data' && ['mount', 'unmount'].includes(hookNamed(key) ?? ''));

/** A Vue options object or mixin. */
export function isComponentOptions(node: Node | undefined): boolean {
  const literal = node && unwrap(node);
  if (literal?.type !== T.ObjectExpression) return false;
  return literal.properties.some(
    (property) =>
      property.type === T.Property &&
      isOptionOfComponent(keyOf(property)) &&
      (isFunction(property.value) || property.value.type === T.ObjectExpression),
  );
}

/** A function component, a hook or composable, or Vue's `setup`. */
export const isComponentFunction = perItem((model, fn: FunctionNode): boolean => {
  const name = nameOfFunction(model, fn) ?? '';
  if (/^use[A-Z]/.test(name)) return true;
  if (name === 'setup') return /\bdefineComponent|createComponent\b/.test(model.text) || model.path.endsWith('.vue');
  if (/^[a-z_]/.test(name) || SHARED_SETUPS.test(lastName(callTaking(fn)?.callee ?? fn) ?? '')) return false;
  const rendered = [...model.nodes(T.JSXElement, fn), ...model.nodes(T.JSXFragment, fn)];
  const hooks = model.nodes(T.CallExpression, fn).filter(({ callee }) => /^use[A-Z]/.test(lastName(callee) ?? ''));
  return [...rendered, ...hooks].some((node) => functionAround(node) === fn);
});

export function isComponentClass(owner: ClassNode): boolean {
  return (
    marksComponent(owner.superClass ? lastName(owner.superClass) : undefined) ||
    decoratorsOf(owner).map(decoratorName).some(marksComponent) ||
    // Vue's hooks have names that any class may have.
    owner.body.body.map(keyOf).some((key) => hookNamed(key) === 'mount' && /Callback$|^component|^ng/.test(key ?? ''))
  );
}

/** Whether an instance of the class, or constructor function, lives as long as the process. */
export function isSingletonClass(model: Model, owner: Node): boolean {
  return storedForGood(model).has(owner) || (isClass(owner) && isMarkedSingleton(model, owner));
}

function isMarkedSingleton(model: Model, owner: ClassNode): boolean {
  const markers = ['singleton', 'Singleton', 'getInstance', ...model.settings.singletonMarkers];
  const statics = owner.body.body.filter((member) => 'static' in member && member.static).map(keyOf);
  const names = [...statics, owner.superClass && lastName(owner.superClass), ...decoratorsOf(owner).map(decoratorName)];
  return (
    names.some((name) => name && markers.includes(name) && !isKeyedGetter(owner, name)) ||
    decoratorsOf(owner).some((decorator) => providesOnce(model, decorator))
  );
}

/** `getInstance(element)` that looks an instance up by its argument says nothing about how many there are. */
function isKeyedGetter(owner: ClassNode, name: string): boolean {
  const getter = owner.body.body.find((member) => keyOf(member) === name);
  return getter?.type === T.MethodDefinition && getter.value.params.length > 0;
}

function providesOnce(model: Model, decorator: TSESTree.Decorator): boolean {
  const text = model.textOf(decorator);
  if (/\bprovidedIn\s*:\s*['"`](?:root|platform)/.test(text)) return true;
  const imported = importOf(model, decoratorCallee(decorator));
  if (
    !imported?.source.startsWith('@nestjs/') ||
    factInFile(model, decorator.expression, ({ provides }) => provides) !== 'one'
  )
    return false;
  // A provider that injects the request is request-scoped without saying so.
  return !/@Inject\((?:REQUEST|CONTEXT)\)/.test(model.textOf(decorator.parent));
}

/** The class or constructor function of this file that `new` builds. */
export function classBuiltBy(model: Model, node: Node): Node | undefined {
  const value = unwrap(node);
  const built = value.type === T.NewExpression ? objectOf(model, value.callee) : undefined;
  return built?.kind === 'static' ? built.owner : undefined;
}

/** The classes of which one instance is put into a module variable, an export, a global or a static field. */
const storedForGood = perModel((model): ReadonlySet<Node> => {
  const isLasting = (slot: Slot): boolean => {
    const { kind, variable } = rootOf(slot);
    if (slot.kind === 'entry' || kind === 'instance' || kind === 'object') return false;
    return !variable || lifetimeOfVariable(model, variable) === 'process';
  };
  const owners = new Set<Node | undefined>();
  for (const node of model.nodes(T.NewExpression)) {
    const owner = classBuiltBy(model, node);
    if (!owner) continue;
    let value: Node = node;
    while (
      userOf(value).type === T.LogicalExpression ||
      /^Object\.(?:freeze|seal)\(/.test(model.textOf(userOf(value)))
    ) {
      value = userOf(value);
    }
    const user = userOf(value);
    const isKept =
      user.type === T.VariableDeclarator || user.type === T.PropertyDefinition || isExportedValue(model, value);
    if (isKept && runsOnce(model, node)) owners.add(owner);
    const target = user.type === T.AssignmentExpression ? objectOf(model, user.left) : undefined;
    if (target && isLasting(target)) owners.add(owner);
  }
  // A constructor that keeps its first object: `if (Cart.instance) return Cart.instance; Cart.instance = this`.
  for (const { slot, value, fn } of allWrites(model)) {
    const self = fn && value?.type === T.ThisExpression ? objectOf(model, value) : undefined;
    const isFirstKept = self && isLasting(slot);
    if (fn && isFirstKept && isConstructorOf(fn, self) && guardsOf(model, slot).some((guard) => guard.fn === fn))
      owners.add(self.owner);
  }
  return owners as Set<Node>;
});
