import { calleeOf } from '../../model/calls.js';
import type { Model } from '../../model/model.js';
import { functionsReachedFrom } from '../../model/reach.js';
import {
  contains,
  isFunction,
  lastName,
  type Node,
  startOf,
  statementAround,
  statementsIn,
  T,
} from '../../model/syntax.js';
import { variableOf } from '../../model/variables.js';
import { refuse } from '../rewrite.js';
import { endStream } from './angular-streams.js';
import { takeOverReleases } from './last-release.js';
import { fireNotifier } from './notifier.js';
import type { Owner } from './owners/owner.js';
import type { Plan } from './plan.js';
import { requireNoLatch } from './run-once.js';
import { requireNobodySilenced, requireOwnersBusiness } from './silence.js';
import { siteOf } from './site.js';
import { requireEndlessStream } from './streams.js';
import type { Subscription } from './subscription.js';
import { undoByHolder } from './undo-by-holder.js';
import { undoByOpposite } from './undo-by-opposite.js';
import { removerOf, undoByResult, undoOnceAwaited } from './undo-by-result.js';

/** Whether a statement is followed, in its own block, by a call of its owner's end. */
function isFollowedByEnd(model: Model, { ends }: Owner, node: Node): boolean {
  const statement = statementAround(node);
  return (statementsIn(statement.parent) ?? [])
    .filter((later) => startOf(later) > startOf(statement))
    .flatMap((later) =>
      later.type === T.ExpressionStatement && later.expression.type === T.CallExpression ? later.expression : [],
    )
    .some((call) => ends.some((end) => end === calleeOf(model, call)));
}

/** Refuses a listener that is added as its owner ends, or by code that also ends it: it is there for afterwards. */
export function requireAddedWhileAlive({ model }: Plan, owner: Owner): void {
  const afterwards = owner.ends.flatMap((end) => [end, ...functionsReachedFrom(model, [end])]);
  const isAtEnd = owner.route.steps.some((step) =>
    afterwards.some((fn) => contains(fn, step) && !contains(fn, owner.restart ?? owner.body)),
  );
  if (isAtEnd || owner.route.steps.some((step) => isFollowedByEnd(model, owner, step))) {
    refuse('it is added as its owner ends, so it may be meant to outlive it');
  }
}

/** Removes a listener at its owner's end. */
export function removeListener(plan: Plan, owner: Owner, subscription: Subscription): void {
  requireAddedWhileAlive(plan, owner);
  requireNobodySilenced(plan, owner, subscription);
  requireOwnersBusiness(plan, owner, subscription);
  requireNoLatch(plan, owner, subscription.call);
  if (subscription.undoing === 'unsubscribe') requireEndlessStream(plan, subscription);
  takeOverReleases(plan, owner, subscription);
  if (fireNotifier(plan, owner, subscription) || undoByHolder(plan, owner, subscription)) return;
  if (subscription.undoing === 'promised' && subscription.call.parent.type === T.AwaitExpression) {
    undoOnceAwaited(plan, owner, removerOf(plan, owner, subscription), siteOf(plan, subscription.call.parent));
    return;
  }
  const site = siteOf(plan, subscription.call);
  if (isFunction(site.place.parent) && !dropsResult(plan, owner, site.place.parent)) refuse('its result is returned');

  // Only a list that empties itself makes sure that nothing is undone twice.
  const ending = owner.mayEndTwice && !subscription.isTolerant ? { ...owner, isOnce: false, endsBeside: false } : owner;
  if (subscription.opposite) undoByOpposite(plan, ending, subscription, site);
  else if (!endStream(plan, ending, subscription, site))
    undoByResult(plan, ending, removerOf(plan, ending, subscription), site);
}

/** Whether nothing looks at what an arrow returns: it is a hook, or the callback of a loop or a timer. */
function dropsResult({ model }: Plan, owner: Owner, arrow: Node): boolean {
  const taker = arrow.parent?.type === T.CallExpression ? arrow.parent : undefined;
  if (!taker || (variableOf(model, taker.callee) && !owner.route.entries.some((entry) => entry === arrow)))
    return false;
  return taker.parent.type === T.ExpressionStatement && lastName(taker.callee) !== 'map';
}

/** Takes back, at its owner's end, UI that was handed to a function that now returns a remover. */
export function withdrawUi(plan: Plan, owner: Owner, subscription: Subscription): void {
  requireNoLatch(plan, owner, subscription.call);
  undoByResult(plan, owner, removerOf(plan, owner, subscription), siteOf(plan, subscription.call));
}
