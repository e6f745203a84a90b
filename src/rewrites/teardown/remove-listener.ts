import { functionsReachedFrom } from '../../model/reach.js';
import {
  asMethodCall,
  contains,
  endOf,
  isFunction,
  keyOf,
  lastName,
  type Node,
  startOf,
  T,
  unwrap,
} from '../../model/syntax.js';
import { variableOf } from '../../model/variables.js';
import { between, insertAfter, insertBefore, replace } from '../edits.js';
import { refuse } from '../rewrite.js';
import { endStream } from './angular-streams.js';
import { handlerOf, nameBeside, passByName, subjectOf } from './handler.js';
import { cleanupsOf, letGoLater, pinned, sharedState, skipOnceEnded } from './let-go.js';
import { overwrites, withCallees } from './owners/ending.js';
import type { Owner } from './owners/owner.js';
import type { Plan } from './plan.js';
import { requireNoLatch } from './run-once.js';
import { requireNobodySilenced, requireOwnersBusiness } from './silence.js';
import { type Site, siteOf } from './site.js';
import { requireEndlessStream } from './streams.js';
import { removalArguments, removalOf, type Subscription } from './subscription.js';

const isNamed = (node: Node): boolean =>
  [T.Identifier, T.MemberExpression, T.ThisExpression].includes(unwrap(node).type);

/** The expressions, other than the listener, that a removal repeats. */
const partsOf = (plan: Plan, subscription: Subscription): Node[] =>
  [subscription.source, ...removalArguments(plan, subscription)].filter(
    (part): part is Node => typeof part === 'object' && part !== subscription.listener,
  );

/** Picks the statements of an end that may still send the event. */
function sending({ model }: Plan, { source, call }: Subscription): (statement: Node) => boolean {
  const from = model.textOf(source ?? call);
  return (statement) =>
    withCallees(model, statement).some((part) =>
      model.nodes(T.CallExpression, part).some((other) => {
        const { object, method = '' } = asMethodCall(other) ?? {};
        return (
          object && model.textOf(object) === from && /^\$?(?:emit|dispatch|trigger|publish|fire|next)/.test(method)
        );
      }),
    );
}

/** The removal is written out at the end, where the listener has a name or can be given one. */
function removeAtEnd(plan: Plan, owner: Owner, subscription: Subscription, { place }: Site): boolean {
  const { listener, undoing, isTolerant, call } = subscription;
  const { home, route } = owner;
  const parts = partsOf(plan, subscription);
  const isAlwaysThere = parts.every((part) => !/\bthis\.(?!\$)/.test(plan.model.textOf(part))) && !owner.mayLackPage;
  const isBalanced = (owner.isOnce || undoing === 'dom') && (owner.isSure || (isTolerant === true && isAlwaysThere));
  // A second end finds empty what the first has cleared.
  const cleared = [...parts, listener].filter(
    (part) => isNamed(part) && home?.isFixed(part) && owner.ends.some((end) => overwrites(plan.model, end, [part])),
  );
  if (cleared.some((part) => part !== subscription.source)) return false;
  if (!home || !isBalanced || !parts.every((part) => home.sees(part))) return false;
  if (route.isLate && undoing === 'dom' && owner.kind === 'effect' && !isNamed(listener)) return false;
  if (isNamed(listener) ? !home.sees(listener) : !owner.isOnce && !route.isLate && owner.kind === 'effect')
    return false;
  const name = isNamed(listener) ? plan.model.textOf(listener) : home.name(handlerOf(plan, subscription));
  if (name === undefined) return false;
  if (!isNamed(listener)) plan.add(passByName(plan, call, listener, name));
  skipOnceEnded(plan, owner, place);
  const removal = removalOf(
    plan,
    subscription,
    (part) => (part === listener ? name : plan.model.textOf(part)),
    cleared.length > 0,
  );
  owner.atEnd([removal], isNamed(listener) ? [...parts, listener] : parts, sending(plan, subscription));
  return true;
}

