import type { Write } from '../../model/accesses.js';
import { isFunctionType, nameOfType, typeOfVariable } from '../../model/annotations.js';
import { callSitesOf, invocationOf, nameOfFunction, slotHolding, usesOfFunction } from '../../model/calls.js';
import { isExported } from '../../model/declarations.js';
import { runsOnce } from '../../model/lifetimes.js';
import { groupBy } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { originsOf, parameterPlace } from '../../model/origins.js';
import { labelOf, type Slot } from '../../model/slots.js';
import {
  asMethodCall,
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
import type { Finding, Switches } from '../finding.js';
import { isClearedByCallers, releasesOf } from './releases.js';
import { valuesOf } from './slot-values.js';
import { type Store, storesIn } from './stores.js';
import { strongUiRefs } from './strong-ui-ref.js';

/** A long-lived slot that is given callers' listeners. */
export interface KeptListener extends Finding {
  readonly slot: Slot;
  readonly store: Store;
  /** The parameter that brings the listener in. */
  readonly parameter: Variable;
  /** Whether the slot holds something made from the listener, and not the listener itself. */
  readonly isWrapped: boolean;
}

/** Words that tell something that is notified from a plugin, a route or a strategy, which is meant to stay. */
const LISTENER_NOUNS = /listener|observer|subscriber|watcher/i;
export const LISTENER_VERBS = /^_*(?:on|listen|subscribe|watch|observe)(?:$|[A-Z])|^(?:add|register|set)On[A-Z]/;
const CHANGE_WORDS = /(?:change|update)d?(?:callback|handler|cb|fn)?s?$/i;
const CALLBACK_WORDS = /callback|^cbs$/i;
/** Moments that come once in a process, so that what waits for them is meant to stay until then. */
const ONCE_WORDS =
  /shutdown|exit|terminat|clean_?up|tear_?down|dispos|destroy|unload|quit|start_?up|boot|init|ready|fatal|crash|uncaught/i;

/** The parameter of the storing function that a value is, binds, wraps in a closure or files in a record. */
function listenerIn(model: Model, { value }: Store): Pick<KeptListener, 'parameter' | 'isWrapped'> | undefined {
  for (const origin of originsOf(model, value)) {
    const whole = variableOf(model, origin);
    if (whole && parameterPlace(whole)) return { parameter: whole, isWrapped: false };
    if (!isBound(origin) && !isFunction(origin) && origin.type !== T.ObjectExpression) continue;
    const inside = variablesIn(model, origin).find(({ variable, node }) => {
      const taker = parameterPlace(variable)?.fn;
      if (!taker || contains(origin, taker)) return false;
      if (origin.type !== T.ObjectExpression) return invocationOf(node) ?? methodCallOn(node)?.method === 'bind';
      return (
        isFunctionType(model, typeOfVariable(model, variable)) ||
        /listener|callback|handler|^(?:cb|fn)$/i.test(variable.name)
      );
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

/** Whether the names say that listeners come and go. One callback in a module variable is a hook that is set once. */
function isNamedForListeners(model: Model, { store, parameter }: KeptListener): boolean {
  const type = typeOfVariable(model, parameter);
  const adder = nameOfFunction(model, store.fn) ?? '';
  const ownNames = [store.slot.name, adder];
  if (ownNames.some((name) => ONCE_WORDS.test(name))) return false;
  if ([...ownNames, parameter.name, (type && nameOfType(type)) ?? ''].some((name) => LISTENER_NOUNS.test(name)))
    return true;
  const isAboutChange = ownNames.some((name) => CHANGE_WORDS.test(name));
  if (store.shape === 'single') return isAboutChange && store.slot.parent !== undefined;
  return (
    store.shape === 'list' && (isAboutChange || LISTENER_VERBS.test(adder) || CALLBACK_WORDS.test(store.slot.name))
  );
}

/** Whether values are called, or are sent messages of the kind that observers get. */
function isListenerStore(model: Model, kept: KeptListener, { includeCallbacks }: Switches): boolean {
  const isNamed = isNamedForListeners(model, kept);
  if (!isNamed && !includeCallbacks) return false;
  const isObserver = (value: Node): boolean =>
    (isNamed && kept.store.shape === 'list') ||
    /^(?:on[A-Z]|handle[A-Z]|update$|notify|next$)|Changed?$/.test(methodCallOn(value)?.method ?? '');
  return valuesOf(model, kept.store).some(
    (value) => isNotified(value) && (invocationOf(value) !== undefined || isObserver(value)),
  );
}

/** Whether only this file calls the function, and only while it loads. */
function isFilledAtLoad(model: Model, { fn }: Store): boolean {
  const { variable } = slotHolding(model, fn) ?? {};
  const calls = callSitesOf(model, fn);
  if (!variable || isExported(model, variable) || calls.length !== usesOfFunction(model, fn).length) return false;
  return calls.every((call) => runsOnce(model, call));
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
  return escapes !== true && originsOf(model, store.value).length === 1;
}

function findingFor(model: Model, group: readonly KeptListener[], switches: Switches): KeptListener | undefined {
  const [kept] = group;
  if (!kept || group.some(({ store }) => isClearedByCallers(model, store))) return undefined;
  const writes = new Set<Write>(group.map(({ store }) => store.write));
  const releases = releasesOf(model, kept.store, (write) => writes.has(write));
  const searches = releases.filter((removal) => soughtBy(model, removal));
  const [failing] = searches;
  if (failing && searches.every((removal) => group.every((each) => cannotMatch(model, removal, each)))) {
    return { ...kept, messageId: 'neverMatches', node: failing };
  }
  if (releases.length > 0 || group.every(({ store }) => isFilledAtLoad(model, store))) return undefined;
  return group.find((each) => isListenerStore(model, each, switches));
}

/** One finding for each slot that keeps listeners and has no removal that works. */
export function keptListeners(model: Model, switches: Switches): KeptListener[] {
  const candidates = storesIn(model).flatMap((store): KeptListener[] => {
    const listener = listenerIn(model, store);
    const { slot, shape, write } = store;
    const messageId = shape === 'single' ? 'keptListener' : 'keptListeners';
    return listener ? [{ ...listener, messageId, node: write.node, data: { slot: labelOf(slot) }, slot, store }] : [];
  });
  return [...groupBy(candidates, ({ slot }) => slot).values()]
    .flatMap((group) => findingFor(model, group, switches) ?? [])
    .filter(({ slot }) => !strongUiRefs(model).some((reported) => reported.slot === slot));
}
