import type { Write } from '../../model/accesses.js';
import { isFunctionType, typeOfVariable } from '../../model/annotations.js';
import { invocationOf } from '../../model/calls.js';
import { runsOnce } from '../../model/lifetimes.js';
import { groupBy } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { originsOf as localOriginsOf, parameterPlace } from '../../model/origins.js';
import { labelOf, type Slot } from '../../model/slots.js';
import {
  asMethodCall,
  callTaking,
  closest,
  contains,
  functionAround,
  isFunction,
  methodCallOn,
  type Node,
  T,
  userOf,
} from '../../model/syntax.js';
import { isBound } from '../../model/values.js';
import { mentionsOf, valueOf, type Variable, variableOf, variablesIn } from '../../model/variables.js';
import { argumentsFor } from '../../project/callers.js';
import { slotLasts } from '../../project/lifetimes.js';
import { originsOf } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { importersOf } from '../../project/search.js';
import { type Evidence, evidenceFrom, judged } from '../evidence.js';
import type { Finding, Switches } from '../finding.js';
import { roleByName } from './adders.js';
import { isClearedByCallers, releasesElsewhere, releasesOf } from './releases.js';
import { addsAgain, inUse, leaves } from './repeats.js';
import { valuesOf } from './slot-values.js';
import { isLongLived, possibleStoresIn, type Store } from './stores.js';
import { hasTurnstile } from './turnstiles.js';

/** A long-lived slot that is given callers' listeners. */
export interface KeptListener extends Finding {
  readonly slot: Slot;
  readonly store: Store;
  /** The parameter that brings the listener in. */
  readonly parameter: Variable;
  /** Whether the slot holds something made from the listener, and not the listener itself. */
  readonly isWrapped: boolean;
}

/** What a library hands to a callback, such as a promise's `resolve`, is no caller's listener. */
function isHandedIn(variable: Variable): boolean {
  const fn = parameterPlace(variable)?.fn;
  return fn !== undefined && !callTaking(fn);
}

/** The parameter of the storing function that a value is, binds, wraps in a closure or files in a record. */
function listenerIn(model: Model, { value }: Store): Pick<KeptListener, 'parameter' | 'isWrapped'> | undefined {
  for (const origin of localOriginsOf(model, value)) {
    const whole = variableOf(model, origin);
    if (whole && isHandedIn(whole)) return { parameter: whole, isWrapped: false };
    if (!isBound(origin) && !isFunction(origin) && origin.type !== T.ObjectExpression) continue;
    const inside = variablesIn(model, origin).find(({ variable, node }) => {
      const taker = parameterPlace(variable)?.fn;
      if (!taker || !isHandedIn(variable) || contains(origin, taker)) return false;
      if (origin.type !== T.ObjectExpression) return invocationOf(node) ?? methodCallOn(node)?.method === 'bind';
      const type = typeOfVariable(model, variable);
      return userOf(node).type === T.Property && (!type || isFunctionType(model, type));
    });
    if (inside) return { parameter: inside.variable, isWrapped: true };
  }
  return undefined;
}

/** Whether a value, or a method of it, is called for its effect alone. A result that is used marks a strategy. */
function isNotified(value: Node): boolean {
  const call = invocationOf(value) ?? methodCallOn(value)?.call;
  if (!call) return false;
  let user = userOf(call);
  while (user.type === T.LogicalExpression || user.type === T.AwaitExpression) user = userOf(user);
  return (
    user.type === T.ExpressionStatement ||
    isFunction(user) ||
    (user.type === T.UnaryExpression && user.operator === 'void')
  );
}

/** Whether values are called, or are sent messages as observers are. What is read for an answer, or listened to, is no listener. */
function isListenerStore(model: Model, { store }: KeptListener): boolean {
  const values = valuesOf(model, store);
  const isListenedTo = (value: Node): boolean => {
    const call = methodCallOn(value)?.call;
    return call !== undefined && roleByName(call) !== undefined && call.arguments.length > 1;
  };
  const isRead = (value: Node): boolean =>
    userOf(value).type === T.MemberExpression && (!isNotified(value) || isListenedTo(value));
  return values.some((value) => isNotified(value) && (invocationOf(value) !== undefined || !values.some(isRead)));
}

/** What a removal looks for by identity: `x` in `delete(x)`, `splice(indexOf(x), 1)` and `filter((e) => e !== x)`. */
function soughtBy(model: Model, removal: Node): Node | undefined {
  const call = asMethodCall(removal.type === T.AssignmentExpression ? removal.right : removal);
  const [argument] = call?.call.arguments ?? [];
  if (!call || !argument) return undefined;
  if (call.method === 'delete') return argument;
  const search = call.method === 'splice' ? asMethodCall(valueOf(model, argument)) : call;
  const [criterion] = search?.call.arguments ?? [];
  if (search?.method === 'indexOf') return criterion;
  if (!isFunction(criterion) || criterion.body.type !== T.BinaryExpression) return undefined;
  const item = criterion.params[0] && variableOf(model, criterion.params[0]);
  const { left, right } = criterion.body;
  if (!item) return undefined;
  return variableOf(model, left) === item ? right : variableOf(model, right) === item ? left : undefined;
}

