import { wordsInMarkup } from '../model/markup-words.js';
import type { Model } from '../model/model.js';
import { exportNamesOf } from '../model/modules.js';
import { exportsObject, slotOf, slotOfLiteral } from '../model/slots.js';
import {
  callTaking,
  functionAround,
  isClass,
  isFunction,
  keyOf,
  type Node,
  T,
  userOf,
  wrapped,
} from '../model/syntax.js';
import { mentionsOf, type Variable, variableOf } from '../model/variables.js';
import { isOpenExport } from './imports.js';
import { type Question, remembered } from './memo.js';
import type { Project } from './project.js';
import { conventionFor } from './roles.js';
import { importersOf } from './search.js';

/** The name under which an expression or declaration is exported as it stands. `*` is a CommonJS module as a whole. */
export function exportNameAt(model: Model, value: Node): string | undefined {
  const user = userOf(value);
  if (user.type === T.ExportDefaultDeclaration) return 'default';
  if (user.type === T.TSExportAssignment) return '*';
  if (user.type === T.Property && user.parent.type === T.ObjectExpression) {
    return slotOfLiteral(model, user.parent) === exportsObject(model) ? keyOf(user) : undefined;
  }
  const slot =
    user.type === T.AssignmentExpression && user.right === wrapped(value) ? slotOf(model, user.left) : undefined;
  if (slot?.kind === 'exports') return '*';
  return slot?.kind === 'property' && slot.parent?.kind === 'exports' ? slot.name : undefined;
}

/** The variable that a declaration or expression is put into. */
export function variableHolding(model: Model, value: Node): Variable | undefined {
  if (value.type === T.FunctionDeclaration || value.type === T.ClassDeclaration) {
    return value.id ? variableOf(model, value.id) : undefined;
  }
  const user = userOf(value);
  if (user.type === T.VariableDeclarator) return user.init === wrapped(value) ? variableOf(model, user.id) : undefined;
  return user.type === T.AssignmentExpression && user.right === wrapped(value)
    ? variableOf(model, user.left)
    : undefined;
}

const isHidden = (member: Node): boolean =>
  keyOf(member)?.startsWith('#') === true || ('accessibility' in member && member.accessibility === 'private');

/** What gives access to a value: its class or literal, the function that returns it, or an instance of it. */
function holdersOf(model: Model, value: Node): Node[] {
  const user = userOf(value);
  if (user.type === T.MethodDefinition || user.type === T.PropertyDefinition) {
    return isHidden(user) && keyOf(user) !== 'constructor' ? [] : [user.parent.parent];
  }
  if (user.type === T.Property) return user.value === wrapped(value) ? [user.parent] : [];
  if (user.type === T.ReturnStatement || (isFunction(user) && user.body === wrapped(value))) {
    return [functionAround(value) ?? []].flat();
  }
  if (user.type === T.AssignmentExpression && user.right === wrapped(value) && user.left.type === T.MemberExpression) {
    const holder = slotOf(model, user.left)?.parent;
    return [user, holder?.owner ?? holder?.variable?.identifiers[0] ?? []].flat();
  }
  const isCallee = 'callee' in user && user.callee === wrapped(value);
  if (isCallee) return user.type === T.NewExpression || isFunction(value) ? [user] : [];
  const isCarried = [T.LogicalExpression, T.ConditionalExpression, T.AssignmentExpression].includes(user.type);
  // At the top of a module, a call that takes a value is as a rule a wrapper around it.
  return isCarried || (callTaking(value) && !functionAround(value)) ? [user] : [];
}

function isPutOnGlobal(model: Model, value: Node): boolean {
  const user = userOf(value);
  return (
    user.type === T.AssignmentExpression && !functionAround(user) && slotOf(model, user.left)?.parent?.kind === 'global'
  );
}

export interface Offer {
  /** An export's name, or nothing for a global or a declaration that its file never uses. */
  readonly name: string | undefined;
  /** How many members and calls lie between the export and the value. */
  readonly depth: number;
}

/** The exports through which other files can get at a value. */
export function offersOf(model: Model, start: Node): Offer[] {
  const offers: Offer[] = [];
  const depths = new Map<Node, number>([[start, 0]]);
  for (const [value, depth] of depths) {
    const variable =
      variableHolding(model, value) ??
      (value.parent?.type === T.VariableDeclarator ? variableOf(model, value) : undefined);
    const names = [exportNameAt(model, value) ?? [], variable ? exportNamesOf(model, variable) : []].flat();
    offers.push(...names.map((name) => ({ name, depth })));
    const mentions = variable ? mentionsOf(model, variable) : [];
    const isUnused = mentions.every(
      (mention) => isClass(value) && value.range[0] <= mention.range[0] && mention.range[1] <= value.range[1],
    );
    if (
      variable &&
      names.length === 0 &&
      isUnused &&
      !functionAround(value) &&
      !wordsInMarkup(model).has(variable.name)
    )
      offers.push({ name: undefined, depth });
    if (isPutOnGlobal(model, value)) offers.push({ name: undefined, depth });
    for (const mention of mentions) if (!depths.has(mention)) depths.set(mention, depth);
    for (const holder of holdersOf(model, value)) {
      if (!depths.has(holder)) depths.set(holder, depth + (callTaking(value) === holder ? 0 : 1));
    }
  }
  return offers;
}

/** Whether strangers can get at a function, class or object, because the project has no users of what offers it. */
export const isOpen: Question<Node, boolean> = remembered(false, (project: Project, value: Node): boolean => {
  const model = project.modelOf(value);
  const offers = offersOf(model, value);
  return (
    offers.length > 0 &&
    offers.every(({ name }) =>
      name === undefined
        ? importersOf(project, model.path).length === 0
        : !conventionFor(project, model, name) && isOpenExport(project, model, name),
    )
  );
});
