import { allWrites, membersNamed, methodCallsNamed, readsOf, writesOf } from '../../model/accesses.js';
import { callSitesOf, slotHolding } from '../../model/calls.js';
import { isConstructorOf, valuesHeldBy } from '../../model/declarations.js';
import { classBuiltBy } from '../../model/lifetimes.js';
import { calleeThroughLookup } from '../../model/looked-up.js';
import type { Model } from '../../model/model.js';
import { importOf } from '../../model/modules.js';
import { firstYieldBetween } from '../../model/order.js';
import { parameterPlace } from '../../model/origins.js';
import { bindingOf, parametersOf } from '../../model/parameters.js';
import {
  childOf,
  holderOfMember,
  instanceOf,
  labelOf,
  objectOf,
  type Slot,
  slotOf,
  thisBinderOf,
} from '../../model/slots.js';
import {
  asMethodCall,
  callOf,
  callTaking,
  contains,
  functionAround,
  type FunctionNode,
  isFunction,
  keyOf,
  lastName,
  methodCallOn,
  type Node,
  T,
  unwrap,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import { isBound, isEmptyValue } from '../../model/values.js';
import {
  functionDeclaring,
  initOf,
  isReassigned,
  mentionsOf,
  type Variable,
  variableOf,
} from '../../model/variables.js';
import { callsOf } from '../../project/callers.js';
import type { Project } from '../../project/project.js';
import { isAside } from '../../project/roles.js';
import type { Finder, Finding } from '../finding.js';
import { roleByName } from './adders.js';
import { ELEMENT_MAKERS } from '../../libraries/dom-members.js';

/** A value on its way into something that holds it weakly. */
interface Weakening {
  readonly value: Node;
  /** What holds it, as the message shows it. */
  readonly holder: string;
  readonly slot?: Slot;
}

const WEAK_HOLDER = /^weakHolder\d*$/;
const WEAK_LISTENERS = /^WeakListeners\d*$/;
/** Objects that no call of their own methods can give an owner. */
const INERT = /^(?:AbortController|Array|ArrayBuffer|Date|Error|Map|Object|Proxy|RegExp|Set|URL|\w+\d+Array)$/;
/** Objects that the platform keeps while they are at work. */
const KEPT_BY_PLATFORM =
  /^(?:\w*(?:Worker|Socket|Observer|Window|Channel)|EventSource|XMLHttpRequest|Promise|Audio\w*|Notification)$/;
const COPYING_FUNCTIONS = /^(?:structuredClone|Array\.from|JSON\.parse)$/;

function isMadeBy(model: Model, node: Node | undefined, maker: RegExp): boolean {
  const made = node && unwrap(node);
  if (made?.type !== T.CallExpression && made?.type !== T.NewExpression) return false;
  return maker.test(lastName(made.callee) ?? '') || maker.test(importOf(model, made.callee)?.name ?? '');
}

const holds = (model: Model, slot: Slot | undefined, maker: RegExp): boolean =>
  slot !== undefined && valuesHeldBy(model, slot).some((value) => isMadeBy(model, value, maker));

/** The slot that a new weak reference goes into. */
function destinationOf(model: Model, made: Node): Slot | undefined {
  const user = userOf(made);
  if (user.type === T.VariableDeclarator) return slotOf(model, user.id);
  if (user.type === T.AssignmentExpression) return slotOf(model, user.left);
  const holder = user.type === T.PropertyDefinition ? holderOfMember(model, user) : undefined;
  if (holder) return childOf(holder, keyOf(user));
  const call = asMethodCall(user);
  return call && /^(?:set|add|push|unshift)$/.test(call.method) ? objectOf(model, call.object) : undefined;
}

function weakeningsIn(model: Model): Weakening[] {
  const made = [...model.nodes(T.NewExpression), ...model.nodes(T.CallExpression)].flatMap((node): Weakening[] => {
    const [value] = node.arguments;
    const isWeak =
      node.type === T.NewExpression ? lastName(node.callee) === 'WeakRef' : isMadeBy(model, node, WEAK_HOLDER);
    if (!value || !isWeak) return [];
    const slot = destinationOf(model, node);
    return [{ value, slot, holder: slot ? labelOf(slot) : model.textOf(node.callee) }];
  });
  const stored = allWrites(model).flatMap(({ slot, how, value, node }): Weakening[] => {
    const { parent } = slot;
    if (!parent || !value) return [];
    const isWeak =
      how === 'add'
        ? holds(model, parent, WEAK_LISTENERS)
        : slot.name === 'current' && holds(model, parent, WEAK_HOLDER);
    const values = node.type === T.CallExpression ? node.arguments : [value];
    return isWeak ? values.map((each) => ({ value: each, slot: parent, holder: labelOf(parent) })) : [];
  });
  return [...made, ...stored];
}

/** Whether the file looks inside what a weak slot gives back. Of a sentinel it asks only whether it is still there. */
function isUsedAsContainer(model: Model, slot: Slot | undefined): boolean {
  const isOpened = (value: Node): boolean => {
    const user = userOf(value);
    return user.type === T.MemberExpression && user.object === wrapped(value);
  };
  return (slot ? readsOf(model, slot) : []).some((read) => {
    if (!isOpened(read) || !/^(?:deref|current)$/.test(keyOf(userOf(read)) ?? '')) return false;
    const target = methodCallOn(read)?.call ?? userOf(read);
    const user = userOf(target);
    const copy = user.type === T.VariableDeclarator ? variableOf(model, user.id) : undefined;
    return (copy ? mentionsOf(model, copy) : [target]).some(isOpened);
  });
}

/** Whether an expression makes an object that nothing refers to yet, and that is meant to last in `slot`. */
function isFresh(model: Model, expression: Node, slot: Slot | undefined): boolean {
  const node = unwrap(expression);
  if (isFunction(node) || isBound(node)) return true;
  if (node.type === T.ObjectExpression || node.type === T.ArrayExpression) {
    // An empty literal may be a sentinel, whose collection is the point.
    return !isEmptyValue(node) || isUsedAsContainer(model, slot);
  }
  if (node.type === T.ConditionalExpression)
    return [node.consequent, node.alternate].some((arm) => isFresh(model, arm, slot));
  if (node.type === T.CallExpression) {
    return ELEMENT_MAKERS.test(asMethodCall(node)?.method ?? '') || COPYING_FUNCTIONS.test(model.textOf(node.callee));
  }
  if (node.type !== T.NewExpression || KEPT_BY_PLATFORM.test(lastName(node.callee) ?? '')) return false;
  const owner = classBuiltBy(model, node);
  const handsItselfOut = (self: Node): boolean => {
    const binder = thisBinderOf(self);
    const isInConstructor = owner && binder && isConstructorOf(binder, instanceOf(model, owner));
    return isInConstructor === true && (userOf(self).type !== T.MemberExpression || functionAround(self) !== binder);
  };
  return !owner || !model.nodes(T.ThisExpression, owner).some(handsItselfOut);
}

/** Whether a use of a variable leaves its value without a new owner. */
function isPassingUse(model: Model, use: Node, made: Node | undefined): boolean {
  const user = userOf(use);
  if (user.type === T.MemberExpression && user.object === wrapped(use)) {
    const method = methodCallOn(use)?.method;
    if (method === undefined || method === 'call' || method === 'apply') return true;
    return made?.type === T.NewExpression && INERT.test(lastName(made.callee) ?? '');
  }
  if (callOf(use) || [T.UnaryExpression, T.BinaryExpression, T.IfStatement].includes(user.type)) return true;
  const call = asMethodCall(callTaking(use) ?? use);
  if (call?.call.arguments[0] !== wrapped(use)) return false;
  const makers = /^(?:FinalizationRegistry|WeakMap|WeakSet)$/;
  return /^(?:has|includes|indexOf|delete)$/.test(call.method) || holds(model, slotOf(model, call.object), makers);
}

/** What callers hand to a parameter, also through `Class.getInstance().method(...)` and a setter. */
function argumentsFor(model: Model, fn: FunctionNode, index: number): Node[] {
  const slot = slotHolding(model, fn);
  if (slot && 'kind' in fn.parent && fn.parent.kind === 'set')
    return writesOf(model, slot).flatMap(({ value }) => value ?? []);
  const calls = slot?.parent?.owner
    ? methodCallsNamed(model, slot.name).map(({ call }) => call)
    : callSitesOf(model, fn);
  return calls.filter((call) => calleeThroughLookup(model, call) === fn).flatMap((call) => call.arguments[index] ?? []);
}

/** A cache of weak values looks its value up where it builds it, so a collection costs only a rebuild. */
function isRebuiltOnMiss(model: Model, value: Node, made: Node): boolean {
  const fn = functionAround(value);
  if (!fn || isFunction(made) || isBound(made)) return false;
  const builders = new Set([fn, ...callSitesOf(model, fn).map(functionAround)]);
  const lookups = [...membersNamed(model, 'deref'), ...membersNamed(model, 'current')];
  return lookups.some((lookup) => {
    const user = userOf(lookup);
    const isStore = user.type === T.AssignmentExpression && user.operator === '=' && user.left === lookup;
    return !isStore && builders.has(functionAround(lookup));
  });
}

/** Whether some caller only listens to a function's result. An emitter holds its listeners, and they do not hold it. */
function isOnlyListenedTo(project: Project, fn: FunctionNode): boolean {
  const calls = callsOf(project, fn);
  const isListenedTo = (call: Node): boolean => {
    const next = methodCallOn(call)?.call;
    return next !== undefined && roleByName(next) === 'adds' && userOf(next).type !== T.VariableDeclarator;
  };
  return calls.some(isListenedTo);
}

function isOnlyWeaklyHeld(project: Project, variable: Variable, weak: ReadonlySet<Node>): boolean {
  const model = project.own;
  const fn = functionDeclaring(variable);
  const [name] = variable.identifiers;
  const init = initOf(variable);
  const made = init && unwrap(init);
  if (!fn || !name || isReassigned(variable)) return false;
  return mentionsOf(model, variable).every((use) => {
    if (made && contains(made, use)) return true;
    // A closure that names it, or a function that needs it after a yield point, keeps it.
    if (functionAround(use) !== fn) return false;
    if (userOf(use).type === T.ReturnStatement) return isOnlyListenedTo(project, fn);
    return weak.has(wrapped(use)) || (isPassingUse(model, use, made) && !firstYieldBetween(model, name, use));
  });
}

export const findUnownedWeakRef: Finder = (model, _, project) => {
  if (!/WeakRef|weakHolder|WeakListeners/.test(model.text) || isAside(project, model)) return [];
  // Code that forces a collection is measuring one.
  if (/\bgc(?:\?\.)?\(/.test(model.text)) return [];
  const weakenings = weakeningsIn(model);
  const weak = new Set(weakenings.map(({ value }) => value));
  const judged = new Set<Variable>();
  const findings: Finding[] = [];
  // The list grows as parameters lead to what their callers hand over.
  for (const { value, holder, slot } of weakenings) {
    const variable = variableOf(model, value);
    if (variable && (judged.has(variable) || !isOnlyWeaklyHeld(project, variable, weak))) continue;
    if (variable) judged.add(variable);
    const position = variable && parameterPlace(variable);
    const parameter = position && parametersOf(position.fn)[position.index];
    if (
      position &&
      parameter?.type !== T.TSParameterProperty &&
      parameter &&
      bindingOf(parameter).type === T.Identifier
    ) {
      for (const argument of argumentsFor(model, position.fn, position.index)) {
        weak.add(argument);
        weakenings.push({ value: argument, holder, slot });
      }
    }
    const made = variable ? initOf(variable) : value;
    if (!made || !isFresh(model, made, slot) || isRebuiltOnMiss(model, value, unwrap(made))) continue;
    findings.push({ messageId: 'unowned', node: value, slot, data: { slot: holder } });
  }
  return findings;
};
