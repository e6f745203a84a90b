import { type Write, writesInside, writesOf } from '../../model/accesses.js';
import { callSitesOf, invocationOf } from '../../model/calls.js';
import { isConstructorOf, valuesHeldBy } from '../../model/declarations.js';
import { isComponentFunction, lifetimeOf } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { latchesOver } from '../../model/once.js';
import { canPrecede, exits } from '../../model/order.js';
import { parameterPlace } from '../../model/origins.js';
import { parametersOf } from '../../model/parameters.js';
import { childOf, instanceOf, rootOf, slotOf, thisAt, variableSlot } from '../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  type Call,
  closest,
  contains,
  functionAround,
  type FunctionNode,
  isClass,
  isFunction,
  keyOf,
  lastName,
  type Node,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { isClear, isExecutor, isNullish } from '../../model/values.js';
import { functionDeclaring, initOf, valueOf, type Variable, variableOf, variablesIn } from '../../model/variables.js';
import { componentAround } from '../../project/components.js';
import { type Effect, effectsIn } from '../../project/effects.js';
import { hasLastingInstance, slotLasts } from '../../project/lifetimes.js';
import type { Origin } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { importersOf } from '../../project/search.js';
import { nodesOf } from '../../project/value.js';
import { factAt, functionsBehind, valuesOf } from '../../project/values.js';
import { type Evidence, evidenceFrom } from '../evidence.js';
import { roleByName, type Subscription } from './adders.js';
import { hasRemovedNeighbour } from './removals.js';
import { addsAgain, causesOf, inUse, leaves, leavingAround } from './repeats.js';
import { hasTurnstile } from './turnstiles.js';
import { handedUi } from './ui-values.js';

/** The mentions, in a listener, of variables that each component or call has anew. */
function capturesOf(model: Model, listener: Node): ReturnType<typeof variablesIn> {
  const made = valueOf(model, listener);
  return [...variablesIn(model, made), ...variablesIn(model, listener)].filter(
    ({ variable }) =>
      lifetimeOf(model, variableSlot(model, variable)) !== 'process' &&
      !contains(made, functionDeclaring(variable) ?? model.program) &&
      initOf(variable) !== made,
  );
}

function holdsInstance(project: Project, listener: Node): boolean {
  const model = project.modelOf(listener);
  const made = valueOf(model, listener);
  const aliases = capturesOf(model, listener).map(({ node }) => valueOf(model, node));
  return [made, ...model.nodes(T.ThisExpression, made), ...aliases].some((node) => {
    const self = node.type === T.ThisExpression ? thisAt(model, node) : undefined;
    return self?.owner !== undefined && self.owner !== made && !slotLasts(project, model, self);
  });
}

/** Whether a listener holds something that is plainly meant to end: a component, an instance, UI or a caller's callback. */
export function hasOwner(project: Project, { call, listener }: Subscription, isInEffect = false): boolean {
  const model = project.modelOf(call);
  const captures = capturesOf(model, listener);
  if (holdsInstance(project, listener)) return true;
  if (isInEffect || componentAround(project, call)) {
    return captures.length > 0 || baseOf(listener).type === T.ThisExpression;
  }
  return captures.some(({ variable, node }) => {
    const place = parameterPlace(variable);
    const isWhole = place && !isExecutor(place.fn) && parametersOf(place.fn)[place.index] === variable.identifiers[0];
    const isSelf = (site: Call): boolean =>
      place !== undefined && site.arguments[place.index]?.type === T.ThisExpression;
    if (isWhole && (invocationOf(node) ?? callSitesOf(model, place.fn).some(isSelf))) return true;
    return handedUi(model, node) ?? initOf(variable)?.type === T.NewExpression;
  });
}

/** Whether a class has an end: a method that empties one of its fields, or closes or unsubscribes something. */
function hasEnd(model: Model, owner: Node): boolean {
  const empties = (write: Write): boolean =>
    write.value !== undefined &&
    isNullish(write.value) &&
    rootOf(write.slot).owner === owner &&
    write.fn !== undefined &&
    !isConstructorOf(write.fn, rootOf(write.slot));
  const closes = (call: Call): boolean => roleByName(call) === 'ends' || roleByName(call) === 'removes';
  return writesInside(model, owner).some(empties) || model.nodes(T.CallExpression, owner).some(closes);
}

/** Whether strangers would leave a listener behind. Of a class with no end they as a rule make one, and keep it. */
function harmsStrangers(project: Project, added: Subscription, { through, isOnce }: Origin): boolean {
  const isInEffect = through.some((runs) => runs === 'mount' || runs === 'effect');
  if (isOnce || !hasOwner(project, added, isInEffect)) return false;
  const model = project.modelOf(added.call);
  const isOfInstance = holdsInstance(project, added.listener) || baseOf(added.source).type === T.ThisExpression;
  const owner = isInEffect || !isOfInstance ? undefined : closest(added.call, isClass);
  return !owner || hasEnd(model, owner);
}

