import { writesInside } from '../../model/accesses.js';
import type { TypeNode } from '../../model/annotations.js';
import { isComponentClass, isComponentOptions, lifetimeOf } from '../../model/lifetimes.js';
import { perItem, type Query } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { parameterPlace } from '../../model/origins.js';
import { slotOf, thisBinderOf } from '../../model/slots.js';
import { asMethodCall, type ClassNode, isClass, keyOf, type Node, T } from '../../model/syntax.js';
import { variableOf } from '../../model/variables.js';
import { uiByUse } from './ui-signs.js';
import { ELEMENT_MAKERS } from '../../libraries/dom-members.js';
import { type UiKind, uiNamed, uiOfType } from './ui-types.js';

/** A class that is no framework's component, but whose instances each own some DOM. */
export const isWidgetClass: Query<ClassNode, boolean> = perItem((model, owner: ClassNode) => {
  const isDom = (value: Node | null | undefined): boolean =>
    !!value && ELEMENT_MAKERS.test(asMethodCall(value)?.method ?? '');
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
