import type { Unended } from '../../findings/retention/unended.js';
import { quirkOf } from '../../libraries/undoing.js';
import { valuesHeldBy } from '../../model/declarations.js';
import type { Model } from '../../model/model.js';
import { firstYieldBetween } from '../../model/order.js';
import { slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  callTaking,
  contains,
  functionAround,
  type FunctionNode,
  keyOf,
  lastName,
  methodCallOn,
  type Node,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { isNullish } from '../../model/values.js';
import { initOf, variableOf } from '../../model/variables.js';
import { usagesOf } from '../../project/values.js';
import { describe } from '../retention/uses.js';
import { refuse } from '../rewrite.js';
import type { Owner } from './owners/owner.js';
import type { Plan } from './plan.js';
import { requireAddedWhileAlive } from './remove-listener.js';
import { routeTo } from './route.js';
import { requireNoLatch } from './run-once.js';
import { siteOf } from './site.js';
import { byMethod, isOwnHolder, undoByResult } from './undo-by-result.js';

/** The whole of an expression that gives a widget back: `map(element).setView(centre)`, `markRaw(chart)`. */
function wholeOf(node: Node): Node {
  const [link, taker] = [methodCallOn(node), callTaking(node)];
  if (link && /^(?:setView|fitBounds|fitWorld|addControl|addLayer)$/.test(link.method)) return wholeOf(link.call);
  return taker && lastName(taker.callee) === 'markRaw' ? wholeOf(taker) : node;
}

/** The value that a ref, or an entry of Vue's `data`, starts with. */
function seedsOf(model: Model, { body, kind }: Owner, holder: Node): readonly Node[] {
  const variable = holder.type === T.MemberExpression ? variableOf(model, baseOf(holder)) : undefined;
  const made = variable && initOf(variable);
  if (made?.type === T.CallExpression) return made.arguments;
  const entries = kind === 'options' ? model.nodes(T.Property, body) : [];
  return entries.filter((each) => keyOf(each) === keyOf(holder)).map(({ value }) => value);
}

/** By text, since `this` is one object in all of Vue's hooks and methods. */
const isSameHolder = (model: Model, one: Node, other: Node): boolean =>
  model.textOf(unwrap(one)).replaceAll('?', '') === model.textOf(other);

/** Whether a holder has nothing in it but what `node` makes. */
export function startsEmpty({ model }: Plan, owner: Owner, holder: Node, node: Node): boolean {
  const slot = slotOf(model, holder);
  const assigned = model
    .nodes(T.AssignmentExpression, owner.body)
    .flatMap(({ left, right }) => (isSameHolder(model, left, holder) ? right : []));
  const values = [...(slot ? valuesHeldBy(model, slot) : []), ...assigned, ...seedsOf(model, owner, holder)];
  return values.every((value) => isNullish(value) || contains(value, node));
}

/** Where members of what a holder holds are used. */
const mentionsOfHolder = (model: Model, { body }: Owner, holder: Node): Node[] =>
  model
    .nodes(T.MemberExpression, body)
    .map(({ object }) => object)
    .filter((object) => isSameHolder(model, object, holder));

/** Refuses where a widget may be worked with after its end: after an `await`, or from a timer or a listener. */
function requireNoLateUse({ model }: Plan, owner: Owner, holder: Node, node: Node): void {
  const uses = mentionsOfHolder(model, owner, holder);
  const endsInTime = (fn: FunctionNode): boolean => {
    const taker = callTaking(fn);
    if (!taker) return userOf(fn).type === T.JSXExpressionContainer;
    const isOwnEvent = uses.some((use) => use === asMethodCall(taker)?.object);
    return (
      isOwnEvent ||
      /^(?:on(?:Before)?(?:Mount|Update|Activate)\w*|use(?:Layout)?Effect|\$effect)$/.test(model.textOf(taker.callee))
    );
  };
  const late = uses.find((use) =>
    functionAround(use) === functionAround(node)
      ? firstYieldBetween(model, node, use)
      : routeTo(model, use, endsInTime).isLate,
  );
  if (late) refuse(`${describe({ model, node: late })} may use it after the end, and would then throw`);
}

/** Refuses where other code would find a ref empty once an effect has run again. */
function requireRefOfOneEffect({ model }: Plan, owner: Owner, effect: Node, holder: Node): void {
  const [, inputs] = callTaking(effect)?.arguments ?? [];
  if (inputs?.type === T.ArrayExpression && inputs.elements.length === 0) return;
  const other = mentionsOfHolder(model, owner, holder).find((use) => !contains(effect, use));
  if (other) refuse(`${describe({ model, node: other })} may need it between two runs of the effect`);
}

/** Disposes of a library's editor, chart or map at its owner's end. */
export function disposeWidget(plan: Plan, owner: Owner, { node, ending }: Unended): void {
  const { model, context } = plan;
  const [quirk] = usagesOf(context.project, node).flatMap((usage) => quirkOf(usage) ?? []);
  if (quirk === 'animates') refuse('its library throws if it is disposed of while it is still fading in or out');
  if (quirk === 'takesElement' && owner.restart) refuse('its element would go with it, and is needed for the next run');
  requireAddedWhileAlive(plan, owner);
  requireNoLatch(plan, owner, node);
  const whole = wholeOf(node);
  const site = siteOf(plan, whole);
  const { place, target } = site;
  if (target && quirk !== 'forgives') requireNoLateUse(plan, owner, target, node);
  const undo = byMethod(ending);
  if (!target || place.type === T.VariableDeclaration) {
    if (!owner.isOnce) refuse('it is made again and again, so each has to be disposed of as the next is made');
    const type = `{ ${ending}(): void }`;
    undoByResult(plan, owner, { node: whole, names: ['widget', 'widget'], type, undo }, site);
    return;
  }
  const name = model.textOf(target);
  if (!isOwnHolder(plan, owner, target)) refuse(`\`${name}\` is shared with others, who may count on it`);
  if (!startsEmpty(plan, owner, target, node)) refuse(`\`${name}\` may hold something else at the end`);
  if (!owner.restart && !owner.mayEndTwice) {
    owner.atEnd([undo(name, true)], [target]);
    return;
  }
  const [seed] = seedsOf(model, owner, target);
  const isRef = owner.kind === 'effect' && keyOf(target) === 'current';
  if (!isRef && plan.isTyped(node)) refuse(`the type of \`${name}\` may not let it be emptied`);
  if (owner.restart && owner.kind !== 'effect') refuse('its owner may start again, and may need it then');
  if (owner.restart) requireRefOfOneEffect(plan, owner, owner.restart, target);
  owner.atEnd([undo(name, true), `${name} = ${seed ? model.textOf(seed) : 'undefined'}`], [target]);
}
