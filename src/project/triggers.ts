import type { Runs } from '../libraries/library.js';
import { factOf, hookNamed, OUT_OF_SIGHT } from '../libraries/lookup.js';
import { matches } from '../libraries/patterns.js';
import { RESOLVER_GROUPS } from '../libraries/routers.js';
import { writesOf } from '../model/accesses.js';
import { typeOfVariable } from '../model/annotations.js';
import { slotHolding } from '../model/calls.js';
import { decoratorName, decoratorsOf } from '../model/decorators.js';
import { actsAsHandler } from '../model/handlers.js';
import { lockTaking, sharesRuns } from '../model/locks.js';
import type { Model } from '../model/model.js';
import { bindingOf, parametersOf } from '../model/parameters.js';
import {
  asMethodCall,
  callTaking,
  closest,
  type FunctionNode,
  isClass,
  keyOf,
  lastName,
  type Node,
  T,
  userOf,
  wrapped,
} from '../model/syntax.js';
import { isBound } from '../model/values.js';
import { isParameter, mentionsOf, variableOf } from '../model/variables.js';
import { callsOf, classConstructedBy, invocationAt } from './callers.js';
import { isComponent } from './components.js';
import { escapeRegExp } from './files.js';
import { optionsAround } from './members.js';
import { type Question, remembered } from './memo.js';
import { isOpen, offersOf, variableHolding } from './offers.js';
import type { Project } from './project.js';
import { conventionFor } from './roles.js';
import { picksOf } from './tables.js';
import { templateOfClass } from './templates.js';
import { valuesOfType } from './types.js';
import { usesOf } from './uses.js';
import { codeBehind, factAt } from './values.js';

/** One way in which a function, or a class's constructor, gets to run. */
export interface Trigger {
  /** `call` is a plain call or `new`. With `open`, strangers may call it. */
  readonly runs: Runs | 'call' | 'open';
  /** The call that runs it or hands it over. Where a framework finds it unaided, the function itself. */
  readonly node: Node;
  /** The expression that stands for it there. Missing where a framework finds it unaided. */
  readonly use?: Node;
  /** For a lifecycle hook, a constructor or a function that is rendered: the component. */
  readonly component?: Node;
  /** Where a helper runs what it was given as an argument: the calls that hand the function on. */
  readonly entered?: ReadonlySet<Node>;
  /** Whether only the function's own parameters or place say so. */
  readonly isAssumed?: true;
}

/** The call that takes a value, also inside its options. */
function takerOf(model: Model, use: Node, hops = 0): Node | undefined {
  let whole = use;
  for (
    let user = userOf(whole);
    [T.Property, T.ObjectExpression, T.ArrayExpression].includes(user.type);
    user = userOf(whole)
  )
    whole = user;
  const variable = whole === use || hops > 1 ? undefined : variableHolding(model, whole);
  const [only, another] = variable ? mentionsOf(model, variable) : [];
  return only && !another ? takerOf(model, only, hops + 1) : callTaking(whole);
}

function runsBy(project: Project, use: Node): Pick<Trigger, 'runs' | 'node'> | undefined {
  const [model, user] = [project.modelOf(use), userOf(use)];
  if (user.parent?.type === T.JSXAttribute) {
    const name = model.textOf(user.parent.name);
    return /^on[A-Z]|^ref$/.test(name) ? { runs: name === 'ref' ? 'mount' : 'gesture', node: user.parent } : undefined;
  }
  const isAssigned =
    user.type === T.AssignmentExpression && user.right === wrapped(use) && !variableOf(model, user.left);
  const taker = isAssigned ? user.left : takerOf(model, use);
  if (!taker) return undefined;
  if (taker.type === T.CallExpression) {
    if (sharesRuns(model, taker) && taker === callTaking(use)) return { runs: 'shared', node: taker };
    if (lockTaking(model, use)) return { runs: 'serial', node: taker };
    // A function under a computed key is one of the cases that its taker chooses from.
    const isCase = user.type === T.Property && user.computed;
    if (codeBehind(project, taker.callee).length > 0) return isCase ? { runs: 'inline', node: taker } : undefined;
  }
  // A handler's property stands for the handler from then on, so only its name is left to ask about.
  const runs = isAssigned
    ? factOf({ source: OUT_OF_SIGHT, path: `.${lastName(taker) ?? ''}` }, (facts) => facts.runs)
    : factAt(project, taker, (facts) => facts.runs);
  // What an unknown library makes of a function, and a known one then runs, is a wrapper around it.
  if (!runs && taker === callTaking(use) && callTaking(taker) && !asMethodCall(taker)) return runsBy(project, taker);
  // An options object's functions are not themselves shown or shared.
  const isWhole = taker === callTaking(use) || isAssigned;
  return runs && (isWhole || !['root', 'route', 'shared'].includes(runs)) ? { runs, node: taker } : undefined;
}

function triggerAt(project: Project, use: Node, call: Node | undefined): Trigger | [] {
  const how = call ? { runs: 'call' as const, node: call } : runsBy(project, use);
  return how ? { ...how, use } : [];
}

function triggersByUses(project: Project, fn: FunctionNode): Trigger[] {
  const { nodes, inMarkup, entered } = usesOf(project, fn);
  const isAccessor = 'kind' in fn.parent && (fn.parent.kind === 'get' || fn.parent.kind === 'set');
  const isArgument = ({ use }: Trigger): boolean => {
    const variable = use && variableOf(project.modelOf(use), use);
    return variable !== undefined && isParameter(variable);
  };
  const found = nodes
    .flatMap((use) => triggerAt(project, use, isAccessor && use !== fn ? use : invocationAt(use)))
    .map((trigger) => (isArgument(trigger) ? { ...trigger, entered } : trigger));
  const inTemplate = inMarkup.length > 0 ? [{ runs: 'gesture' as const, node: fn }] : [];
  if (isWrappedInPlace(project.modelOf(fn), fn)) return [];
  if (found.length + inTemplate.length > 0) return [...found, ...inTemplate];
  return nodes.flatMap((use) => picksOf(project, use)).flatMap((use) => triggerAt(project, use, invocationAt(use)));
}

