import { readsOf, writesInside } from '../../model/accesses.js';
import { commentAbove } from '../../model/comments.js';
import { isPrivate } from '../../model/declarations.js';
import { guardsOf, isGuardedBy } from '../../model/guards.js';
import { lifetimeOf, runsOnce } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  callTaking,
  functionAround,
  isFunction,
  lastName,
  methodCallOn,
  type Node,
  startOf,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { valueOf } from '../../model/variables.js';
import type { Finding } from '../finding.js';
import { isLongLivedSource } from './event-sources.js';
import {
  ADDERS,
  isMeantFor,
  isRemovedByName,
  mismatchOf,
  optionOf,
  removalsBySource,
  type Subscription,
  subscriptionsBy,
} from './removals.js';
import {
  belongsToComponent,
  capturesUi,
  componentAround,
  pinsClosableInstance,
  wrapsCallersListener,
} from './subscribers.js';

const ONE_TIME_EVENTS = /^(?:load|DOMContentLoaded|ready|deviceready|exit|quit|will-quit|before-quit)$/;
const ENDING_OPERATORS = /take|first|until|destroy|dispos|single|find|timeout/i;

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

/** `process` keeps a listener to its very end, even one for `exit`, and with it each object that added one. */
const outlastsInstance = (model: Model, { call, object, listener }: Subscription): boolean =>
  lastName(object) === 'process' && listener !== undefined && pinsClosableInstance(model, call, listener);

function endsByItself(model: Model, added: Subscription): boolean {
  const { event, options, object } = added;
  if (ONE_TIME_EVENTS.test(event ?? '')) return !outlastsInstance(model, added);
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
const isSaidToBeWeak = (model: Model, call: Node): boolean => /\bweakly\b/i.test(commentAbove(model, call));

function pinsSomething(model: Model, added: Subscription): boolean {
  const { call, listener, object } = added;
  if (!listener) return false;
  if (outlastsInstance(model, added)) return true;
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
  if (isRemovedByName(model, added) || endsByItself(model, added) || isSaidToBeWeak(model, call)) return undefined;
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
    if (reported.has(identity)) return [];
    reported.add(identity);
    return [finding];
  });
}
