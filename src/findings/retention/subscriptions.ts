import { methodCallsNamed, readsOf, writesInside } from '../../model/accesses.js';
import { functionOf } from '../../model/calls.js';
import { isPrivate } from '../../model/declarations.js';
import { guardsOf, isGuardedBy } from '../../model/guards.js';
import { lifetimeOf, runsOnce } from '../../model/lifetimes.js';
import { groupBy, perModel } from '../../model/memo.js';
import { firstFrom, type Model } from '../../model/model.js';
import { objectOf, slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  callTaking,
  endOf,
  functionAround,
  isFunction,
  keyOf,
  lastName,
  type MethodCall,
  methodCallOn,
  type Node,
  startOf,
  statementAround,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { valueOf } from '../../model/variables.js';
import type { Finding } from '../finding.js';
import { isLongLivedSource } from './event-sources.js';
import { isBound } from './listener-stores.js';
import { belongsToComponent, capturesUi, componentAround, wrapsCallersListener } from './subscribers.js';

const ADDERS = ['addEventListener', 'addListener', 'addChangeListener', 'addObserver', 'on', '$on', 'subscribe'];
const REMOVERS = [
  'removeEventListener',
  'removeListener',
  'removeChangeListener',
  'removeObserver',
  'off',
  '$off',
  'unsubscribe',
  'unbind',
];
/** Methods after which a source calls no listener again. */
const ENDERS = [
  'removeAllListeners',
  'offAll',
  'offAny',
  'disconnect',
  'destroy',
  'dispose',
  'close',
  'complete',
  'clear',
];
const ONE_TIME_EVENTS = /^(?:load|DOMContentLoaded|ready|deviceready|exit|quit|will-quit|before-quit)$/;
const ENDING_OPERATORS = /take|first|until|destroy|dispos|single|find|timeout/i;

/** A call that adds or removes a listener. */
interface Subscription extends MethodCall {
  /** The event's name, where it is written out. */
  readonly event: string | undefined;
  readonly listener: Node | undefined;
  readonly options: Node | undefined;
  /** The same for all spellings of the source. */
  readonly source: unknown;
}

function subscriptionsBy(model: Model, methods: readonly string[]): Subscription[] {
  return methods
    .flatMap((method) => methodCallsNamed(model, method))
    .map((parts) => {
      const given = parts.call.arguments;
      const [head] = given.map((argument) => valueOf(model, argument));
      const event = head?.type === T.Literal ? String(head.value) : undefined;
      const isDom = parts.method.endsWith('EventListener');
      const listener = isDom
        ? given[1]
        : (given.findLast((argument) => isFunctionLike(model, argument)) ??
          (event === undefined || given.length > 1 ? given.at(-1) : undefined));
      // In a Vue options object, `this` is the same component in hooks and in `methods`.
      const named = valueOf(model, parts.object);
      const source =
        (baseOf(named).type === T.ThisExpression ? undefined : objectOf(model, parts.object)) ?? model.textOf(named);
      return {
        ...parts,
        event,
        listener,
        options: isDom ? given[2] : given[given.findIndex((argument) => argument === listener) + 1],
        source,
      };
    })
    .sort((a, b) => startOf(a.call) - startOf(b.call));
}

function isFunctionLike(model: Model, node: Node): boolean {
  const value = valueOf(model, node);
  return isFunction(value) || isBound(value) || functionOf(model, value) !== undefined;
}

const removalsBySource = perModel((model) =>
  groupBy(subscriptionsBy(model, [...REMOVERS, ...ENDERS]), ({ source }) => source),
);

const isFresh = (node: Node | undefined): boolean => node !== undefined && (isFunction(unwrap(node)) || isBound(node));

/** The value of a listener option; `undefined` where it is not written out. */
function optionOf(model: Model, options: Node | undefined, name: string): boolean | undefined {
  const value = options && valueOf(model, options);
  if (!value) return false;
  if (value.type === T.Literal) return name === 'capture' && value.value === true;
  if (value.type !== T.ObjectExpression || value.properties.some(({ type }) => type === T.SpreadElement))
    return undefined;
  const property = value.properties.find((candidate) => keyOf(candidate) === name);
  if (property?.type !== T.Property) return false;
  return property.value.type === T.Literal ? property.value.value === true : undefined;
}

/** Why a removal that is meant for a subscription does not undo it; nothing if it may. */
function mismatchOf(model: Model, added: Subscription, removal: Subscription): string | undefined {
  if (!added.listener || !removal.listener || ENDERS.includes(removal.method)) return undefined;
  // In `unsubscribe(topic, done)` of a message broker's client, the function is told the outcome.
  if (removal.method === 'unsubscribe' && removal.call.arguments.length > 1) return undefined;
  if (isFresh(removal.listener)) return 'removesAnother';
  const sought = slotOf(model, removal.listener);
  const bound = asMethodCall(added.listener);
  if (sought && bound?.method === 'bind' && slotOf(model, bound.object) === sought) return 'removesAnother';
  if (added.method !== 'addEventListener' || !sought || sought !== slotOf(model, added.listener)) return undefined;
  const [before, after] = [added, removal].map(({ options }) => optionOf(model, options, 'capture'));
  return before !== undefined && after !== undefined && before !== after ? 'captureDiffers' : undefined;
}

/** Whether a removal could be meant for a subscription: the same event, and no sign of another listener. */
function isMeantFor(model: Model, added: Subscription, removal: Subscription): boolean {
  if (ENDERS.includes(removal.method))
    return added.method !== 'addEventListener' || lastName(added.object) !== 'window';
  const [event, other] = [added.event, removal.event];
  // jQuery removes by namespace: `off('.menu')`.
  if (event !== undefined && other !== undefined && !event.includes(other) && !other.includes(event)) return false;
  if (!removal.listener || !isFunctionLike(model, removal.listener) || !added.listener) return true;
  if (mismatchOf(model, added, removal)) return true;
  return !isFresh(added.listener) && slotOf(model, added.listener) === slotOf(model, removal.listener);
}

/** Whether what the call returns, which may be the means to undo it, is thrown away or never looked at again. */
function isResultLost(model: Model, { call, method, object }: Subscription): boolean {
  let result: Node = call;
  for (let next = methodCallOn(result); next && ADDERS.includes(next.method); next = methodCallOn(result))
    result = next.call;
  const user = userOf(result);
  if (user.type === T.ExpressionStatement) return true;
  if (isFunction(user)) {
    // Vue ignores what a hook returns, and the platform's methods return nothing that removes.
    const isVueHook = /^on(?:Mounted|BeforeMount|Activated)$/.test(lastName(callTaking(user)?.callee ?? user) ?? '');
    return isVueHook || (/^(?:window|document|ipcRenderer)$/.test(lastName(object) ?? '') && method !== 'subscribe');
  }
  const target =
    user.type === T.VariableDeclarator ? user.id : user.type === T.AssignmentExpression ? user.left : undefined;
  const slot = target && slotOf(model, target);
  const isAutomatic = /@(?:AutoUnsubscribe|UntilDestroy)\b/.test(model.text);
  if (!slot || isAutomatic) return false;
  return (slot.variable !== undefined || isPrivate(model, slot)) && readsOf(model, slot).length === 0;
}

/** Whether a listener that has a name is also handed to something that does not add it, and so may remove it. */
function isPassedElsewhere(model: Model, { listener, source }: Subscription): boolean {
  const judged = removalsBySource(model).get(source) ?? [];
  const slot = listener && unwrap(listener).type !== T.ThisExpression ? slotOf(model, listener) : undefined;
  return (slot ? readsOf(model, slot) : []).some((read) => {
    const taker = callTaking(read);
    if (judged.some(({ call }) => call === taker)) return false;
    if (taker) return /remove|off|un[a-z]|detach|stop|clean|dispose/i.test(lastName(taker.callee) ?? 'remove');
    return [T.ReturnStatement, T.Property, T.AssignmentExpression].includes(userOf(read).type);
  });
}

function endsByItself(model: Model, { event, options, object }: Subscription): boolean {
  if (ONE_TIME_EVENTS.test(event ?? '')) return true;
  if (optionOf(model, options, 'once') !== false || optionOf(model, options, 'signal') !== false) return true;
  const stream = valueOf(model, object);
  return model
    .nodes(T.CallExpression, stream)
    .some(
      (call) =>
        lastName(call.callee) === 'pipe' &&
        call.arguments.some((operator) =>
          ENDING_OPERATORS.test(model.textOf(baseOf(operator).type === T.ThisExpression ? operator : baseOf(operator))),
        ),
    );
}

/** Whether a long-lived flag or instance lets the call happen only once. */
function happensOnce(model: Model, call: Node): boolean {
  const fn = functionAround(call);
  return writesInside(model, fn ?? call).some(
    ({ slot }) =>
      lifetimeOf(model, slot) === 'process' && guardsOf(model, slot).some((guard) => isGuardedBy(guard, call)),
  );
}

/** A comment such as "held weakly" on the line above says what this file cannot show about the source. */
function isSaidToBeWeak(model: Model, call: Node): boolean {
  const start = startOf(statementAround(call));
  const comment = model.comments[firstFrom(model.comments, start) - 1];
  return (
    comment !== undefined && /\bweakly\b/i.test(comment.value) && model.text.slice(endOf(comment), start).trim() === ''
  );
}

function pinsSomething(model: Model, { call, listener, object }: Subscription): boolean {
  if (!listener) return false;
  const component = componentAround(model, call);
  if (component) return belongsToComponent(model, listener, component);
  const isPlatform = /^(?:window|document|ipcRenderer|ipcMain|nativeTheme|powerMonitor|screen)$/.test(
    lastName(object) ?? '',
  );
  return isPlatform && (capturesUi(model, listener) || wrapsCallersListener(model, listener));
}

function findingFor(model: Model, added: Subscription): Finding | undefined {
  const { call, object, listener } = added;
  if (!listener || runsOnce(model, call) || !isLongLivedSource(model, object)) return undefined;
  if (endsByItself(model, added) || isSaidToBeWeak(model, call)) return undefined;
  const data = { slot: labelOfSource(model, object) };
  const removals = (removalsBySource(model).get(added.source) ?? []).filter((removal) =>
    isMeantFor(model, added, removal),
  );
  const mismatches = removals.map((removal) => mismatchOf(model, added, removal));
  if (mismatches.includes(undefined) || !isResultLost(model, added)) return undefined;
  const [mismatch] = mismatches;
  if (mismatch) return { messageId: mismatch, node: call, data };
  if (!pinsSomething(model, added) || isPassedElsewhere(model, added) || happensOnce(model, call)) return undefined;
  return { messageId: 'neverRemoved', node: call, data };
}

function labelOfSource(model: Model, source: Node): string {
  const piped = asMethodCall(source);
  if (piped?.method === 'pipe') return labelOfSource(model, piped.object);
  return model
    .textOf(unwrap(source))
    .replace(/\([^]*\)/, '()')
    .replace(/[\s`]+/g, '');
}

/** The listeners that this file adds to something long-lived and never gets off again. */
export function lastingSubscriptions(model: Model): Finding[] {
  const reported = new Set<string>();
  return subscriptionsBy(model, ADDERS).flatMap((added) => {
    const finding = findingFor(model, added);
    if (!finding || !added.listener) return [];
    // Adding again where a removal was meant is one fault, not two.
    const component = componentAround(model, added.call);
    const identity = `${String(component ? startOf(component) : startOf(added.call))} ${model.textOf(added.call)}`;
    return reported.has(identity) ? [] : (reported.add(identity), [finding]);
  });
}
