import { alternativesOf, membersOfType, nameOfType, typeArgumentsOf, type TypeNode } from '../../model/annotations.js';
import { isComponentClass } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { importOf } from '../../model/modules.js';
import { isClass, lastName, type Node, T } from '../../model/syntax.js';
import { variableOf } from '../../model/variables.js';
import { AMBIENT_NAMESPACES, CONTAINER_TYPES } from '../../libraries/dom-members.js';
import { GLOBAL, librariesOf, usageOfModule } from '../../libraries/lookup.js';
import { dom } from '../../libraries/dom.js';
import { matches } from '../../libraries/patterns.js';
import type { Ui } from '../../libraries/ui-facts.js';

/** A `record` is an object or array with UI in it. */
export type UiKind = Ui | 'record';

/** The UI that a type stands for, by its package's entry. Without a package it is one of the DOM's. */
export function uiOfLibrary(specifier: string | undefined, name: string): Ui | undefined {
  const { source } = specifier === undefined ? { source: GLOBAL } : usageOfModule(specifier);
  const libraries = source === GLOBAL ? [dom] : librariesOf(source);
  return first(libraries, ({ ui = {} }) => (Object.keys(ui) as Ui[]).find((kind) => matches(ui[kind], `.${name}()`)));
}

/** The first kind that any of the items has. */
export function first<Item, Kind>(items: Iterable<Item>, kindOf: (item: Item) => Kind | undefined): Kind | undefined {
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
  const source = imported?.source ?? AMBIENT_NAMESPACES.get(lastName(base) ?? '');
  if (source === undefined && (declared || base !== name)) return undefined;
  const original = imported && base === name ? imported.name : written;
  if (/^\.\.?\/.*\.component(?:\.[jt]s)?$/.test(source ?? '') && original.endsWith('Component')) return 'element';
  return uiOfLibrary(source, original);
}

export function uiOfType(model: Model, annotation: TypeNode | undefined, depth = 0): UiKind | undefined {
  if (depth > 3) return undefined;
  const inner = (type: TypeNode | undefined): UiKind | undefined => uiOfType(model, type, depth + 1);
  return first(alternativesOf(model, annotation), (type) => {
    if (type.type === T.TSIntersectionType) return first(type.types, inner);
    if (type.type === T.TSArrayType) return inner(type.elementType) && 'record';
    if (CONTAINER_TYPES.test(nameOfType(type) ?? '')) return inner(typeArgumentsOf(type)[0]) && 'record';
    const named = type.type === T.TSTypeReference ? uiNamed(model, type.typeName) : undefined;
    const required = membersOfType(model, type).flatMap((member) =>
      member.type === T.TSPropertySignature && !member.optional ? [member.typeAnnotation?.typeAnnotation] : [],
    );
    return named ?? (first(required, inner) && 'record');
  });
}

/** What an array or set of this type holds. */
export function uiOfItems(model: Model, annotation: TypeNode | undefined): UiKind | undefined {
  return first(alternativesOf(model, annotation), (type) =>
    uiOfType(model, type.type === T.TSArrayType ? type.elementType : typeArgumentsOf(type)[0]),
  );
}
