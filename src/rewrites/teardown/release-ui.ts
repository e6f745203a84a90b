import type { StrongUiRef } from '../../findings/retention/strong-ui-ref.js';
import { referencesOf } from '../../model/accesses.js';
import { valuesHeldBy } from '../../model/declarations.js';
import type { Model } from '../../model/model.js';
import { originsOf } from '../../model/origins.js';
import { rootOf, slotOf, thisAt } from '../../model/slots.js';
import { asMethodCall, baseOf, contains, isFunction, lastName, type Node, T, unwrap } from '../../model/syntax.js';
import { isNullish } from '../../model/values.js';
import { isParameter, valueOf, variableOf } from '../../model/variables.js';
import { refuse } from '../rewrite.js';
import { addressOf, emptying } from './emptying.js';
import { letGoLater, pinned } from './let-go.js';
import { withCallees } from './owners/ending.js';
import { handleOwner } from './owners/handle.js';
import { componentOwner } from './owners/index.js';
import type { Owner } from './owners/owner.js';
import type { Plan } from './plan.js';
import { requireNoLatch } from './run-once.js';
import { isOwnVariable } from './silence.js';
import { siteOf } from './site.js';
import { meansSameAt } from './stability.js';

/** Whether UI goes when an owner does: it is the owner, or part of what the owner renders or makes. */
export function isOwnUi(model: Model, owner: Owner, value: Node, depth = 0): boolean {
  const all = (values: readonly Node[]): boolean =>
    depth < 5 && values.every((each) => isNullish(each) || isOwnUi(model, owner, each, depth + 1));
  return originsOf(model, value).every((origin) => {
    const node = unwrap(origin);
    const variable = variableOf(model, node);
    if (variable)
      return (
        !isParameter(variable) &&
        isOwnVariable(model, owner.body, variable) &&
        all(valuesHeldBy(model, slotOf(model, node) ?? refuse('it cannot be followed')))
      );
    if (node.type === T.CallExpression) {
      const name = lastName(node.callee) ?? '';
      if (/^(?:querySelector|getElementById)$/.test(name)) return all([asMethodCall(node)?.object ?? node]);
      return (
        /^(?:createElement(?:NS)?|attachShadow|use(?:Template)?Ref|createRef|(?:shallowR|r)ef|getCurrentInstance|getDOMNode|findDOMNode|inject|viewChild)$/.test(
          name,
        ) &&
        (name !== 'inject' || /ElementRef|ViewContainerRef/.test(model.textOf(node)))
      );
    }
    if (node.type !== T.MemberExpression) return node.type === T.ThisExpression || node.type === T.NewExpression;
    if (/^(?:props|\$parent|\$root|parent\w+|ownerDocument)$/.test(lastName(node) ?? '')) return false;
    if (unwrap(node.object).type !== T.ThisExpression) return all([node.object]);
    const slot = slotOf(model, node);
    const held = slot ? valuesHeldBy(model, slot) : [];
    if (held.length > 0) return all(held);
    return (
      /^(?:\$el|\$refs|refs|shadowRoot|renderRoot)$/.test(slot?.name ?? '') ||
      new RegExp(
        String.raw`@ViewChild\([^]*?\)\s*(?:\w+\s+)*${slot?.name ?? ''}\b|\b${slot?.name ?? ''}\s*:\s*(?:ElementRef|ViewContainerRef)`,
      ).test(model.textOf(owner.body))
    );
  });
}

/** The value itself, and whatever it was found in. */
function containersOf(model: Model, value: Node): Node[] {
  const base = baseOf(valueOf(model, value));
  return base.type === T.Identifier && base !== value ? [value, base] : [value];
}

/** What a stored piece of UI ends with. */
export function ownerOfUi(plan: Plan, { store, isKey }: Pick<StrongUiRef, 'store' | 'isKey'>): Owner | undefined {
  const { model } = plan;
  const { node, key, slot } = store.write;
  const ui = (isKey ? key : undefined) ?? store.value;
  const handle = handleOwner(plan, node, containersOf(model, ui));
  if (handle || rootOf(slot) === thisAt(model, node)) return handle;
  const owner = componentOwner(plan, node);
  return owner && isOwnUi(model, owner, ui) ? owner : undefined;
}

/** Takes UI out of a slot at its owner's end. */
export function releaseUi(plan: Plan, owner: Owner, { store, isKey }: StrongUiRef): void {
  const { model } = plan;
  const { node } = store.write;
  const { holder, key } = addressOf(store);
  const { place, target } = siteOf(plan, node);
  if (target ?? isFunction(place.parent)) {
    if (target ?? !owner.route.entries.some((entry) => entry === place.parent))
      refuse('the result of the assignment is used');
  }
  if (owner.kind !== 'handle') requireNoLatch(plan, owner, node);
  if (owner.kind !== 'handle' && owner.route.isLate) refuse('it may be stored after its owner has gone');
  if (node.type === T.AssignmentExpression && node.operator !== '=')
    refuse('only the first owner stores it, and the others share that');
  const references = referencesOf(model, store.slot);
  const follows = (statement: Node): boolean =>
    withCallees(model, statement).some((part) => references.some((reference) => contains(part, reference)));
  const parts = [...(key ? [key] : []), ...(isKey ? [] : [store.value])];
  const { home } = owner;
  const moving = model
    .nodes(T.MemberExpression, holder)
    .find(({ computed, property }) => computed && !(home?.sees(property) ?? false));
  if (moving) refuse('the collection cannot be named again');

  if (
    !owner.endsBeside &&
    home &&
    parts.every((part) => home.sees(part)) &&
    meansSameAt(model, holder, owner.ends[0]?.body ?? owner.body)
  ) {
    const texts = { holder: model.textOf(holder), key: key && model.textOf(key), value: model.textOf(store.value) };
    owner.atEnd([emptying(plan, store, texts, isKey)], parts, follows);
    return;
  }
  const name = key && pinned(plan, owner, place, key, isKey ? 'element' : 'key');
  const value = isKey ? '' : pinned(plan, owner, place, store.value, owner.kind === 'handle' ? 'opened' : 'element');
  letGoLater(
    plan,
    owner,
    place,
    emptying(plan, store, { holder: model.textOf(holder), key: name, value }, isKey),
    [holder],
    follows,
  );
}
