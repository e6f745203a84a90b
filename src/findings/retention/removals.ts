import { methodCallsNamed } from '../../model/accesses.js';
import { functionOf } from '../../model/calls.js';
import { groupBy, perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { objectOf, slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  isFunction,
  keyOf,
  lastName,
  type MethodCall,
  type Node,
  startOf,
  T,
  unwrap,
} from '../../model/syntax.js';
import { isBound } from '../../model/values.js';
import { valueOf } from '../../model/variables.js';

export const ADDERS = ['addEventListener', 'addListener', 'addChangeListener', 'addObserver', 'on', '$on', 'subscribe'];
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

/** A call that adds or removes a listener. */
export interface Subscription extends MethodCall {
  /** The event's name, where it is written out. */
  readonly event: string | undefined;
  readonly listener: Node | undefined;
  readonly options: Node | undefined;
  /** The same for all spellings of the source. */
  readonly source: unknown;
}

export function subscriptionsBy(model: Model, methods: readonly string[]): Subscription[] {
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

export const removalsBySource = perModel((model) =>
  groupBy(subscriptionsBy(model, [...REMOVERS, ...ENDERS]), ({ source }) => source),
);

const removalsByListener = perModel((model) =>
  groupBy(subscriptionsBy(model, REMOVERS), ({ listener }) => listener && slotOf(model, listener)),
);

const isFresh = (node: Node | undefined): boolean => node !== undefined && (isFunction(unwrap(node)) || isBound(node));

/** The value of a listener option; `undefined` where it is not written out. */
export function optionOf(model: Model, options: Node | undefined, name: string): boolean | undefined {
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
export function mismatchOf(model: Model, added: Subscription, removal: Subscription): string | undefined {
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
export function isMeantFor(model: Model, added: Subscription, removal: Subscription): boolean {
  if (ENDERS.includes(removal.method))
    return added.method !== 'addEventListener' || lastName(added.object) !== 'window';
  const [event, other] = [added.event, removal.event];
  // jQuery removes by namespace: `off('.menu')`.
  if (event !== undefined && other !== undefined && !event.includes(other) && !other.includes(event)) return false;
  if (!removal.listener || !isFunctionLike(model, removal.listener) || !added.listener) return true;
  if (mismatchOf(model, added, removal)) return true;
  return !isFresh(added.listener) && slotOf(model, added.listener) === slotOf(model, removal.listener);
}

/** The usual case, told without a look at the source's other removals. */
export function isRemovedByName(model: Model, added: Subscription): boolean {
  const slot = added.listener && slotOf(model, added.listener);
  return ((slot && removalsByListener(model).get(slot)) ?? []).some(
    (removal) =>
      removal.source === added.source && isMeantFor(model, added, removal) && !mismatchOf(model, added, removal),
  );
}
