import { T } from '../../model/syntax.js';
import { refuse } from '../rewrite.js';
import { subjectOf } from './handler.js';
import { cleanupsOf, endedFlag, letGoLater } from './let-go.js';
import type { Owner } from './owners/owner.js';
import type { Plan } from './plan.js';
import { supersedes } from './repetition.js';
import { sending } from './sending.js';
import type { Site } from './site.js';
import type { Subscription } from './subscription.js';

function namesForResult({ model }: Plan, subscription: Subscription): [string, string] {
  const subject = subjectOf(model, subscription);
  if (subscription.undoing === 'call') return ['unsubscribe', `unsubscribe${subject}`];
  return ['subscription', `${subject.replace(/^./, (letter) => letter.toLowerCase())}Subscription`];
}

function undoing({ undoing: by }: Subscription, name: string, mayBeMissing: boolean): string {
  return by === 'call' ? `${name}${mayBeMissing ? '?.' : ''}()` : `${name}${mayBeMissing ? '?' : ''}.${by}()`;
}

/** The result goes into one variable or field of the owner. */
function keepAtHome(plan: Plan, owner: Owner, subscription: Subscription, { place, target }: Site): boolean {
  const { home } = owner;
  const isRenewed = supersedes(plan, owner, subscription);
  if (!home || owner.endsBeside || !(owner.isOnce || isRenewed) || owner.route.isLate) return false;
  if (place.type === T.VariableDeclaration || (target && !home.isKept(target))) return false;
  const type = subscription.undoing === 'call' ? '() => void' : `{ ${subscription.undoing}(): void }`;
  const name = target ? plan.model.textOf(target) : home.declare({ name: namesForResult(plan, subscription)[1], type });
  if (isRenewed) plan.directlyBefore(place, [plan.statement(undoing(subscription, name, true))]);
  if (!target) plan.prefix(place, `${name} = `);
  owner.atEnd([undoing(subscription, name, true)], target ? [target] : [], sending(plan, subscription));
  return true;
}

/** The result, or a closure over it, goes into the owner's list. After the end, nothing is added. */
function keepInList(plan: Plan, owner: Owner, subscription: Subscription, { place }: Site): void {
  const { call } = subscription;
  const flag = endedFlag(plan, owner, place);
  const list = cleanupsOf(plan, owner, place);
  const outer = plan.indentOf(place);
  const indent = flag ? outer + plan.style.indent : outer;
  const keep = (name: string): string[] => [
    plan.statement(`const ${name} = ${plan.moved(call, indent)}`),
    ...plan.closure(`${list}.push(`, undoing(subscription, name, false), ')'),
  ];
  const lines =
    subscription.undoing === 'call'
      ? [plan.statement(plan.passedTo(`${list}.push`, call, indent))]
      : keep(plan.variable(place, ...namesForResult(plan, subscription)));
  const text = plan.joined(flag ? [`if (!${flag}) {`, ...plan.indented(lines), '}'] : lines, outer);
  plan.rewrite(place, text);
}

/** Keeps what an addition returns, and uses it at the end. */
export function undoByResult(plan: Plan, owner: Owner, subscription: Subscription, site: Site): void {
  const { place, target, isChained } = site;
  if (isChained) refuse('its result is used to add another listener');
  if (keepAtHome(plan, owner, subscription, site)) return;
  if (target && place.type !== T.VariableDeclaration)
    refuse(`\`${plan.model.textOf(target)}\` may be overwritten before the end`);
  const mayBeMissing = subscription.call.parent.type === T.ChainExpression;
  const isPlain = !target && !mayBeMissing;
  if (isPlain && subscription.undoing === 'call' && !owner.endsBeside && !owner.register) {
    keepInList(plan, owner, subscription, site);
  } else if (owner.route.isLate && owner.kind !== 'handle') {
    if (!isPlain) refuse('it may be added after its owner has gone');
    keepInList(plan, owner, subscription, site);
  } else {
    const name = target ? plan.model.textOf(target) : plan.variable(place, ...namesForResult(plan, subscription));
    if (!target) plan.prefix(place, `const ${name} = `);
    letGoLater(plan, owner, place, undoing(subscription, name, mayBeMissing), [], sending(plan, subscription));
  }
}
