import {
  alternativesOf,
  nameOfType,
  typeArgumentsOf,
  typeOfProperty,
  typeOfVariable,
} from '../../model/annotations.js';
import { callSitesOf, slotHolding, usesOfFunction } from '../../model/calls.js';
import { annotationOf, isExported } from '../../model/declarations.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { importOf } from '../../model/modules.js';
import { choicesOf, collectionBehind, originsOf, parameterPlace, valuesGivenTo } from '../../model/origins.js';
import { parametersOf } from '../../model/parameters.js';
import { objectOf, slotOf, variableSlot } from '../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  callOf,
  callTaking,
  type FunctionNode,
  keyOf,
  lastName,
  type Node,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { destructuredFrom, initOf, mentionsOf, type Variable, variableOf } from '../../model/variables.js';
import { uiOfThis } from './ui-instances.js';
import { documentedType, domAttributeOf, handlesElementEvents, uiByDocumentedType, uiByUse } from './ui-signs.js';
import { DIRECTIVE_HOOKS, ELEMENT_PROPERTIES, ROOT_GETTERS, STEPS_TO_ELEMENT } from '../../libraries/dom-members.js';
import { first, type UiKind, uiOfItems, uiOfType } from './ui-types.js';

/** Whether a value is `body`, the root element or a fixed lookup from `document`: not something that was handed in. */
function isFromDocument(model: Model, node: Node): boolean {
  return originsOf(model, node).every((origin) => {
    const from = asMethodCall(origin)?.object ?? (origin.type === T.MemberExpression ? origin.object : origin);
    return /^(?:document|ownerDocument|window)$/.test(lastName(from) ?? '') && lastName(origin) !== 'activeElement';
  });
}

/** The kind of UI in a value that came from a caller, an event or a component. UI that this code makes has none. */
export function handedUi(model: Model, expression: Node, seen = new Set<Variable>()): UiKind | undefined {
  const inner = (node: Node): UiKind | undefined => handedUi(model, node, seen);
  const node = unwrap(expression);
  const choices = choicesOf(node);
  const kind = choices ? first(choices, inner) : uiOfExpression(model, node, inner, seen);
  if (kind || (expression.type !== T.TSAsExpression && expression.type !== T.TSTypeAssertion)) return kind;
  return isFromCaller(model, node) ? uiOfType(model, expression.typeAnnotation) : undefined;
}

/** Whether a value is a parameter or a property of one. */
function isFromCaller(model: Model, node: Node): boolean {
  return originsOf(model, node).some((origin) => {
    let base = origin;
    while (base.type === T.MemberExpression) base = unwrap(base.object);
    const variable = variableOf(model, base);
    return variable !== undefined && parameterPlace(variable) !== undefined && !isFromDocument(model, origin);
  });
}

type Inner = (node: Node) => UiKind | undefined;

function uiOfExpression(model: Model, node: Node, inner: Inner, seen: Set<Variable>): UiKind | undefined {
  switch (node.type) {
    case T.Identifier: {
      const variable = variableOf(model, node);
      if (!variable || seen.has(variable) || seen.size > 40) return undefined;
      seen.add(variable);
      return uiOfVariable(model, variable, inner);
    }
    case T.ThisExpression:
      return uiOfThis(model, node);
    case T.MemberExpression:
      return uiOfDeclaredField(model, node) ?? uiOfMember(model, node.object, keyOf(node), inner);
    case T.CallExpression: {
      if (importOf(model, node.callee)?.name === 'getCurrentInstance') return 'element';
      if (ROOT_GETTERS.test(lastName(node.callee) ?? '')) return 'element';
      const call = asMethodCall(node);
      if (call?.method === 'slice' || call?.method === 'concat') return first([call.object, ...node.arguments], inner);
      return call && STEPS_TO_ELEMENT.test(call.method) ? inner(call.object) && 'element' : undefined;
    }
    case T.ObjectExpression:
      return first(node.properties, (part) => inner(part.type === T.Property ? part.value : part)) && 'record';
    case T.ArrayExpression:
      return first(node.elements, (part) => (part ? inner(part) : undefined)) && 'record';
    case T.SpreadElement:
      return inner(node.argument) === 'record' ? 'record' : undefined;
    default:
      return undefined;
  }
}

function uiOfMember(model: Model, object: Node, key: string | undefined, inner: Inner): UiKind | undefined {
  if (ELEMENT_PROPERTIES.test(key ?? '')) {
    const holder = objectOf(model, object);
    return key === 'activeElement' || !holder || lifetimeOf(model, holder) !== 'process' ? 'element' : undefined;
  }
  if (lastName(object) === '$refs') return 'element';
  if (key === 'sender' && /\bipcMain\b/.test(model.text) && isFromCaller(model, object)) return 'window';
  const variable = variableOf(model, object);
  const declared = variable && parameterPlace(variable) && typeOfProperty(model, typeOfVariable(model, variable), key);
  if (declared) return uiOfType(model, declared);
  if (variable && (key === 'current' || key === 'value')) return uiInRef(model, variable);
  const kind = STEPS_TO_ELEMENT.test(key ?? '') && unwrap(object).type !== T.ThisExpression ? inner(object) : undefined;
  // The `target` of a link or a form is a string.
  return kind && kind !== 'record' && (key !== 'target' || kind === 'event') ? 'element' : undefined;
}

