import { writesInside } from '../../model/accesses.js';
import {
  alternativesOf,
  membersOfType,
  nameOfType,
  typeArgumentsOf,
  type TypeNode,
  typeOfProperty,
  typeOfVariable,
} from '../../model/annotations.js';
import { callSitesOf, slotHolding, usesOfFunction } from '../../model/calls.js';
import { annotationOf, isExported } from '../../model/declarations.js';
import { isComponentClass, isComponentOptions, lifetimeOf } from '../../model/lifetimes.js';
import { perItem, type Query } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { importOf } from '../../model/modules.js';
import { choicesOf, collectionBehind, originsOf, parameterPlace, valuesGivenTo } from '../../model/origins.js';
import { objectOf, slotOf, thisBinderOf, variableSlot } from '../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  callTaking,
  type ClassNode,
  type FunctionNode,
  isClass,
  keyOf,
  lastName,
  type Node,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { destructuredFrom, mentionsOf, type Variable, variableOf } from '../../model/variables.js';
import * as table from './ui-table.js';
import type { UiKind } from './ui-table.js';

function first<Item>(items: Iterable<Item>, kindOf: (item: Item) => UiKind | undefined): UiKind | undefined {
  for (const item of items) {
    const kind = kindOf(item);
    if (kind) return kind;
  }
  return undefined;
}

/** The kind of UI that a class or type name stands for. `Node` from a parser's package is not the DOM's. */
export function uiNamed(model: Model, name: Node): UiKind | undefined {
  const base = name.type === T.TSQualifiedName ? name.left : name;
  const written = lastName(name.type === T.TSQualifiedName ? name.right : name) ?? '';
  if (model.settings.uiTypes.includes(written)) return 'element';
  const declared = variableOf(model, base)?.defs[0]?.node;
  if (isClass(declared)) return isComponentClass(declared) ? 'element' : undefined;
  const imported = importOf(model, base);
  const source = imported?.source ?? table.AMBIENT_NAMESPACES.get(lastName(base) ?? '');
  if (source === undefined && (declared || base !== name)) return undefined;
  const original = imported && base === name ? imported.name : written;
  if (/^\.\.?\/.*\.component(?:\.[jt]s)?$/.test(source ?? '') && original.endsWith('Component')) return 'element';
  return table.UI_TYPES.find(({ from, names }) => (from?.test(source ?? '') ?? !source) && names.test(original))?.kind;
}

export function uiOfType(model: Model, annotation: TypeNode | undefined, depth = 0): UiKind | undefined {
  if (depth > 3) return undefined;
  const inner = (type: TypeNode | undefined): UiKind | undefined => uiOfType(model, type, depth + 1);
  return first(alternativesOf(model, annotation), (type) => {
    if (type.type === T.TSIntersectionType) return first(type.types, inner);
    if (type.type === T.TSArrayType) return inner(type.elementType) && 'record';
    if (table.CONTAINER_TYPES.test(nameOfType(type) ?? '')) return inner(typeArgumentsOf(type)[0]) && 'record';
    const named = type.type === T.TSTypeReference ? uiNamed(model, type.typeName) : undefined;
    const required = membersOfType(model, type).flatMap((member) =>
      member.type === T.TSPropertySignature && !member.optional ? [member.typeAnnotation?.typeAnnotation] : [],
    );
    return named ?? (first(required, inner) && 'record');
  });
}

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
export function isFromCaller(model: Model, node: Node): boolean {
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
      const call = asMethodCall(node);
      if (call?.method === 'slice' || call?.method === 'concat') return first([call.object, ...node.arguments], inner);
      return call && table.STEPS_TO_ELEMENT.test(call.method) ? inner(call.object) && 'element' : undefined;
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
  if (table.ELEMENT_PROPERTIES.test(key ?? '')) {
    const holder = objectOf(model, object);
    return key === 'activeElement' || !holder || lifetimeOf(model, holder) !== 'process' ? 'element' : undefined;
  }
  if (lastName(object) === '$refs') return 'element';
  if (key === 'sender' && /\bipcMain\b/.test(model.text) && isFromCaller(model, object)) return 'handle';
  const variable = variableOf(model, object);
  const declared = variable && parameterPlace(variable) && typeOfProperty(model, typeOfVariable(model, variable), key);
  if (declared) return uiOfType(model, declared);
  if (unwrap(object).type === T.ThisExpression) return undefined;
  const kind = table.STEPS_TO_ELEMENT.test(key ?? '') ? inner(object) : undefined;
  return kind && (kind !== 'record' || key === 'current') ? 'element' : undefined;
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
  if (place && isNeverHandedUi(model, place.fn, place.index, inner)) return undefined;
  if (
    place &&
    type &&
    type.type !== T.TSAnyKeyword &&
    nameOfType(alternativesOf(model, type)[0] ?? type) !== 'EventTarget'
  ) {
    return uiOfType(model, type);
  }
  if (place) return uiByUse(model, variable) ?? uiByPosition(model, variable, place.fn, place.index, inner);
  const taken = destructuredFrom(variable);
  if (taken) return uiOfMember(model, taken.from, taken.key, inner);
  const collection = collectionBehind(variable);
  if (collection) return inner(collection) && 'element';
  const given = valuesGivenTo(model, variable);
  const isRef = (value: Node): boolean =>
    value.type === T.CallExpression && /^(?:use(?:Template)?Ref|createRef)$/.test(lastName(value.callee) ?? '');
  return first(given, (value) => {
    if (isRef(value)) return uiOfType(model, typeArgumentsOf(value)[0]) && 'record';
    return inner(value) ?? (isFromCaller(model, value) ? uiOfType(model, type) : undefined);
  });
}