/** Whether a test sends a handler away once its object has emptied a field, as it does when it ends. */
function asksIfEnded(model: Model, test: Node): boolean {
  const node = unwrap(test);
  if (node.type === T.LogicalExpression) return node.operator === '||' && asksIfEnded(model, node.left);
  const slot = node.type === T.UnaryExpression && node.operator === '!' ? slotOf(model, node.argument) : undefined;
  if (!slot || rootOf(slot).kind !== 'instance') return false;
  return writesOf(model, slot).some((write) => isClear(write) && write.value?.type !== T.ArrayExpression);
}

/** Whether a handler that is left behind does nothing. */
function isInert(project: Project, fn: FunctionNode, depth = 0): boolean {
  const statements = fn.body.type === T.BlockStatement ? fn.body.body : [fn.body];
  const [first] = statements;
  if (first?.type === T.IfStatement && exits(first.consequent)) return asksIfEnded(project.modelOf(fn), first.test);
  return statements.every((statement) => {
    const call = unwrap(statement.type === T.ExpressionStatement ? statement.expression : statement);
    const isOwn = depth < 2 && asMethodCall(call)?.object.type === T.ThisExpression && call.type === T.CallExpression;
    const callees = isOwn ? functionsBehind(project, call.callee) : [];
    return callees.length > 0 && callees.every((callee) => isInert(project, callee, depth + 1));
  });
}

/**
 * What has to run again for there to be one more listener. The DOM adds a function only once, and a flag of an
 * instance lets only one add through, so then it takes a new function or instance.
 */
function repeatedPartOf(project: Project, { call, listener }: Subscription): Node | 'component' {
  const model = project.modelOf(call);
  const isKeptOnce = lastName(call.callee) === 'addEventListener';
  const variable = variableOf(model, listener);
  if (isKeptOnce && variable && !parameterPlace(variable)) return functionDeclaring(variable) ?? 'component';
  const isMember = unwrap(listener).type !== T.CallExpression && baseOf(listener).type === T.ThisExpression;
  const latch = latchesOver(model, call).find(({ reopens }) => !reopens);
  if (!latch && !(isKeptOnce && isMember)) return call;
  const owner = latch ? rootOf(latch.write.slot).owner : thisAt(model, call)?.owner;
  return isClass(owner) ? owner : 'component';
}

/** The class of which each instance makes the source for itself. Another instance adds to another source. */
function holderOf(project: Project, source: Node): Node | undefined {
  const model = project.modelOf(source);
  const slot = baseOf(source).type === T.ThisExpression ? slotOf(model, source) : undefined;
  const root = slot && rootOf(slot);
  const isOwn =
    slot === root || (slot && valuesHeldBy(model, slot).some((value) => unwrap(value).type === T.NewExpression));
  return model === project.own && isOwn && root?.kind === 'instance' ? root.owner : undefined;
}

/** Whether an add runs only until a shared object raises a flag that it never lowers, as when it has started. */
function waitsForStart(project: Project, call: Node): boolean {
  const branch = closest(call, (at) => isFunction(at) || at.type === T.IfStatement);
  if (branch?.type !== T.IfStatement) return false;
  const test = unwrap(branch.test);
  const isNegated = test.type === T.UnaryExpression && test.operator === '!';
  const flag = isNegated ? unwrap(test.argument) : test;
  if (flag.type !== T.MemberExpression || isNegated !== contains(branch.consequent, call)) return false;
  return nodesOf(valuesOf(project, flag.object), 'instance').some((owner) => {
    const home = project.modelOf(owner);
    const writes = writesOf(home, childOf(instanceOf(home, owner), keyOf(flag)));
    const isRaised = ({ value }: Write): boolean => value?.type === T.Literal && value.value === true;
    return writes.length > 0 && writes.every(isRaised) && hasLastingInstance(project, owner);
  });
}

/** Whether running a handler twice does more than running it once. */
function addsUp(project: Project, handlers: readonly FunctionNode[]): boolean {
  return handlers.some((fn) => {
    const home = project.modelOf(fn);
    const grows = ({ how, slot }: Write): boolean =>
      (how === 'update' || how === 'add') && lifetimeOf(home, slot) !== 'call';
    const reachesOut = ({ does, isGuess }: Effect): boolean =>
      !isGuess && ['opens', 'writes', 'fetches'].includes(does);
    return writesInside(home, fn).some(grows) || effectsIn(project, home, fn, fn).some(reachesOut);
  });
}