/** A signal ends a listener on an event target wherever it is added, and keeps a late one from being added at all. */
function abortAtEnd(plan: Plan, owner: Owner, { undoing, call, listener }: Subscription): boolean {
  const [, , options] = call.arguments;
  const isWritten = !options || options.type === T.Literal || options.type === T.ObjectExpression;
  if (
    undoing !== 'dom' ||
    !isWritten ||
    (owner.kind !== 'effect' && owner.kind !== 'setup') ||
    (owner.restart && owner.kind === 'setup')
  )
    return false;
  const state = { name: 'listeners', initial: 'new AbortController()', isConstant: true };
  const signal = `signal: ${sharedState(plan, owner, call, state, (name) => `${name}.abort()`)}.signal`;
  const last = options?.type === T.ObjectExpression ? options.properties.at(-1) : undefined;
  if (last) plan.add(insertAfter(last, `, ${signal}`));
  else if (options)
    plan.add(
      replace(options, options.type === T.Literal && options.value ? `{ capture: true, ${signal} }` : `{ ${signal} }`),
    );
  else plan.add(insertAfter(listener, `, { ${signal} }`));
  return true;
}

/** The listener gets a name where it is added, and its removal closes over that. */
function removeByClosure(plan: Plan, owner: Owner, subscription: Subscription, { place }: Site): void {
  const { listener, source, call, event } = subscription;
  const texts = new Map<Node, string>();
  const parts = partsOf(plan, subscription);
  for (const part of parts) {
    const own = part.type === T.MemberExpression ? keyOf(part)?.replace(/^[$#]/, '') : undefined;
    const names =
      part === source
        ? [...(own && !/^(?:current|value)$/.test(own) ? [own] : []), 'target']
        : [part === event ? 'eventName' : 'options'];
    texts.set(part, pinned(plan, owner, place, part, ...names));
  }
  const handler = handlerOf(plan, subscription);
  if (isNamed(listener)) {
    texts.set(
      listener,
      owner.kind === 'options' && owner.home?.sees(listener)
        ? plan.model.textOf(listener)
        : pinned(plan, owner, place, listener, ...handler.names),
    );
  } else {
    const name = nameBeside(plan, place, handler);
    plan.add(passByName(plan, call, listener, name));
    texts.set(listener, name);
  }
  skipOnceEnded(plan, owner, place);
  const removal = removalOf(plan, subscription, (part) => texts.get(part) ?? plan.model.textOf(part));
  const reads = [...parts, listener].filter((part) => texts.get(part) === plan.model.textOf(part));
  letGoLater(plan, owner, place, removal, reads, sending(plan, subscription));
}

/** The result of the addition is kept, and used at the end. */
function undoByResult(plan: Plan, owner: Owner, subscription: Subscription, { place, target, isChained }: Site): void {
  const { model } = plan;
  const { call, undoing } = subscription;
  if (isChained) refuse('its result is used to add another listener');
  const subject = subjectOf(model, subscription);
  const mayBeMissing = call.parent.type === T.ChainExpression;
  const wanted =
    undoing === 'call'
      ? ['unsubscribe', `unsubscribe${subject}`]
      : ['subscription', `${subject.replace(/^./, (letter) => letter.toLowerCase())}Subscription`];
  const undo = (name: string, isOptional: boolean): string =>
    undoing === 'call' ? `${name}${isOptional ? '?.' : ''}()` : `${name}${isOptional ? '?' : ''}.${undoing}()`;
  const isDeclared = place.type === T.VariableDeclaration;
  const { home, route } = owner;

  if (!owner.endsBeside && owner.isOnce && !route.isLate && home && !isDeclared && (!target || home.isKept(target))) {
    const type = undoing === 'call' ? '() => void' : `{ ${undoing}(): void }`;
    const name = target ? model.textOf(target) : home.declare({ name: wanted[1] ?? '', type });
    plan.indentOf(place);
    if (!target) plan.add(insertBefore(place, `${name} = `));
    owner.atEnd([undo(name, true)], target ? [target] : [], sending(plan, subscription));
    return;
  }
  if (target && !isDeclared) refuse(`\`${model.textOf(target)}\` may be overwritten before the end`);
  if (!owner.endsBeside && !owner.register && !target && undoing === 'call' && !mayBeMissing) {
    skipOnceEnded(plan, owner, place);
    plan.indentOf(place);
    plan.add(insertBefore(call, `${cleanupsOf(plan, owner, place)}.push(`), insertAfter(call, ')'));
    return;
  }
  if (route.isLate && owner.kind !== 'handle') {
    if (target || mayBeMissing) refuse('it may be added after its owner has gone');
    const name = plan.variable(place, ...wanted);
    const list = cleanupsOf(plan, owner, place);
    skipOnceEnded(plan, owner, place);
    const indent = plan.indentOf(place);
    const lines = [
      plan.statement(`const ${name} = ${plan.moved(call, indent + plan.style.indent)}`),
      ...plan.closure(`${list}.push(`, undo(name, false), ')'),
    ];
    plan.add(
      replace(
        between(
          startOf(place),
          place.type === T.ExpressionStatement && model.text[endOf(place) - 1] === ';' && plan.style.semi
            ? endOf(place)
            : endOf(call),
        ),
        plan.joined(['{', ...plan.indented(lines), '}'], indent),
      ),
    );
    return;
  }
  const name = target ? model.textOf(target) : plan.variable(place, ...wanted);
  plan.indentOf(place);
  if (!target) plan.add(insertBefore(place, `const ${name} = `));
  letGoLater(plan, owner, place, undo(name, mayBeMissing), [], sending(plan, subscription));
}

/** Refuses a listener that is added as its owner ends, or by code that also ends it: it is there for afterwards. */
function requireAddedWhileAlive({ model }: Plan, owner: Owner, { call, listener }: Subscription): void {
  const afterwards = owner.ends.flatMap((end) => [end, ...functionsReachedFrom(model, [end])]);
  const isAtEnd = owner.route.steps.some((step) =>
    afterwards.some((fn) => contains(fn, step) && !contains(fn, owner.restart ?? owner.body)),
  );
  const callers = owner.route.steps
    .flatMap((step) => step.parent?.parent?.parent ?? [])
    .filter((block) => block.type === T.BlockStatement);
  const endsToo =
    owner.kind === 'class' &&
    callers.some((block) =>
      model
        .nodes(T.CallExpression, block)
        .some(
          (other) =>
            startOf(other) > endOf(call) &&
            !contains(listener, other) &&
            other.parent.parent === block &&
            owner.ends.some(
              (end) =>
                keyOf(end.parent) === lastName(other.callee) &&
                unwrap(asMethodCall(other)?.object ?? other).type === T.ThisExpression,
            ),
        ),
    );
  if (isAtEnd || endsToo) refuse('it is added as its owner ends, so it may be meant to outlive it');
}

/** Removes a listener at its owner's end, in the plainest way that is sure to match. */
export function removeListener(plan: Plan, owner: Owner, subscription: Subscription): void {
  requireAddedWhileAlive(plan, owner, subscription);
  requireNobodySilenced(plan, owner, subscription);
  requireOwnersBusiness(plan, owner, subscription);
  requireNoLatch(plan, owner, subscription.call);
  if (subscription.undoing === 'unsubscribe') requireEndlessStream(plan, subscription);
  const site = siteOf(plan, subscription.call);
  if (isFunction(site.place.parent) && !dropsResult(plan, owner, site.place.parent)) refuse('its result is returned');

  // Only a list that empties itself makes sure that nothing is undone twice.
  if (owner.mayEndTwice && !subscription.isTolerant) {
    (subscription.opposite ? removeByClosure : undoByResult)(
      plan,
      { ...owner, isOnce: false, endsBeside: false },
      subscription,
      site,
    );
  } else if (subscription.opposite) {
    const isDone =
      !owner.endsBeside && (removeAtEnd(plan, owner, subscription, site) || abortAtEnd(plan, owner, subscription));
    if (!isDone) removeByClosure(plan, owner, subscription, site);
  } else if (!endStream(plan, owner, subscription, site)) {
    undoByResult(plan, owner, subscription, site);
  }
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
  undoByResult(plan, owner, subscription, siteOf(plan, subscription.call));
}
