import { usesOfFunction } from '../../model/calls.js';
import { firstFrom, type Model } from '../../model/model.js';
import {
  callTaking,
  endOf,
  type FunctionNode,
  keyOf,
  lastName,
  type Node,
  startOf,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { mentionsOf, type Variable } from '../../model/variables.js';
import { ELEMENT_EVENTS, ELEMENT_MEMBERS, EVENT_MEMBERS } from '../../libraries/dom-members.js';
import { first, type UiKind, uiNamed, uiOfLibrary } from './ui-types.js';

/** What an untyped value is, by what is done with it. */
export function uiByUses(model: Model, uses: readonly Node[]): UiKind | undefined {
  return first(uses, (use) => {
    const user = userOf(use);
    if (user.type === T.BinaryExpression && user.operator === 'instanceof') return uiNamed(model, user.right);
    const key = user.type === T.MemberExpression && unwrap(user.object) === use ? (keyOf(user) ?? '') : '';
    if (EVENT_MEMBERS.test(key)) return 'event';
    return ELEMENT_MEMBERS.test(key) ? 'element' : undefined;
  });
}

export const uiByUse = (model: Model, variable: Variable): UiKind | undefined =>
  uiByUses(model, mentionsOf(model, variable));

/** The type that the comment above a function gives one of its parameters, as in `@param {HTMLElement} row`. */
export function documentedType(model: Model, fn: FunctionNode, name: string): string | undefined {
  const comment = model.comments[firstFrom(model.comments, startOf(fn)) - 1];
  const isAttached =
    comment && startOf(fn) - endOf(comment) < 200 && !/[;{}]/.test(model.text.slice(endOf(comment), startOf(fn)));
  const tags = isAttached ? [...comment.value.matchAll(/@param\s*\{([^{}]*)\}\s*\[?([\w$]+)(?![\w$.])/g)] : [];
  return tags.find((tag) => tag[2] === name)?.[1];
}

/** A comment does not say which module `Node`, `Element` or `Event` is from, so those count only beside DOM code. */
export function uiByDocumentedType(model: Model, type: string): UiKind | undefined {
  return first(type.split('|'), (member) => {
    const name = member.replace(/[\s?!=()]/g, '');
    if (model.settings.uiTypes.includes(name)) return 'element';
    const isGeneric = /^(?:Node|Element|Event|Range)$/.test(name);
    if (isGeneric && !/\bdocument\.|\baddEventListener\b/.test(model.text)) return undefined;
    return uiOfLibrary(undefined, name);
  });
}

/** The attribute that a JSX expression is the value of, if it belongs to a plain element and not to a component. */
export function domAttributeOf(model: Model, value: Node): string | undefined {
  const attribute = userOf(value).parent;
  // `createElement('input', { ref: field })`
  const [tag] = (attribute?.type === T.ObjectExpression && callTaking(attribute)?.arguments) || [];
  if (tag?.type === T.Literal && typeof tag.value === 'string') return keyOf(userOf(value));
  if (attribute?.type !== T.JSXAttribute || !/^[a-z]/.test(model.textOf(attribute.parent.name))) return undefined;
  return model.textOf(attribute.name);
}

/** Whether a function is given the events of elements: by `addEventListener`, or as a handler in JSX. */
export function handlesElementEvents(model: Model, fn: FunctionNode): boolean {
  return usesOfFunction(model, fn).some((use) => {
    const call = callTaking(use);
    const event = call && lastName(call.callee) === 'addEventListener' ? call.arguments[0] : undefined;
    if (event?.type === T.Literal) return ELEMENT_EVENTS.test(String(event.value));
    return /^on[A-Z]/.test(domAttributeOf(model, use) ?? '');
  });
}
