import { oppositesOf } from '../../libraries/undoing.js';
import type { Model } from '../../model/model.js';
import { thisAt } from '../../model/slots.js';
import {
  asMethodCall,
  type Call,
  closest,
  contains,
  endOf,
  functionAround,
  isFunction,
  lastName,
  type Node,
  startOf,
  statementsIn,
  T,
  unwrap,
} from '../../model/syntax.js';
import { isBound } from '../../model/values.js';
import { valueOf, variableOf } from '../../model/variables.js';
import { between, replace } from '../edits.js';
import { refuse } from '../rewrite.js';
import { handlerOf, nameBeside, passByName } from './handler.js';
import { classHome } from './owners/class-home.js';
import { classAt, routeIn } from './owners/class.js';
import { withCallees } from './owners/ending.js';
import { optionsAt, optionsHome } from './owners/options.js';
import type { Home, Owner } from './owners/owner.js';
import { scopeHome } from './owners/scope-home.js';
import type { Plan } from './plan.js';
import { optionMethod, statementHolding } from './route.js';
import { requireNoLatch } from './run-once.js';
import { requireNobodySilenced, requireOwnListener } from './silence.js';
import { siteOf } from './site.js';
import { isStable, meansSameAt } from './stability.js';
import { type Addition, additionOf, captureOf, type Subscription } from './subscription.js';

const squeezed = (model: Model, node: Node | undefined): string =>
  node
    ? model
        .textOf(node)
        .replace(/[\s;,]+/g, '')
        .replaceAll('"', "'")
    : '';
const isFresh = (node: Node): boolean => isFunction(unwrap(node)) || unwrap(node).type === T.CallExpression;

/** The calls of some methods, other than `addition` itself, for the same source and event. */
function counterparts(model: Model, addition: Addition, methods: readonly string[], within: Node): Addition[] {
  const leading = ({ call, listener, source }: Addition): string =>
    [source, ...call.arguments.filter((argument) => startOf(argument) < startOf(listener))]
      .map((part) => squeezed(model, part))
      .join();
  return model
    .nodes(T.CallExpression, within)
    .filter(
      (call) =>
        call !== addition.call &&
        methods.includes(lastName(call.callee) ?? '') &&
        call.arguments.length > 0 &&
        call.arguments.every(({ type }) => type !== T.SpreadElement),
    )
    .map((call) => additionOf(model, call))
    .filter((other) => leading(other) === leading(addition));
}

/** The code that an owner's end runs, through Vue's `methods` too. */
function codeAtEnd(model: Model, { ends, body }: Owner): Node[] {
  const code = new Set(ends.flatMap((end) => withCallees(model, end)));
  for (const part of code) {
    for (const call of model.nodes(T.CallExpression, part)) {
      const method =
        asMethodCall(call)?.object.type === T.ThisExpression ? optionMethod(body, lastName(call.callee)) : undefined;
      if (method) code.add(method);
    }
  }
  return [...code];
}

/** Where a listener can be given a name that both of two calls see. */
function commonHome(plan: Plan, owner: Owner | undefined, { call }: Addition, removal: Call): Home {
  const { model } = plan;
  const block = closest(call, (at) => statementsIn(at) !== undefined && contains(at, removal));
  if (block && (functionAround(block) ?? owner?.kind === 'setup')) {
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
  return owner?.home ?? classHome(plan, instance, route, [], route.isOnce);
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

function matchListener(plan: Plan, owner: Owner | undefined, added: Subscription, removals: readonly Addition[]): void {
  const { model } = plan;
  const [first] = removals;
  const wrong = removals.filter(
    ({ listener }) =>
      isFresh(listener) || isFresh(added.listener) || squeezed(model, listener) !== squeezed(model, added.listener),
  );
  if (!first || wrong.length === 0) return;
  let name = model.textOf(added.listener);
  if (isFresh(added.listener)) {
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
  for (const { call, listener } of wrong) {
    const keepsRest =
      added.method === 'addEventListener' &&
      (captureOf(plan, added) === undefined) !== (captureOf(plan, additionOf(model, call)) === undefined);
    plan.add(keepsRest ? replace(listener, name) : passByName(plan, call, listener, name));
  }
}

/** The removals that were written for an addition, and do not undo it. */
function removalsMeantFor(model: Model, added: Subscription, within: Node): Addition[] {
  const methods = [...oppositesOf(added.method), added.opposite?.method ?? ''];
  const rivals = counterparts(model, added, [added.method], within);
  const text = squeezed(model, added.listener);
  const unbound = isBound(valueOf(model, added.listener))
    ? squeezed(model, asMethodCall(valueOf(model, added.listener))?.object)
    : undefined;
  const removals = counterparts(model, added, methods, within);
  const alike = removals.filter(
    ({ listener }) =>
      [text, unbound].includes(squeezed(model, listener)) &&
      variableOf(model, listener) === variableOf(model, squeezed(model, listener) === text ? added.listener : listener),
  );
  if (alike.length > 0)
    return rivals.some(({ listener }) => squeezed(model, listener) === text && isFresh(listener))
      ? refuse('the same listener is written out for more than one addition')
      : alike;
  const fresh = removals.filter(
    ({ listener }) =>
      isFresh(listener) && !rivals.some((rival) => squeezed(model, rival.listener) === squeezed(model, listener)),
  );
  return fresh.length > 0 && rivals.some(({ listener }) => isFresh(listener))
    ? refuse('it is not clear which listener the removal is meant for')
    : fresh;
}

/** An addition that stands in an owner's end and repeats one from before: `on` typed for `off`. */
function mistyped(model: Model, owner: Owner, added: Subscription): { added: Addition; removal: Addition } | undefined {
  const code = codeAtEnd(model, owner);
  const isAtEnd = ({ call }: Addition): boolean => code.includes(functionAround(call) ?? call);
  const twins = [
    added,
    ...counterparts(model, added, [added.method], owner.kind === 'effect' ? (owner.restart ?? owner.body) : owner.body),
  ].filter(({ listener }) => squeezed(model, listener) === squeezed(model, added.listener));
  const [first, removal] = [twins.find((twin) => !isAtEnd(twin)), twins.find(isAtEnd)];
  return first && removal && { added: first, removal };
}

/** The addition that a finding is about: the call itself, or, where that is a mistyped removal, the one that it repeats. */
export function originalOf(model: Model, addition: Addition): Addition {
  const twins = counterparts(model, addition, [addition.method], model.program).filter(
    ({ listener }) =>
      squeezed(model, listener) === squeezed(model, addition.listener) &&
      variableOf(model, listener) === variableOf(model, addition.listener),
  );
  const home = closest(addition.call, (at) => at.type === T.ClassBody) ?? optionsAt(addition.call) ?? model.program;
  return twins.find(({ call }) => contains(home, call) && startOf(call) < startOf(addition.call)) ?? addition;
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
  if (removals.length === 0) return false;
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
    typo !== undefined ||
    recaptured.length > 0 ||
    removals.some(
      ({ listener }) =>
        isFresh(listener) || isFresh(added.listener) || squeezed(model, listener) !== squeezed(model, added.listener),
    )
  );
}
