import { initialOf } from '../../model/declarations.js';
import { isComponentFunction } from '../../model/lifetimes.js';
import { type Model, spansInside } from '../../model/model.js';
import { slotOf, thisAt } from '../../model/slots.js';
import {
  asMethodCall,
  type Call,
  closest,
  contains,
  endOf,
  functionAround,
  isFunction,
  type Node,
  startOf,
  statementAround,
  statementsIn,
  T,
  unwrap,
} from '../../model/syntax.js';
import { between, replace } from '../edits.js';
import { removeStatement, startWithComments } from '../layout.js';
import { refuse } from '../rewrite.js';
import { type Addition, additionOf } from './addition.js';
import { handlerOf, nameBeside, passByName } from './handler.js';
import { isFresh, mistyped, removalsMeantFor, squeezed } from './meant-removals.js';
import { classAt, routeIn } from './owners/class.js';
import { classHome } from './owners/class-home.js';
import { optionsAt } from './owners/options.js';
import { optionsHome } from './owners/options-home.js';
import type { Home, Owner } from './owners/owner.js';
import { scopeHome } from './owners/scope-home.js';
import type { Plan } from './plan.js';
import { captureOf } from './removal.js';
import { statementHolding } from './route.js';
import { requireNoLatch } from './run-once.js';
import { requireNobodySilenced, requireOwnListener } from './silence.js';
import { siteOf } from './site.js';
import { isStable, meansSameAt } from './stability.js';
import type { Subscription } from './subscription.js';
import { mendByTable, wrappedParameter } from './wrapper-table.js';

/** Where a listener can be given a name that both of two calls see. */
function commonHome(plan: Plan, owner: Owner | undefined, { call }: Addition, removal: Call): Home {
  const { model } = plan;
  const block = closest(call, (at) => statementsIn(at) !== undefined && contains(at, removal));
  const fn = block && functionAround(block);
  // A removal that comes first is meant for what an earlier call added.
  const isForEarlier = functionAround(removal) === functionAround(call) && startOf(removal) < startOf(call);
  if (block && !isForEarlier && (fn ?? owner?.kind === 'setup')) {
    if (fn && isComponentFunction(model, fn) && owner?.kind !== 'setup')
      refuse('the listener would be a new function in each render');
    const statements = [call, removal].flatMap((each) => statementHolding(statementsIn(block) ?? [], each) ?? []);
    const [anchor = call] = statements.sort((a, b) => startOf(a) - startOf(b));
    const home = scopeHome(plan, anchor, (node) => isStable(model, node));
    const { place } = siteOf(plan, call);
    return place === anchor ? { ...home, name: (handler) => nameBeside(plan, place, handler) } : home;
  }
  const [options, instance] = [optionsAt(call), classAt(model, call)];
  if (options && options === optionsAt(removal)) return optionsHome(plan, options);
  if (!instance || thisAt(model, call) !== thisAt(model, removal))
    refuse('the two calls have no object in common to keep the listener in');
  const route = routeIn(model, instance, call);
  return classHome(plan, instance, route, [], route.isOnce && !isForEarlier);
}

function matchCapture(plan: Plan, added: Addition, removal: Addition): boolean {
  const [wanted, given] = [captureOf(plan, added), captureOf(plan, removal)];
  if (added.method !== 'addEventListener' || wanted === given) return false;
  if (typeof wanted === 'object' || typeof given === 'object') return false;
  if ((wanted === undefined) === (given === undefined)) return false;
  const last = removal.call.arguments.at(-1) ?? removal.listener;
  plan.add(replace(between(endOf(removal.listener), endOf(last)), wanted ? `, ${wanted}` : ''));
  return true;
}

const passesAnother = (model: Model, added: Addition, { listener }: Addition): boolean =>
  isFresh(listener) || isFresh(added.listener) || squeezed(model, listener) !== squeezed(model, added.listener);