/** What a React or Vue ref points to. The ref itself keeps nothing, since the framework empties it on unmount. */
function uiInRef(model: Model, variable: Variable): UiKind | undefined {
  if (lifetimeOf(model, variableSlot(model, variable)) === 'process') return undefined;
  const [type, made] = [typeOfVariable(model, variable), initOf(variable)];
  const maker = made?.type === T.CallExpression ? lastName(made.callee) : undefined;
  const ref =
    made && /^(?:ref|\w+Ref)$/.test(maker ?? '')
      ? made
      : type && /Ref(?:Object)?$/.test(nameOfType(type) ?? '')
        ? type
        : undefined;
  const isAttached = mentionsOf(model, variable).some((mention) => domAttributeOf(model, mention) === 'ref');
  return isAttached ? 'element' : ref && uiOfType(model, typeArgumentsOf(ref)[0]);
}

/** What a loop over a collection of UI is given. Without a type it may be a record, so it is not taken for an element. */
function uiOfItem(model: Model, collection: Node, inner: Inner): UiKind | undefined {
  const variable = variableOf(model, collection);
  return inner(collection) && ((variable && uiOfItems(model, typeOfVariable(model, variable))) ?? 'handle');
}

/** `this.host`, where `this` is short-lived and `host` is declared as UI. */
function uiOfDeclaredField(model: Model, member: Node): UiKind | undefined {
  const slot = slotOf(model, member);
  if (slot?.parent?.kind !== 'instance' || lifetimeOf(model, slot) === 'process') return undefined;
  return uiOfType(model, annotationOf(model, slot));
}

function uiOfVariable(model: Model, variable: Variable, inner: Inner): UiKind | undefined {
  if (lifetimeOf(model, variableSlot(model, variable)) === 'process') return undefined;
  const place = parameterPlace(variable);
  const type = typeOfVariable(model, variable);
  if (place)
    return isNeverHandedUi(model, place.fn, place.index, inner)
      ? undefined
      : uiOfParameter(model, variable, place, inner);
  const taken = destructuredFrom(variable);
  if (taken) return uiOfMember(model, taken.from, taken.key, inner);
  const collection = collectionBehind(variable);
  if (collection) return uiOfItem(model, collection, inner);
  return first(
    valuesGivenTo(model, variable),
    (value) => inner(value) ?? (isFromCaller(model, value) ? uiOfType(model, type) : undefined),
  );
}

function uiOfParameter(
  model: Model,
  variable: Variable,
  { fn, index }: { fn: FunctionNode; index: number },
  inner: Inner,
): UiKind | undefined {
  const type = typeOfVariable(model, variable);
  const [member] = alternativesOf(model, type);
  if (member && member.type !== T.TSAnyKeyword && nameOfType(member) !== 'EventTarget') return uiOfType(model, type);
  const documented = documentedType(model, fn, variable.name);
  return (
    (documented === undefined ? undefined : uiByDocumentedType(model, documented)) ??
    uiByUse(model, variable) ??
    uiByPosition(model, variable, fn, index, inner)
  );
}

/** Whether every call of a function is in this file, and passes what the module made or looked up for itself. */
export function isNeverHandedUi(model: Model, fn: FunctionNode, index: number, inner: Inner): boolean {
  const { variable } = slotHolding(model, fn) ?? {};
  const calls = callSitesOf(model, fn);
  if (!variable || calls.length === 0 || calls.length < usesOfFunction(model, fn).length) return false;
  const isOwn = (origin: Node): boolean => {
    const base = baseOf(origin);
    const home = base.type === T.Identifier && !callOf(base) ? slotOf(model, base) : undefined;
    return home !== undefined && lifetimeOf(model, home) === 'process' && !inner(origin);
  };
  return (
    !isExported(model, variable) &&
    calls.every(({ arguments: { [index]: given } }) => given && originsOf(model, given).every(isOwn))
  );
}

/** What an untyped parameter is, by who calls its function. */
function uiByPosition(
  model: Model,
  variable: Variable,
  fn: FunctionNode,
  index: number,
  inner: Inner,
): UiKind | undefined {
  const isWhole = parametersOf(fn)[index] === variable.identifiers[0];
  if (index === 0 && handlesElementEvents(model, fn)) {
    return isWhole
      ? 'event'
      : /^(?:target|currentTarget)$/.test(keyOf(variable.identifiers[0]?.parent ?? fn) ?? '')
        ? 'element'
        : undefined;
  }
  if (!isWhole) return undefined;
  const member = userOf(fn);
  if (index === 0 && member.type === T.Property && DIRECTIVE_HOOKS.test(keyOf(member) ?? '')) return 'element';
  const iteration = callTaking(fn) && asMethodCall(member);
  if (index === 0 && iteration?.method === 'forEach') return uiOfItem(model, iteration.object, inner);
  return first(callSitesOf(model, fn), ({ arguments: given }) => given[index] && inner(given[index]));
}
