import { writesOf } from './accesses.js';
import { groupBy, perItem } from './memo.js';
import type { Model } from './model.js';
import { exportNamesOf } from './modules.js';
import { bindingOf } from './parameters.js';
import { exportsObject, rootOf, type Slot, slotOf, slotOfLiteral } from './slots.js';
import { isClass, keyOf, lastName, type Node, T, type TSESTree, unwrap, userOf } from './syntax.js';
import { declaratorOf, initOf, mentionsOf, type Variable } from './variables.js';

const membersOf = perItem((model, holder: Slot): ReadonlyMap<string | undefined, Node[]> => {
  const { owner } = holder;
  if (isClass(owner)) {
    const members = owner.body.body.filter(
      (member) => 'static' in member && member.static === (holder.kind === 'static'),
    );
    const parameters = members.flatMap((member) =>
      member.type === T.MethodDefinition && member.kind === 'constructor' ? member.value.params : [],
    );
    const properties = parameters.filter((parameter) => parameter.type === T.TSParameterProperty);
    return groupBy<Node, string | undefined>([...members, ...properties], (member) =>
      member.type === T.TSParameterProperty ? lastName(bindingOf(member)) : keyOf(member),
    );
  }
  const made = owner ?? initialOf(model, holder);
  const literal = made && unwrap(made);
  return groupBy(literal?.type === T.ObjectExpression ? literal.properties : [], keyOf);
});

/** The declarator, field, method, parameter property or literal's property that declares a slot. */
export function declarationOf(model: Model, slot: Slot): Node | undefined {
  if (slot.variable) return declaratorOf(slot.variable) ?? slot.variable.defs[0]?.node;
  return slot.kind === 'property' && slot.parent ? membersOf(model, slot.parent).get(slot.name)?.at(-1) : undefined;
}

/** What a slot starts as: its initialiser, or else what the constructor or the top of the module assigns to it. */
export function initialOf(model: Model, slot: Slot): Node | undefined {
  if (slot.variable) return initOf(slot.variable);
  const declaration = declarationOf(model, slot);
  if (declaration && 'value' in declaration && declaration.value && typeof declaration.value === 'object') {
    return declaration.value as Node;
  }
  if (slot.kind === 'entry') return undefined;
  return writesOf(model, slot).find(({ fn }) => !fn || isConstructorOf(fn, rootOf(slot)))?.value;
}

/** Every expression that a slot is given as a whole: at its declaration, and later. */
export const valuesHeldBy = (model: Model, slot: Slot): Node[] =>
  [initialOf(model, slot), ...writesOf(model, slot).map(({ value }) => value)].filter((value) => value !== undefined);

/** The name of the function or class that makes a slot's initial value. */
export function makerNameOf(model: Model, slot: Slot): string | undefined {
  const initial = initialOf(model, slot);
  const made = initial && unwrap(initial);
  return made && 'callee' in made ? lastName(made.callee) : undefined;
}

export function isConstructorOf(fn: Node, root: Slot): boolean {
  if (root.kind !== 'instance') return false;
  const member = fn.parent;
  if (member?.type === T.MethodDefinition) return member.kind === 'constructor' && member.parent.parent === root.owner;
  return fn === root.owner && fn.type === T.FunctionDeclaration && /^[A-Z]/.test(fn.id?.name ?? '');
}

/** The type that a slot is annotated with. */
export function annotationOf(model: Model, slot: Slot): TSESTree.TypeNode | undefined {
  const declaration = slot.variable?.identifiers[0] ?? declarationOf(model, slot);
  const annotated = declaration?.type === T.TSParameterProperty ? bindingOf(declaration) : declaration;
  const annotation = annotated && 'typeAnnotation' in annotated ? annotated.typeAnnotation : undefined;
  return annotation?.type === T.TSTypeAnnotation ? annotation.typeAnnotation : undefined;
}

/** Whether other modules can name the variable's value: as an export of either format, or inside `module.exports = {}`. */
export function isExported(model: Model, variable: Variable): boolean {
  return (
    exportNamesOf(model, variable).length > 0 ||
    mentionsOf(model, variable).some((mention) => isExportedValue(model, mention))
  );
}

/** Whether an expression is handed to importers as it stands. */
export function isExportedValue(model: Model, value: Node): boolean {
  const user = userOf(value);
  if (user.type === T.ExportDefaultDeclaration || user.type === T.TSExportAssignment) return true;
  if (user.type === T.Property && user.parent.type === T.ObjectExpression) {
    return slotOfLiteral(model, user.parent) === exportsObject(model) || isExportedValue(model, user.parent);
  }
  const target =
    user.type === T.AssignmentExpression && unwrap(user.right) === unwrap(value) && slotOf(model, user.left);
  return target ? rootOf(target).kind === 'exports' : false;
}

/** Whether only this file can reach the slot by name: an unexported variable, `#x` or `private x`. */
export function isPrivate(model: Model, slot: Slot): boolean {
  if (slot.variable) return exportNamesOf(model, slot.variable).length === 0;
  const declaration = declarationOf(model, slot);
  const isMarked = declaration && 'accessibility' in declaration && declaration.accessibility === 'private';
  return isMarked === true || slot.name.startsWith('#');
}