/** Whether a listener is part of a component or of a hook, and holds that. */
function isOfComponent(project: Project, { call, listener }: Subscription): boolean {
  const model = project.modelOf(call);
  const isOfHook = ({ variable }: { variable: Variable }): boolean => {
    const fn = functionDeclaring(variable);
    return fn !== undefined && isComponentFunction(model, fn);
  };
  return componentAround(project, call) !== undefined || capturesOf(model, listener).some(isOfHook);
}

/** Whether a listener holds an argument of the run that adds it, or an object of that run. A promise's settlers are neither. */
const holdsObject = (model: Model, listener: Node): boolean =>
  capturesOf(model, listener).some(({ variable, node }) => {
    const place = parameterPlace(variable);
    return place ? !isExecutor(place.fn) : userOf(node).type === T.MemberExpression;
  });

/** Whether an add is the first to its source after its function has made a window, which the listeners are there for. */
function isFirstOfWindow(project: Project, { call, source }: Subscription): boolean {
  const [model, fn] = [project.modelOf(call), functionAround(call)];
  const isEarlier = (node: Node): boolean => functionAround(node) === fn && canPrecede(node, call);
  const isAlike = (other: Call): boolean =>
    roleByName(other) === 'adds' && model.textOf(asMethodCall(other)?.object ?? other) === model.textOf(source);
  return (
    fn !== undefined &&
    model
      .nodes(T.NewExpression, fn)
      .some((made) => isEarlier(made) && factAt(project, made, ({ ui }) => ui) === 'window') &&
    !model.nodes(T.CallExpression, fn).some((other) => isEarlier(other) && isAlike(other))
  );
}

/** Whether an origin leaves one more listener behind, and that matters. */
function leavesBehind(project: Project, added: Subscription, origin: Origin): boolean {
  const { call, listener, source } = added;
  if (!addsAgain(project, origin, source)) return false;
  const isOfLifecycle = leaves(origin) || origin.kind === 'effect';
  if (isOfLifecycle && isOfComponent(project, added)) return true;
  if (hasTurnstile(project, origin, call)) return false;
  if (hasOwner(project, added, isOfLifecycle) || holdsObject(project.modelOf(call), listener)) return true;
  if (isFirstOfWindow(project, added)) return true;
  if (capturesOf(project.modelOf(call), listener).length > 0 && hasRemovedNeighbour(project, added)) return true;
  // An event of the program's own may come only once, so it takes an owner to be sure.
  return origin.kind !== 'event' && addsUp(project, functionsBehind(project, listener));
}

/**
 * A removal that fails shows that its author expects the owner to end, or the effect to run again. That is enough
 * unless the project shows otherwise.
 */
export function evidenceOfIntent(project: Project, { call }: Subscription): Evidence {
  const origins = [...causesOf(project, call)].filter(({ kind }) => kind !== 'open');
  const effect = origins.find(({ kind, isOnce }) => kind === 'effect' && !isOnce);
  const says = 'it is meant to be removed again, and stays';
  if (effect) return [...effect.steps, { node: call, says }];
  const component = origins.length === 0 ? componentAround(project, call) : undefined;
  const isUsed = component && importersOf(project, project.own.path).length > 0;
  return isUsed
    ? [
        { node: component, says: 'the component is written to end' },
        { node: call, says },
      ]
    : 'latent';
}

/** How a listener comes to be left behind: its owner ends, or its add runs again. */
export function evidenceFor(project: Project, added: Subscription): Evidence {
  const { call, listener, source } = added;
  const model = project.modelOf(call);
  const slot = lastName(call.callee) === 'addEventListener' ? slotOf(model, listener) : undefined;
  if (slot && lifetimeOf(model, slot) === 'process') return 'latent';
  const handlers = functionsBehind(project, listener);
  if (handlers.length > 0 && handlers.every((fn) => isInert(project, fn))) return 'latent';
  if (waitsForStart(project, call)) return 'latent';
  const part = repeatedPartOf(project, added);
  const counts = (origin: Origin): boolean => {
    if (origin.kind === 'open') return harmsStrangers(project, added, origin);
    return (part !== 'component' || leaves(origin)) && leavesBehind(project, added, origin);
  };
  const holder = holderOf(project, source);
  const evidence = evidenceFrom(causesOf(project, part === 'component' ? call : part, holder), counts);
  const isHeld = typeof evidence === 'string' && !holder && hasOwner(project, added);
  const steps = typeof evidence === 'string' ? isHeld && leavingAround(project, call) : evidence;
  if (!steps) return inUse(project, evidence);
  return [...steps.filter(({ node }) => node !== call), { node: call, says: 'one more listener is added, and stays' }];
}
