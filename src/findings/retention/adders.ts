import { factOf, GLOBAL, OUT_OF_SIGHT, usageOfModule } from '../../libraries/lookup.js';
import { undoingOf } from '../../libraries/undoing.js';
import { readsOf, referencesOf, type Write, writesInside } from '../../model/accesses.js';
import { functionOf, invocationOf } from '../../model/calls.js';
import { valuesHeldBy } from '../../model/declarations.js';
import { perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { importOf, isOwnModule } from '../../model/modules.js';
import { parameterPlace } from '../../model/origins.js';
import { bindingOf, parametersOf } from '../../model/parameters.js';
import { slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  type Call,
  contains,
  functionAround,
  type FunctionNode,
  isFunction,
  keyOf,
  lastName,
  type MethodCall,
  methodCallOn,
  type Node,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { isBound, isClear } from '../../model/values.js';
import { functionDeclaring, initOf, valueOf, type Variable, variableOf, variablesIn } from '../../model/variables.js';
import { type Question, remembered } from '../../project/memo.js';
import type { Project } from '../../project/project.js';
import { factAt, functionsBehind, usagesOf } from '../../project/values.js';
import { bridgedBy } from './bridges.js';
import { isTested } from './holders.js';
import { appendedBy, collectionOf, isWeak } from './stores.js';

/** A call that leaves a listener on something. */
export interface Subscription {
  readonly call: Call;
  readonly listener: Node;
  /** What holds the listener. It may stand in the file of the function that is called. */
  readonly source: Node;
  /** For a function of the project: the write that stores the listener there, or the add that it is handed on to. */
  readonly inner?: Write | Subscription;
  /** Whether that function is a preload script's, whose callers cannot be found from there. */
  readonly isBridged?: boolean;
}

export const roleByName = (call: Call): string | undefined =>
  factOf({ source: OUT_OF_SIGHT, path: `.${lastName(call.callee) ?? ''}()` }, ({ listeners }) => listeners);

/** A method of promises, arrays and the like, which runs its callback and keeps nothing. */
const isBuiltIn = (call: Call): boolean =>
  roleByName(call) !== 'adds' &&
  factOf({ source: OUT_OF_SIGHT, path: `.${lastName(call.callee) ?? ''}()` }, ({ runs }) => runs) !== undefined;

/** An emitter's methods that give the emitter back. */
export const isChained = ({ method }: MethodCall): boolean =>
  /^(?:\$?(?:on|once|off)|(?:add|remove|prepend)Listener|removeAllListeners)$/.test(method);

/** The names of the file's methods. Vue's are reached through `this` from outside their own literal. */
const methodNames = perModel(
  (model) =>
    new Set(
      model
        .nodes(T.Property)
        .filter(({ value }) => isFunction(value))
        .map(keyOf),
    ),
);

/** Whether its own file shows an expression to be a function. */
export function isFunctionLike(project: Project, node: Node): boolean {
  const model = project.modelOf(node);
  const value = valueOf(model, node);
  if (isFunction(value) || isBound(value) || functionOf(model, value)) return true;
  if (value.type !== T.MemberExpression || unwrap(value.object).type !== T.ThisExpression) return false;
  const slot = slotOf(model, value);
  return methodNames(model).has(keyOf(value)) || (slot !== undefined && valuesHeldBy(model, slot).some(isBound));
}

function listenerOf(project: Project, call: Call): Node | undefined {
  const given = call.arguments;
  // A wrapper of that name takes the target ahead of the event.
  if (lastName(call.callee) === 'addEventListener' && given.length > 1)
    return given[given[1]?.type === T.Literal ? 2 : 1];
  const plain = given.find((argument) => isFunctionLike(project, argument));
  if (plain) return plain;
  const last = given.at(-1);
  const { type } = last ? valueOf(project.modelOf(call), last) : call;
  // A property of something else is as a rule a topic or an id.
  if (type === T.MemberExpression && last && baseOf(last).type !== T.ThisExpression && given.length === 1)
    return undefined;
  return type === T.Literal || type === T.TemplateLiteral || type === T.SpreadElement ? undefined : last;
}

/** Whether a value is a parameter, binds it, calls it or files it in a record. */
function carries(model: Model, value: Node, parameter: Variable): boolean {
  const made = valueOf(model, value);
  if (variableOf(model, made) === parameter) return true;
  if (!isFunction(made) && !isBound(made) && made.type !== T.ObjectExpression && made.type !== T.ArrayExpression)
    return false;
  return variablesIn(model, made).some(
    ({ variable, node }) => variable === parameter && (!isFunction(made) || invocationOf(node) !== undefined),
  );
}

/** What a collection or emitter is reached from: `hub` in `(hub.topics ??= {})[name]` and in `listenersOf(hub, name)`. */
function holderOf(model: Model, expression: Node, depth = 0): Node {
  const node = unwrap(expression);
  const variable = variableOf(model, node);
  let next = variable && functionDeclaring(variable) ? initOf(variable) : undefined;
  if (node.type === T.MemberExpression) next = node.object;
  else if (node.type === T.AssignmentExpression || node.type === T.LogicalExpression) next = node.left;
  else if (node.type === T.CallExpression) next = asMethodCall(node)?.object ?? node.arguments[0];
  return next && depth < 12 ? holderOf(model, next, depth + 1) : node;
}

/** A queue is emptied as it is served, so what it is given does not stay. */
function isQueue(model: Model, { slot, fn: filler }: Write): boolean {
  const collection = slot.kind === 'entry' && slot.parent ? slot.parent : slot;
  return [collection, collectionOf(slot)]
    .flatMap((part) => referencesOf(model, part))
    .some((reference) => {
      const use = methodCallOn(reference);
      if (use?.method === 'shift' || use?.method === 'pop') return true;
      if (use?.method === 'splice') return use.call.arguments.length === 1;
      const fn = functionAround(reference);
      const empties = (write: Write): boolean => write.target === reference && isClear(write);
      if (!fn || fn === filler || (use?.method !== 'clear' && !writesInside(model, fn).some(empties))) return false;
      return readsOf(model, collection).some((read) => read !== reference && contains(fn, read) && !isTested(read));
    });
}

/** Whether a write is to one of the language's collections. What a library's `push` or `add` keeps is not shown. */
function isPlainList(model: Model, { slot }: Write): boolean {
  const collection = slot.kind === 'entry' && slot.parent ? slot.parent : slot;
  return valuesHeldBy(model, collection).every((held) => {
    const value = unwrap(held);
    if (value.type === T.NewExpression) return /^(?:Set|Map|Array)$/.test(lastName(value.callee) ?? '');
    return value.type !== T.CallExpression || !importOf(model, baseOf(value));
  });
}

/** How a function of the project keeps the argument at an index. */
function keeperIn(project: Project, fn: FunctionNode, index: number): Write | Subscription | undefined {
  const [model, declared] = [project.modelOf(fn), parametersOf(fn)[index]];
  const parameter = declared && variableOf(model, bindingOf(declared));
  if (!parameter) return undefined;
  const stored = writesInside(model, fn).find((write) => {
    const { how, value, slot } = write;
    const list = value?.type === T.ArrayExpression && value.elements[0]?.type === T.SpreadElement ? value : undefined;
    const added = how === 'add' ? value : (appendedBy(model, write) ?? list?.elements.at(-1));
    return write.fn === fn && added && carries(model, added, parameter) && !isWeak(model, slot);
  });
  if (stored) return isQueue(model, stored) || !isPlainList(model, stored) ? undefined : stored;
  for (const call of model.nodes(T.CallExpression, fn)) {
    const listener = functionAround(call) === fn && call.arguments.find((given) => carries(model, given, parameter));
    if (!listener) continue;
    const pushed = asMethodCall(call);
    // `(topics[name] ??= []).push(listener)` on what has no slot.
    if (pushed?.method === 'push' && !writesInside(model, call).some(({ node }) => node === call)) {
      return { call, listener: call.arguments[0] ?? call, source: pushed.object };
    }
    const inner =
      isBuiltIn(call) || userOf(call).type === T.AwaitExpression ? undefined : subscriptionAt(project, call);
    if (inner && carries(model, inner.listener, parameter)) return inner;
    // Among plain parameters, as in `store.subscribe(run, invalidate)`, only the caller shows which is the listener.
    if (inner && !inner.inner && !isFunctionLike(project, inner.listener)) return { ...inner, listener };
  }
  return undefined;
}

function subscriptionThrough(project: Project, call: Call, fn: FunctionNode, listener: Node): Subscription | undefined {
  const inner = keeperIn(project, fn, call.arguments.indexOf(listener as Call));
  if (!inner) return undefined;
  const held = 'call' in inner ? inner.source : inner.target;
  const model = project.modelOf(held);
  const holder = holderOf(model, held);
  const variable = variableOf(model, holder);
  const place = variable && parameterPlace(variable);
  const receiver = asMethodCall(call)?.object;
  if (place?.fn === fn) {
    const source = call.arguments[place.index];
    return source && { call, listener, source, inner };
  }
  const isOwn = holder.type === T.ThisExpression || holder.type === T.Super;
  const isForwarded = 'call' in inner && (!receiver || !isOwn || unwrap(receiver).type === T.ThisExpression);
  return { call, listener, source: isForwarded ? held : (isOwn && receiver) || holder, inner };
}

/** `onSaved(x)` is as likely a handler that is being called, unless a package has it and it is given a function. */
const isPackagesAdder = (project: Project, call: Call, listener: Node): boolean =>
  functionsBehind(project, listener).length > 0 &&
  usagesOf(project, call).some(
    (usage) =>
      undoingOf(usage) !== undefined ||
      (usage.source !== GLOBAL && usage.source !== OUT_OF_SIGHT && !usage.path.includes(').')),
  );

/** What a call subscribes to: by its library's entry, or by what the project's own function does with its argument. */
export const subscriptionAt: Question<Call, Subscription | undefined> = remembered(
  undefined,
  (project: Project, call: Call): Subscription | undefined => {
    const listener = listenerOf(project, call);
    if (!listener) return undefined;
    const [fn] = functionsBehind(project, call.callee);
    if (fn) return subscriptionThrough(project, call, fn, listener);
    const [bridged] = bridgedBy(project, call);
    if (bridged) {
      const inner = keeperIn(project, bridged, call.arguments.indexOf(listener as Call));
      return inner && { call, listener, source: asMethodCall(call)?.object ?? call, inner, isBridged: true };
    }
    const role = factAt(project, call, ({ listeners }) => listeners);
    if (role === 'starts') return { call, listener, source: call.callee };
    if (role !== 'adds' || (/^on[A-Z]/.test(lastName(call.callee) ?? '') && !isPackagesAdder(project, call, listener)))
      return undefined;
    let source = asMethodCall(call)?.object ?? (lastName(call.callee) === 'addEventListener' ? call.callee : undefined);
    for (let link = source && asMethodCall(source); link && isChained(link); link = asMethodCall(link.object))
      source = link.object;
    return source && { call, listener, source };
  },
);

/** Whether a call is worth following, told from its own file: it hands a function that holds something to what may last. */
export function maySubscribe(project: Project, call: Call): boolean {
  if (call.arguments.length === 0) return false;
  if (roleByName(call) === 'adds') return true;
  const model = project.modelOf(call);
  const imported = importOf(model, baseOf(call.callee));
  if (imported && !isOwnModule(imported.source) && !asMethodCall(call)) {
    const { source } = usageOfModule(imported.source);
    return factOf({ source, path: `.${imported.name}()` }, ({ listeners }) => listeners) === 'starts';
  }
  if (isBuiltIn(call) || userOf(call).type === T.AwaitExpression) return false;
  const base = variableOf(model, baseOf(call.callee));
  if (base && parameterPlace(base)) return false;
  const isObserver = call.arguments.length === 1 && asMethodCall(call) !== undefined;
  return call.arguments.some((given) =>
    given.type === T.ThisExpression ? isObserver : isFunctionLike(project, given),
  );
}