function cannotMatch(model: Model, removal: Node, { store, isWrapped }: KeptListener): boolean {
  const sought = store.shape === 'list' ? soughtBy(model, removal) : undefined;
  if (!sought) return false;
  const value = valueOf(model, sought);
  const isFresh = (isBound(value) || isFunction(value)) && functionAround(value) !== undefined;
  if (isFresh)
    return (
      !closest(removal, (around) => around === store.fn) &&
      !contains(store.fn, value) &&
      contains(functionAround(removal) ?? removal, value)
    );
  const variable = variableOf(model, value);
  if (!isWrapped || !variable || !parameterPlace(variable)) return false;
  // A wrapper that is handed back, or passed on, can be handed in again.
  const wrapper = variableOf(model, store.value);
  const escapes = wrapper && mentionsOf(model, wrapper).some((mention) => !contains(store.write, mention));
  return escapes !== true && localOriginsOf(model, store.value).length === 1;
}

function faultOf(model: Model, group: readonly KeptListener[]): KeptListener | undefined {
  const [kept] = group;
  if (!kept || group.some(({ store }) => isClearedByCallers(model, store))) return undefined;
  const writes = new Set<Write>(group.map(({ store }) => store.write));
  const releases = releasesOf(model, kept.store, (write) => writes.has(write));
  const searches = releases.filter((removal) => soughtBy(model, removal));
  const [failing] = searches;
  if (failing && searches.every((removal) => group.every((each) => cannotMatch(model, removal, each)))) {
    return { ...kept, messageId: 'neverMatches', node: failing };
  }
  return releases.length > 0 ? undefined : group.find((each) => isListenerStore(model, each));
}

/** One finding for each slot that keeps listeners and has no removal in its file that works. */
export function listenerStoresIn(project: Project, model: Model): KeptListener[] {
  const candidates = possibleStoresIn(model).flatMap((store): KeptListener[] => {
    // A field with one callback in it is too common to ask the project about.
    const listener = store.shape === 'list' || isLongLived(model, store.slot) ? listenerIn(model, store) : undefined;
    const { slot, shape, write } = store;
    const messageId = shape === 'single' ? 'keptListener' : 'keptListeners';
    return listener ? [{ ...listener, messageId, node: write.node, data: { slot: labelOf(slot) }, slot, store }] : [];
  });
  return [...groupBy(candidates, ({ slot }) => slot).values()]
    .flatMap((group) => faultOf(model, group) ?? [])
    .filter(({ slot }) => slotLasts(project, model, slot));
}

/** A list grows with each call. One listener is replaced by the next, so it matters only if its owner leaves. */
function evidenceFor(project: Project, { store, parameter, messageId }: KeptListener): Evidence {
  const { shape, write } = store;
  if (shape === 'keyed' || releasesElsewhere(project, store).length > 0) return 'latent';
  // In a module that is in use, one function that nobody sets is a hook. One object is as likely a logger or a port.
  const isHook =
    shape === 'single' &&
    (importersOf(project, project.own.path).length > 0 || !valuesOf(project.own, store).some(invocationOf));
  const evidence = evidenceFrom(originsOf(project, write.node), (origin) =>
    origin.kind === 'open'
      ? !isHook
      : shape === 'list'
        ? addsAgain(project, origin) && !hasTurnstile(project, origin, write.node)
        : leaves(origin),
  );
  if (typeof evidence === 'string') return evidence;
  const place = parameterPlace(parameter);
  const given = place ? argumentsFor(project, place.fn, place.index) : [];
  const isShared = (listener: Node): boolean => {
    const model = project.modelOf(listener);
    return variableOf(model, listener) !== undefined && runsOnce(model, valueOf(model, listener));
  };
  if (messageId !== 'neverMatches' && given.length > 0 && given.every(isShared)) return 'latent';
  return [...evidence, { node: write.node, says: 'the listener is stored here, and stays' }];
}

/** Objects that keep their callers' listeners and offer no way to take them back. */
export function keptListeners(project: Project, switches: Switches): KeptListener[] {
  return listenerStoresIn(project, project.own).flatMap((kept) => {
    const includeLatent = switches.includeCallbacks === true || (switches.includeLatent && kept.store.shape === 'list');
    return judged(project, { includeLatent }, kept, () => inUse(project, evidenceFor(project, kept)));
  });
}