/** Whether every call of a function is in this file, and passes what the module made or looked up for itself. */
function isNeverHandedUi(model: Model, fn: FunctionNode, index: number, inner: Inner): boolean {
  const { variable } = slotHolding(model, fn) ?? {};
  const calls = callSitesOf(model, fn);
  if (!variable || calls.length === 0 || calls.length < usesOfFunction(model, fn).length) return false;
  const isOwn = (origin: Node): boolean => {
    const base = baseOf(origin);
    const home = base.type === T.Identifier ? slotOf(model, base) : undefined;
    return home !== undefined && lifetimeOf(model, home) === 'process' && !inner(origin);
  };
  return (
    !isExported(model, variable) &&
    calls.every(({ arguments: { [index]: given } }) => given && originsOf(model, given).every(isOwn))
  );
}

/** What an untyped parameter is, by what is done with it. */
export function uiByUse(model: Model, variable: Variable): UiKind | undefined {
  return first(mentionsOf(model, variable), (mention) => {
    const user = userOf(mention);
    if (user.type === T.BinaryExpression && user.operator === 'instanceof') return uiNamed(model, user.right);
    const key = user.type === T.MemberExpression && unwrap(user.object) === mention ? (keyOf(user) ?? '') : '';
    if (table.EVENT_MEMBERS.test(key)) return 'event';
    return table.ELEMENT_MEMBERS.test(key) ? 'element' : undefined;
  });
}

/** What an untyped parameter is, by who calls its function. */
function uiByPosition(
  model: Model,
  variable: Variable,
  fn: FunctionNode,
  index: number,
  inner: Inner,
): UiKind | undefined {
  const isWhole = fn.params[index] === variable.identifiers[0];
  if (index === 0 && usesOfFunction(model, fn).some((use) => listensToElements(use))) {
    return isWhole ? 'event' : /^(?:target|currentTarget)$/.test(variable.name) ? 'element' : undefined;
  }
  if (!isWhole) return undefined;
  const member = userOf(fn);
  if (index === 0 && member.type === T.Property && table.DIRECTIVE_HOOKS.test(keyOf(member) ?? '')) {
    if (/^el(?:ement)?$/.test(variable.name)) return 'element';
  }
  const iteration = callTaking(fn) && asMethodCall(member);
  if (index === 0 && iteration?.method === 'forEach') return inner(iteration.object) && 'element';
  return first(callSitesOf(model, fn), ({ arguments: given }) => given[index] && inner(given[index]));
}

function listensToElements(listener: Node): boolean {
  const call = callTaking(listener);
  const event = call && lastName(call.callee) === 'addEventListener' ? call.arguments[0] : undefined;
  return event?.type === T.Literal && table.ELEMENT_EVENTS.test(String(event.value));
}

/** A class that is no framework's component, but whose instances each own some DOM. */
export const isWidgetClass: Query<ClassNode, boolean> = perItem((model, owner: ClassNode) => {
  const isDom = (value: Node | null | undefined): boolean =>
    !!value && table.ELEMENT_MAKERS.test(asMethodCall(value)?.method ?? '');
  const holdsUi = (type: TypeNode | undefined): boolean => uiOfType(model, type) === 'element';
  const fields = [...model.nodes(T.PropertyDefinition, owner)].filter((field) => !field.static);
  return (
    fields.some((field) => isDom(field.value) || holdsUi(field.typeAnnotation?.typeAnnotation)) ||
    model
      .nodes(T.TSParameterProperty, owner)
      .some(({ parameter }) => holdsUi(parameter.typeAnnotation?.typeAnnotation)) ||
    writesInside(model, owner).some(({ slot, value }) => {
      if (slot.parent?.kind !== 'instance' || slot.parent.owner !== owner || !value) return false;
      const variable = variableOf(model, value);
      return isDom(value) || (variable && parameterPlace(variable) && uiByUse(model, variable)) === 'element';
    })
  );
});

/** The Vue options object or mixin whose hook or method decides what `this` is. */
export function optionsAround(node: Node): Node | undefined {
  const member = thisBinderOf(node)?.parent;
  if (member?.type !== T.Property) return undefined;
  const outer = member.parent.parent;
  const options =
    outer.type === T.Property && /^(?:methods|watch)$/.test(keyOf(outer) ?? '') ? outer.parent : member.parent;
  return isComponentOptions(options) ? options : undefined;
}

export function uiOfThis(model: Model, node: Node): UiKind | undefined {
  if (optionsAround(node)) return 'element';
  const self = slotOf(model, node);
  if (self?.kind !== 'instance' || !isClass(self.owner) || lifetimeOf(model, self) === 'process') return undefined;
  const { superClass, id } = self.owner;
  if (isComponentClass(self.owner) || model.settings.uiTypes.includes(id?.name ?? '')) return 'element';
  return (
    (superClass ? uiNamed(model, superClass) : undefined) ?? (isWidgetClass(model, self.owner) ? 'handle' : undefined)
  );
}
