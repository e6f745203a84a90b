import { allWrites, membersNamed, readsOf } from '../../model/accesses.js';
import { isExported, isPrivate } from '../../model/declarations.js';
import { decoratorsOf } from '../../model/decorators.js';
import { isComponentClass, isComponentOptions } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { importedModules } from '../../model/modules.js';
import { slotOf, variableSlot } from '../../model/slots.js';
import { closest, isClass, keyOf, type Node, T, type TSESTree, unwrap, userOf, wrapped } from '../../model/syntax.js';
import { initOf, mentionsOf, valueOf, variableOf } from '../../model/variables.js';
import type { Project } from '../../project/project.js';
import { importersOf, targetOf } from '../../project/search.js';

/** Whether a value is only asked if it is there. */
export function isTested(read: Node): boolean {
  const user = userOf(read);
  if (user.type === T.LogicalExpression)
    return (user.operator === '&&' && user.left === wrapped(read)) || isTested(user);
  if ('test' in user) return user.test === wrapped(read);
  return user.type === T.UnaryExpression || user.type === T.BinaryExpression;
}

export const isDependency = (read: Node): boolean => {
  const list = userOf(read);
  return list.type === T.ArrayExpression && list.parent.type === T.CallExpression && list.parent.arguments[1] === list;
};

/** What is given a value: the left side of an assignment, a declared name or a field. */
export function targetGiven(value: Node): Node | undefined {
  const user = userOf(value);
  if (user.type === T.VariableDeclarator) return user.id;
  if (user.type === T.PropertyDefinition) return user;
  return user.type === T.AssignmentExpression && userOf(user).type === T.ExpressionStatement ? user.left : undefined;
}

const INHERITS = /\bextends\b|\bmixins\b/i;

/** Whether a base class, a mixin or an heir in another file may use a member. */
function isSharedWithKin(project: Project, model: Model, key: string): boolean {
  const textOf = (path: string): string => project.codebase?.files.textOf(path) ?? '';
  const above = INHERITS.test(model.text)
    ? [...importedModules(model)].flatMap((specifier) => targetOf(project, model, specifier) ?? [])
    : [];
  const below = importersOf(project, model.path).filter((path) => INHERITS.test(textOf(path)));
  return [...above, ...below].map(textOf).some((text) => text.includes(`this.${key}`) || text.includes('this['));
}

/** The reads of a member of `this`, by its name: in Vue, hooks and `methods` are different literals and one object. */
function readsOfField(project: Project, model: Model, field: Node): Node[] | undefined {
  const key = keyOf(field);
  const owner = closest(field, (at) => isClass(at) || isComponentOptions(at));
  // A further decorator can go through all fields, as `@AutoUnsubscribe()` does.
  if (key === undefined || !owner || decoratorsOf(owner).length > 1 || model.text.includes('this[')) return undefined;
  const isTaken = ({ properties }: TSESTree.ObjectPattern): boolean => properties.some((part) => keyOf(part) === key);
  if (model.nodes(T.ObjectPattern).some(isTaken)) return undefined;
  const slot = slotOf(model, field);
  const isHidden =
    (slot !== undefined && isPrivate(model, slot)) || ('accessibility' in field && field.accessibility === 'private');
  if (!isHidden && ((isClass(owner) && !isComponentClass(owner)) || isSharedWithKin(project, model, key)))
    return undefined;
  const written = new Set(allWrites(model).flatMap(({ node }) => ('left' in node ? unwrap(node.left) : [])));
  return membersNamed(model, key).filter((member) => !written.has(member) && keyOf(unwrap(member.object)) !== '$refs');
}

/** Every read of what a value is put into: a variable, a ref or a field of a component. Nothing if some may be unseen. */
export function readsOfHolder(project: Project, target: Node): readonly Node[] | undefined {
  const [model, node] = [project.modelOf(target), unwrap(target)];
  if (node.type === T.PropertyDefinition) return node.static ? undefined : readsOfField(project, model, node);
  if (node.type === T.MemberExpression && valueOf(model, node.object).type === T.ThisExpression)
    return readsOfField(project, model, node);
  const variable = variableOf(model, node.type === T.MemberExpression ? node.object : node);
  if (!variable || isExported(model, variable)) return undefined;
  if (node.type !== T.MemberExpression) return readsOf(model, variableSlot(model, variable));
  const [slot, key] = [slotOf(model, node), keyOf(node)];
  const isRef = (key === 'current' || key === 'value') && initOf(variable)?.type === T.CallExpression;
  const staysHere = mentionsOf(model, variable).every((one) => keyOf(userOf(one)) === key || isDependency(one));
  return slot && isRef && staysHere ? readsOf(model, slot) : undefined;
}