/** In `this.field.bind(this)`, a field that holds one arrow for good, to which binding does nothing. */
function arrowBoundBy({ model }: Plan, listener: Node): Node | undefined {
  const field = /^this\.[\w$#]+\.bind\(this\)$/.test(model.textOf(listener))
    ? asMethodCall(listener)?.object
    : undefined;
  const slot = field && slotOf(model, field);
  const isArrow = slot && initialOf(model, slot)?.type === T.ArrowFunctionExpression;
  return isArrow && isStable(model, field) ? field : undefined;
}

/** A comment that silences a linter's complaint about a removal, which has no cause any more. */
function dropExcuse(plan: Plan, { call }: Addition): void {
  const { model } = plan;
  const excuse = spansInside(
    model.comments,
    between(startWithComments(model, statementAround(call)), endOf(call)),
  ).find((comment) =>
    /^\/\/ eslint-disable-next-line [\w-]+\/no-invalid-remove-event-listener\s*$/.test(model.textOf(comment)),
  );
  if (excuse) plan.add(removeStatement(model, excuse));
}

function matchListener(plan: Plan, owner: Owner | undefined, added: Subscription, removals: readonly Addition[]): void {
  const { model } = plan;
  const [first] = removals;
  const wrong = removals.filter((removal) => passesAnother(model, added, removal));
  if (!first || wrong.length === 0) return;
  let name = model.textOf(added.listener);
  const arrow = arrowBoundBy(plan, added.listener);
  if (arrow) {
    name = model.textOf(arrow);
    plan.add(replace(added.listener, name));
  } else if (isFresh(added.listener)) {
    const last = removals.at(-1) ?? first;
    name =
      commonHome(plan, owner, added, last.call).name(handlerOf(plan, added)) ??
      refuse('the listener uses local variables that its removal cannot see');
    if (removals.some(({ call }) => functionAround(call) !== functionAround(last.call)) && !name.startsWith('this.'))
      refuse('its removals are too far apart to share a name');
    plan.add(passByName(plan, added.call, added.listener, name));
  } else if (!wrong.every(({ call }) => meansSameAt(model, added.listener, call))) {
    refuse('its removal cannot see the listener');
  }
  for (const removal of wrong) {
    const { call, listener } = removal;
    dropExcuse(plan, removal);
    const keepsRest =
      added.method === 'addEventListener' &&
      (captureOf(plan, added) === undefined) !== (captureOf(plan, additionOf(model, call)) === undefined);
    plan.add(keepsRest ? replace(listener, name) : passByName(plan, call, listener, name));
  }
}

/** Mends the removal that was written for a subscription. False if there is none. */
export function mendRemoval(plan: Plan, owner: Owner | undefined, subscription: Subscription): boolean {
  const { model } = plan;
  const { call, opposite } = subscription;
  if (!opposite) return false;
  const body =
    owner?.body ??
    classAt(model, call) ??
    optionsAt(call) ??
    closest(call, (at) => isFunction(at) && !functionAround(at)) ??
    model.program;
  const typo = owner && mistyped(model, owner, subscription);
  const added = { ...subscription, ...typo?.added };
  const within = owner?.kind === 'effect' && contains(owner.restart ?? body, call) ? (owner.restart ?? body) : body;
  const removals = typo ? [typo.removal] : removalsMeantFor(model, added, within);
  const [first, other] = removals;
  if (!first) return false;
  if (
    !owner &&
    !other &&
    wrappedParameter(model, added.listener) &&
    !contains(functionAround(call) ?? call, first.call)
  ) {
    mendByTable(plan, added.listener, first.call);
    return true;
  }
  if (owner) {
    requireNobodySilenced(plan, owner, added);
    requireNoLatch(plan, owner, added.call);
  } else {
    requireOwnListener(plan, body, added);
  }
  const callee = typo && unwrap(typo.removal.call.callee);
  if (callee)
    plan.add(
      replace(
        callee.type === T.MemberExpression ? callee.property : refuse('its opposite is not imported'),
        opposite.method,
      ),
    );
  matchListener(plan, owner, added, removals);
  const recaptured = removals.filter((removal) => matchCapture(plan, added, removal));
  return (
    typo !== undefined || recaptured.length > 0 || removals.some((removal) => passesAnother(model, added, removal))
  );
}
