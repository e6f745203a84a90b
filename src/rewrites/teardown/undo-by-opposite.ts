import { commentAbove } from '../../model/comments.js';
import { keyOf, type Node, T, unwrap } from '../../model/syntax.js';
import { insertAfter, replace } from '../edits.js';
import { handlerOf, nameBeside, passByName } from './handler.js';
import { letGoLater, pinned, sharedState, skipOnceEnded } from './let-go.js';
import { overwrites } from './owners/ending.js';
import type { Owner } from './owners/owner.js';
import type { Plan } from './plan.js';
import { removalArguments, removalOf } from './removal.js';
import { supersedes } from './repetition.js';
import { sending } from './sending.js';
import type { Site } from './site.js';
import type { Subscription } from './subscription.js';

const isNamed = (node: Node): boolean =>
  [T.Identifier, T.MemberExpression, T.ThisExpression].includes(unwrap(node).type);

/** The expressions, other than the listener, that a removal repeats. */
const partsOf = (plan: Plan, subscription: Subscription): Node[] =>
  [subscription.source, ...removalArguments(plan, subscription)].filter(
    (part): part is Node => typeof part === 'object' && part !== subscription.listener,
  );

/** Whether one removal at the end undoes exactly what was added, also where that was nothing. */
function isBalanced(plan: Plan, owner: Owner, subscription: Subscription): boolean {
  if (!owner.isOnce && subscription.undoing !== 'dom' && !supersedes(plan, owner, subscription)) return false;
  if (owner.isSure) return true;
  const needsField = partsOf(plan, subscription).some((part) => /\bthis\.(?!\$)/.test(plan.model.textOf(part)));
  return subscription.isTolerant === true && !needsField && !owner.mayLackPage;
}

/** The removal is written out at the end, where the listener has a name or can be given one. */
function removeAtEnd(plan: Plan, owner: Owner, subscription: Subscription, { place }: Site): boolean {
  const { model } = plan;
  const { listener, source, call } = subscription;
  const { home } = owner;
  const reads = [...partsOf(plan, subscription), ...(isNamed(listener) ? [listener] : [])];
  if (!home || !isBalanced(plan, owner, subscription) || !reads.every((part) => home.sees(part))) return false;
  if (owner.kind === 'effect' && !owner.isOnce && !isNamed(listener)) return false;
  // A comment that silences a linter would stay behind.
  if (!isNamed(listener) && commentAbove(model, call).includes('eslint-disable-next-line')) return false;
  // A second end finds empty what the first has cleared.
  const cleared = reads.filter((part) => owner.ends.some((end) => overwrites(model, end, [part])));
  if (cleared.some((part) => part !== source)) return false;

  const name = isNamed(listener) ? model.textOf(listener) : home.name(handlerOf(plan, subscription));
  if (name === undefined) return false;
  if (!isNamed(listener)) plan.add(passByName(plan, call, listener, name));
  skipOnceEnded(plan, owner, place, { isShort: true, mayRepeat: subscription.undoing === 'dom' });
  const textOf = (part: Node): string => (part === listener ? name : model.textOf(part));
  if (!owner.isOnce && subscription.undoing !== 'dom')
    plan.directlyBefore(place, [plan.statement(removalOf(plan, subscription, textOf))]);
  owner.atEnd([removalOf(plan, subscription, textOf, cleared.length > 0)], reads, sending(plan, subscription));
  return true;
}

/** A signal ends a listener on an event target wherever it is added, and keeps a late one from being added at all. */
function abortAtEnd(plan: Plan, owner: Owner, { undoing, call, listener }: Subscription): boolean {
  const [, , options] = call.arguments;
  const isWritten = !options || options.type === T.Literal || options.type === T.ObjectExpression;
  const endsOnce = owner.kind === 'effect' || (owner.kind === 'setup' && !owner.restart);
  if (undoing !== 'dom' || !isWritten || !endsOnce) return false;
  const state = { name: 'listeners', initial: 'new AbortController()', isConstant: true };
  const signal = `signal: ${sharedState(plan, owner, call, state, (name) => `${name}.abort()`)}.signal`;
  const last = options?.type === T.ObjectExpression ? options.properties.at(-1) : undefined;
  const capture = options?.type === T.Literal && options.value ? 'capture: true, ' : '';
  if (last) plan.add(insertAfter(last, `, ${signal}`));
  else plan.add(options ? replace(options, `{ ${capture}${signal} }`) : insertAfter(listener, `, { ${signal} }`));
  return true;
}

function namesForPart({ source, event }: Subscription, part: Node): string[] {
  if (part !== source) return [part === event ? 'eventName' : 'options'];
  const own = part.type === T.MemberExpression ? keyOf(part)?.replace(/^[$#]/, '') : undefined;
  return own && !/^(?:current|value|default)$/.test(own) ? [own, 'target'] : ['target'];
}

function listenerBeside(plan: Plan, owner: Owner, subscription: Subscription, place: Node): string {
  const { listener, call } = subscription;
  const handler = handlerOf(plan, subscription);
  if (owner.kind === 'options' && owner.home?.sees(listener)) return plan.model.textOf(listener);
  if (isNamed(listener)) return pinned(plan, owner, place, listener, ...handler.names);
  const name = nameBeside(plan, place, handler);
  plan.add(passByName(plan, call, listener, name));
  return name;
}

/** The listener gets a name where it is added, and its removal closes over that. */
function removeByClosure(plan: Plan, owner: Owner, subscription: Subscription, { place }: Site): void {
  skipOnceEnded(plan, owner, place);
  const parts = partsOf(plan, subscription);
  const texts = new Map(
    parts.map((part) => [part, pinned(plan, owner, place, part, ...namesForPart(subscription, part))]),
  );
  texts.set(subscription.listener, listenerBeside(plan, owner, subscription, place));
  const removal = removalOf(plan, subscription, (part) => texts.get(part) ?? plan.model.textOf(part));
  const reads = [...texts.keys()].filter((part) => texts.get(part) === plan.model.textOf(part));
  letGoLater(plan, owner, place, removal, reads, sending(plan, subscription));
}

/** Undoes an addition by its opposite, in the plainest way that is sure to match. */
export function undoByOpposite(plan: Plan, owner: Owner, subscription: Subscription, site: Site): void {
  const mayStandAtEnd = !owner.endsBeside && (!owner.mayEndTwice || subscription.isTolerant);
  if (mayStandAtEnd && (removeAtEnd(plan, owner, subscription, site) || abortAtEnd(plan, owner, subscription))) return;
  removeByClosure(plan, owner, subscription, site);
}