/** Whether a function shows by itself that it answers requests, where nothing shows who mounts it. */
function isHandler(project: Project, fn: FunctionNode): boolean {
  const model = project.modelOf(fn);
  if (fn.parent.type === T.Property && matches(RESOLVER_GROUPS, keyOf(userOf(fn.parent.parent)) ?? '')) return true;
  const types = parametersOf(fn)
    .slice(0, 2)
    .flatMap((parameter) => variableOf(model, bindingOf(parameter)) ?? [])
    .flatMap((variable) => valuesOfType(project, typeOfVariable(model, variable)));
  return (
    types.some((type) => type.kind === 'outside' && factOf(type, ({ requestData }) => requestData) === 'request') ||
    actsAsHandler(model, fn)
  );
}

/** After `this.load = wrap(this.load)`, calls of the method go to the wrapper. */
function isWrappedInPlace(model: Model, fn: FunctionNode): boolean {
  const slot = fn.parent.type === T.MethodDefinition ? slotHolding(model, fn) : undefined;
  return (slot ? writesOf(model, slot) : []).some(({ value }) => value !== undefined && !isBound(value));
}

/** A method that its own object calls is a step of those callers, through whom strangers reach it. */
const isInnerStep = (fn: Node, { use }: Trigger): boolean =>
  use?.type === T.MemberExpression &&
  use.object.type === T.ThisExpression &&
  closest(use, (at) => at === fn) === undefined;

function triggersAsMember(project: Project, fn: FunctionNode): Trigger[] {
  const member =
    keyOf(fn.parent) === 'handler' && fn.parent.parent?.parent?.type === T.Property
      ? fn.parent.parent.parent
      : fn.parent;
  const [key, group] = [keyOf(member), member.parent];
  if (key === undefined || !group || member.type === T.MemberExpression) return [];
  const decorated = decoratorsOf(member).flatMap((decorator): Trigger | [] => {
    const { expression } = decorator;
    const isLock = project.own.settings.lockMethods.includes(decoratorName(decorator));
    const runs = isLock ? 'shared' : factAt(project, expression, (facts) => facts.runs);
    return runs ? { runs, node: expression } : [];
  });
  const owner = group.type === T.ClassBody ? group.parent : optionsAround(group);
  const isWatcher = keyOf(userOf(group)) === 'watch';
  const runs = isWatcher ? 'effect' : owner === group || isClass(owner) ? hookNamed(key) : undefined;
  if (runs === 'mount' || runs === 'effect' || runs === 'unmount') {
    return isComponent(project, owner) ? [{ runs, node: member, component: owner }] : decorated;
  }
  if (runs && isClass(owner)) return [{ runs, node: member }];
  const isInTemplate =
    isClass(owner) &&
    new RegExp(String.raw`\b${escapeRegExp(key)}\s*\(`).test(templateOfClass(project, owner)?.text ?? '');
  return isInTemplate ? [...decorated, { runs: 'gesture', node: member }] : decorated;
}

function triggersByPlace(project: Project, fn: FunctionNode): Trigger[] {
  const model = project.modelOf(fn);
  return offersOf(model, fn).flatMap(({ name, depth }): Trigger | [] => {
    const runs =
      name !== undefined && depth <= (name === 'actions' ? 1 : 0) ? conventionFor(project, model, name) : undefined;
    if (runs === 'root' || runs === 'route') return fn.async ? { runs: 'request', node: fn } : [];
    return runs ? { runs, node: fn } : [];
  });
}

function triggersOfClass(project: Project, owner: Node): Trigger[] {
  if (isComponent(project, owner)) return [{ runs: 'mount', node: owner, component: owner }];
  const calls = callsOf(project, owner).map((node): Trigger => ({ runs: 'call', node, use: node.callee }));
  const isInjected = decoratorsOf(owner).some(
    ({ expression }) => factAt(project, expression, (facts) => facts.provides) === 'one',
  );
  if (isInjected) return [...calls, { runs: 'start', node: owner }];
  return isOpen(project, owner) ? [...calls, { runs: 'open', node: owner }] : calls;
}

/** Every way in which the project shows a function being run, or a class being built. */
export const triggersOf: Question<Node, readonly Trigger[]> = remembered(
  [],
  (project: Project, code: Node): readonly Trigger[] => {
    const owner = classConstructedBy(code) ?? code;
    if (isClass(owner)) return triggersOfClass(project, owner);
    const fn = code as FunctionNode;
    const unaided = [...triggersAsMember(project, fn), ...triggersByPlace(project, fn)];
    if (isComponent(project, fn)) return [...unaided, { runs: 'mount', node: fn, component: fn }];
    const found = [...unaided, ...triggersByUses(project, fn)];
    const shared = found.filter(({ runs }) => runs === 'shared');
    if (shared.length > 0) return shared;
    if (found.length === 0 && isHandler(project, fn)) return [{ runs: 'request', node: fn, isAssumed: true }];
    const isClaimed =
      unaided.length > 0 || found.some((one) => (one.use === fn && one.runs !== 'call') || isInnerStep(fn, one));
    const isOfComponent = fn.parent.type === T.Property && isComponent(project, optionsAround(fn.parent.parent));
    return !isClaimed && !isOfComponent && isOpen(project, fn) ? [...found, { runs: 'open', node: fn }] : found;
  },
);
