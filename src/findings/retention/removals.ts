import { readsOf, writesInside } from '../../model/accesses.js';
import { calleeOf } from '../../model/calls.js';
import { groupBy, perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { importOf, isOwnModule } from '../../model/modules.js';
import { parameterPlace } from '../../model/origins.js';
import { objectOf, slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  type Call,
  callTaking,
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
import { isBound, isClear } from '../../model/values.js';
import { valueOf, variableOf } from '../../model/variables.js';
import { argumentsFor, subclassesOf } from '../../project/callers.js';
import { lineageOf } from '../../project/members.js';
import { type Question, remembered } from '../../project/memo.js';
import type { Project } from '../../project/project.js';
import { modelsAt, pathsMentioning } from '../../project/search.js';
import { factAt, functionsBehind } from '../../project/values.js';
import { captureOf, endsByOption, eventOf, isOtherEvent } from './add-arguments.js';
import { isChained, isFunctionLike, roleByName, type Subscription, subscriptionAt } from './adders.js';
import { bridgedBy } from './bridges.js';
import { deadHookOver } from './dead-hooks.js';
import { isDependency } from './holders.js';
import { isNeverRun } from './removers.js';

export type Fault = 'neverRemoved' | 'removesAnother' | 'captureDiffers' | 'deadHook';

/** The same for all spellings of what a method is called on. In Vue, `this` is one object in hooks and in `methods`. */
function receiverKeyOf(model: Model, call: Call): unknown {
  let object = asMethodCall(call)?.object;
  if (!object) return objectOf(model, call.callee)?.parent;
  for (let link = asMethodCall(object); link && isChained(link); link = asMethodCall(object)) object = link.object;
  const named = valueOf(model, object);
  const isSpelt = baseOf(named).type === T.ThisExpression || named.type === T.CallExpression;
  return (isSpelt ? undefined : objectOf(model, object)) ?? model.textOf(named).replace(/[?!\s]/g, '');
}

const callsByReceiver = perModel((model) =>
  groupBy(model.nodes(T.CallExpression), (call) => receiverKeyOf(model, call)),
);

const isNamedRemoval = (call: Call): boolean => roleByName(call) === 'removes' || roleByName(call) === 'ends';

/** Whether a function of the project takes something out of a collection, or has a library remove a listener. */
const removes: Question<FunctionNode, boolean> = remembered(false, (project: Project, fn: FunctionNode): boolean => {
  const model = project.modelOf(fn);
  const isShrinking = (call: Call): boolean => {
    const own = calleeOf(model, call);
    return own
      ? removes(project, own)
      : /^(?:splice|filter)$/.test(lastName(call.callee) ?? '') || isNamedRemoval(call);
  };
  const isEmptied = writesInside(model, fn).some(
    (write) =>
      write.how === 'delete' ||
      (isClear(write) && userOf(write.node).type === T.ExpressionStatement && write.value?.type !== T.Literal),
  );
  return isEmptied || model.nodes(T.CallExpression, fn).some(isShrinking);
});

function isRemoval(project: Project, call: Call): boolean {
  const own = [...functionsBehind(project, call.callee), ...bridgedBy(project, call)];
  if (own.length > 0) return !subscriptionAt(project, call) && own.some((fn) => removes(project, fn));
  return isNamedRemoval(call);
}

const isFresh = (node: Node): boolean => isFunction(unwrap(node)) || isBound(node);

const spellingOf = (model: Model, node: Node): unknown =>
  variableOf(model, node) ?? model.textOf(unwrap(node)).replace(/^\w+\./, '.');

/** What a removal does to a subscription: undoes it, fails to, or is not meant for it. */
function outcomeOf(project: Project, added: Subscription, removal: Call): 'undoes' | Fault | undefined {
  const [model, { call, listener }] = [project.modelOf(removal), added];
  const index = call.arguments.indexOf(listener as Call);
  const sought = removal.arguments[index];
  if (!sought)
    return lastName(call.callee) === 'addEventListener' && lastName(added.source) === 'window' ? undefined : 'undoes';
  // In `unsubscribe(topic, done)` of a message broker's client, the function is told the outcome.
  if (lastName(removal.callee) === 'unsubscribe' && index > 0 && !added.inner) return 'undoes';
  const isWrapper = sought.type === T.CallExpression && factAt(project, sought, ({ gives }) => gives) === 'argument';
  if (isFresh(sought) || isWrapper) return 'removesAnother';
  if (spellingOf(model, sought) === spellingOf(model, listener)) {
    if (lastName(call.callee) !== 'addEventListener') return 'undoes';
    const [before, after] = [captureOf(model, call, listener), captureOf(model, removal, sought)];
    return before !== undefined && after !== undefined && before !== after ? 'captureDiffers' : 'undoes';
  }
  const bound = isBound(listener) ? asMethodCall(listener)?.object : undefined;
  if (bound && spellingOf(model, bound) === spellingOf(model, sought)) return 'removesAnother';
  // A function expression with a name can remove itself.
  if (valueOf(model, sought) === valueOf(model, listener) || contains(listener, removal)) return 'undoes';
  if (isFresh(listener) || isFunctionLike(project, sought)) return undefined;
  // A function that is never put anywhere else cannot be found under another key.
  const key = keyOf(unwrap(sought));
  const isOtherKey = key !== undefined && key !== lastName(listener) && isFunctionLike(project, listener);
  return isOtherKey && !escapes(project, listener) ? undefined : 'undoes';
}

/** `watchSize(box, listener);` of a package, which knows nothing of the add and whose result is dropped. */
function isDeadEnd(project: Project, taker: Call): boolean {
  const source = importOf(project.modelOf(taker), taker.callee)?.source;
  const isOfPackage =
    source !== undefined && !isOwnModule(source) && functionsBehind(project, taker.callee).length === 0;
  return isOfPackage && !asMethodCall(taker) && !isNamedRemoval(taker) && userOf(taker).type === T.ExpressionStatement;
}

/** Whether a listener that has a name also goes somewhere that may remove it, apart from the calls that are judged. */
function escapes(project: Project, listener: Node, judged: readonly Node[] = []): boolean {
  const model = project.modelOf(listener);
  if (isFresh(listener) || unwrap(listener).type === T.ThisExpression) return false;
  const slot = slotOf(model, listener);
  return (slot ? readsOf(model, slot) : []).some((read) => {
    const taker = callTaking(read);
    if (read === unwrap(listener) || (taker && judged.includes(taker))) return false;
    if (!taker)
      return (
        [T.ReturnStatement, T.Property, T.AssignmentExpression, T.ArrayExpression].includes(userOf(read).type) &&
        !contains(listener, read) &&
        !isDependency(read)
      );
    if (taker.type === T.NewExpression || roleByName(taker) === 'adds' || subscriptionAt(project, taker)) return false;
    return !factAt(project, taker, ({ runs }) => runs) && !isDeadEnd(project, taker);
  });
}

export function goesElsewhere(project: Project, { call, listener }: Subscription): boolean {
  const model = project.modelOf(listener);
  return escapes(project, listener, callsByReceiver(model).get(receiverKeyOf(model, call))?.filter(isNamedRemoval));
}

/** The event that a subscription is to, which a wrapper may name for its caller. */
const channelOf = (project: Project, { call, source, inner }: Subscription): ReturnType<typeof eventOf> =>
  eventOf(project.modelOf(call), call, source) ?? (inner && 'call' in inner ? channelOf(project, inner) : undefined);

const MOST_FILES = 12;

/** Whether a base class or an heir removes the listener, or any file removes all listeners of the event. */
function isRemovedElsewhere(project: Project, added: Subscription): boolean {
  const { call, listener } = added;
  const model = project.modelOf(call);
  const owner = closest(call, isClass);
  const member = baseOf(listener).type === T.ThisExpression && !isFresh(listener) ? lastName(listener) : undefined;
  const kin = owner && member ? [...lineageOf(project, owner), ...subclassesOf(project, owner)] : [];
  const takesMember = (other: Call): boolean => other.arguments.some((given) => lastName(given) === member);
  const callsIn = (node: Node): readonly Call[] => project.modelOf(node).nodes(T.CallExpression, node);
  if (kin.some((one) => one !== owner && callsIn(one).some((other) => takesMember(other) && isRemoval(project, other))))
    return true;
  const event = channelOf(project, added);
  if (!event || lastName(call.callee) === 'addEventListener') return false;
  const word = /[\w$]+$/.exec(event.name)?.[0] ?? '';
  const bare = new RegExp(String.raw`\([^(),]*${word.replaceAll('$', '\\$')}['"\x60]?\s*\)`);
  const paths = pathsMentioning(project, word).filter(
    (path) => path === model.path || bare.test(project.codebase?.files.textOf(path) ?? ''),
  );
  return modelsAt(project, paths.slice(0, MOST_FILES)).some((other) =>
    other
      .nodes(T.CallExpression)
      .some(
        (one) =>
          one.arguments.length === 1 &&
          eventOf(other, one)?.name === event.name &&
          !isNeverRun(project, one) &&
          !deadHookOver(project, one) &&
          isRemoval(project, one),
      ),
  );
}

/**
 * The calls of the file that take listeners off what a subscription's call is made on. Beside a library's add, the
 * project's own methods are looked into only if `isThorough`.
 */
function removalsFor(project: Project, added: Subscription, isThorough = false): Call[] {
  const { call, source, inner } = added;
  const model = project.modelOf(call);
  const isArgument = call.arguments.includes(source as Call);
  return (callsByReceiver(model).get(receiverKeyOf(model, call)) ?? []).filter((other) => {
    if (other === call || roleByName(other) === 'adds' || isOtherEvent(model, added, other)) return false;
    if (!inner) return isNamedRemoval(other) || (isThorough && isRemoval(project, other));
    if (isArgument && !other.arguments.some((given) => model.textOf(given) === model.textOf(source))) return false;
    // Of plain functions, only those from the adder's own module can take its listeners off.
    const homeOf = ({ callee }: Call): unknown => functionsBehind(project, callee).map((fn) => project.modelOf(fn))[0];
    if (!asMethodCall(call) && !roleByName(other) && (asMethodCall(other) ?? homeOf(other) !== homeOf(call)))
      return false;
    return isRemoval(project, other);
  });
}

/** `bridge.onSaved(fn)` hides its channel, so a removal by name in the same function may be meant for it. */
function mayEndByChannel(project: Project, { call, inner }: Subscription): boolean {
  const [model, fn] = [project.modelOf(call), functionAround(call)];
  if (inner || !fn || !/^on[A-Z]/.test(lastName(call.callee) ?? '')) return false;
  return model
    .nodes(T.CallExpression, fn)
    .some((other) => isNamedRemoval(other) && other.arguments.length === 1 && eventOf(model, other));
}

/** Why a subscription is never undone by its own file. Nothing if it may be. */
export function faultInFile(project: Project, added: Subscription, isThorough = false): Fault | undefined {
  if (endsByOption(project.modelOf(added.call), added) || mayEndByChannel(project, added)) return undefined;
  const removals = removalsFor(project, added, isThorough);
  const outcomes = removals.flatMap((removal) => {
    const outcome = isNeverRun(project, removal) ? undefined : outcomeOf(project, added, removal);
    return outcome === 'undoes' && deadHookOver(project, removal) ? 'deadHook' : (outcome ?? []);
  });
  if (outcomes.includes('undoes')) return undefined;
  return (outcomes[0] as Fault | undefined) ?? (goesElsewhere(project, added) ? undefined : 'neverRemoved');
}

/** Whether the function that adds a listener adds another that is taken off again elsewhere, so that its work has an end. */
export function hasRemovedNeighbour(project: Project, { call }: Subscription): boolean {
  const [model, fn] = [project.modelOf(call), functionAround(call)];
  return (fn ? model.nodes(T.CallExpression, fn) : []).some((other) => {
    const added =
      other !== call && functionAround(other) === fn && roleByName(other) === 'adds' && subscriptionAt(project, other);
    return (
      !!added &&
      removalsFor(project, added).some(
        (removal) => !contains(fn ?? call, removal) && outcomeOf(project, added, removal) === 'undoes',
      )
    );
  });
}

/** Whether a listener is a parameter that a caller has a name for and also hands to something else, as to a twin helper. */
function isCallersToo(project: Project, { listener }: Subscription): boolean {
  const variable = variableOf(project.modelOf(listener), listener);
  const place = variable && parameterPlace(variable);
  return (place ? argumentsFor(project, place.fn, place.index) : []).some((given) => escapes(project, given));
}

/** The hook that a subscription's removal stands in, and that is never called. */
export const deadHookOf = (project: Project, added: Subscription): string | undefined =>
  removalsFor(project, added, true)
    .map((removal) => deadHookOver(project, removal))
    .find(Boolean);

/** Why a subscription is never undone. Nothing if it may be. */
export function faultOf(project: Project, added: Subscription): Fault | undefined {
  const fault = faultInFile(project, added, true);
  return fault && !isCallersToo(project, added) && !isRemovedElsewhere(project, added) ? fault : undefined;
}
