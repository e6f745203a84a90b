import { membersNamed, readsOf } from '../../model/accesses.js';
import { nameOfFunction, slotHolding } from '../../model/calls.js';
import { declarationOf, isPrivate } from '../../model/declarations.js';
import { placeOf } from '../../model/file-roles.js';
import type { Model } from '../../model/model.js';
import { exportNamesOf, importOf, moduleFormatOf } from '../../model/modules.js';
import { parametersOf } from '../../model/parameters.js';
import { exportsObject, holderOfMember, rootOf, type Slot, slotOf } from '../../model/slots.js';
import {
  baseOf,
  type ClassNode,
  closest,
  functionAround,
  type FunctionNode,
  isClass,
  keyOf,
  type Node,
  startOf,
  T,
  type TSESTree,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { functionDeclaring, isGlobalNamed, mentionsOf, type Variable, variableOf } from '../../model/variables.js';
import { wordsInMarkup } from '../../model/markup-words.js';
import type { Place, Survey } from '../survey.js';
import { namesIndirectly } from '../references.js';

/** The uses of a function or class that are in sight. */
export interface Uses {
  readonly places: readonly Place[];
  /** Why there may be others. */
  readonly gap?: string | undefined;
}

const NEEDS_PROJECT = 'can be used from other files, which only `singletons fix` sees';

/** A place as a refusal names it: the function, where it has a name, with the file and line. */
export function describe({ model, node }: Place): string {
  const where = `${placeOf(model).name}:${String(model.text.slice(0, startOf(node)).split('\n').length)}`;
  const fn = functionAround(node);
  const names = [closest(node, isClass)?.id?.name, fn && nameOfFunction(model, fn)].filter(Boolean);
  return names.length > 0 ? `\`${names.join('.')}\` (${where})` : where;
}

/** The name under which this mention hands a value to importers, in either module format. */
function exportedBy(model: Model, mention: Node): string | undefined {
  const user = userOf(mention);
  if (user.type === T.ExportDefaultDeclaration) return 'default';
  if (user.type === T.Property) return holderOfMember(model, user) === exportsObject(model) ? keyOf(user) : undefined;
  const target = user.type === T.AssignmentExpression && user.right === mention ? slotOf(model, user.left) : undefined;
  if (target === exportsObject(model)) return '*';
  return target?.parent === exportsObject(model) ? target.name : undefined;
}

function withImporters(survey: Survey | undefined, model: Model, own: readonly Node[], names: string[]): Uses {
  const places = own.map((node) => ({ model, node }));
  if (names.length === 0) return { places };
  if (!survey) return { places, gap: NEEDS_PROJECT };
  return {
    places: [...places, ...names.flatMap((name) => survey.usesOfExport(model, name))],
    gap: names.some((name) => survey.isPublished(model, name)) ? 'is published' : undefined,
  };
}

function usesOfVariable(survey: Survey | undefined, model: Model, variable: Variable): Uses {
  const mentions = mentionsOf(model, variable).filter(({ parent }) => parent?.type !== T.ExportSpecifier);
  const names = [...exportNamesOf(model, variable), ...mentions.flatMap((mention) => exportedBy(model, mention) ?? [])];
  const own = mentions.filter((mention) => exportedBy(model, mention) === undefined);
  const uses = withImporters(survey, model, own, names);
  if (wordsInMarkup(model).has(variable.name)) return { ...uses, gap: 'may be used by the markup' };
  const isGlobal = !functionDeclaring(variable) && moduleFormatOf(model) === 'script';
  return isGlobal ? { ...uses, gap: 'may be used by other scripts' } : uses;
}

export function usesOfClass(survey: Survey | undefined, model: Model, owner: ClassNode): Uses {
  const user = userOf(owner);
  const name = user.type === T.VariableDeclarator ? user.id : owner.type === T.ClassDeclaration ? owner.id : undefined;
  const variable = name && variableOf(model, name);
  if (variable) return usesOfVariable(survey, model, variable);
  const exported = exportedBy(model, owner);
  return exported === undefined ? { places: [{ model, node: owner }] } : withImporters(survey, model, [], [exported]);
}

/** Whether `something.name` can be the method. With no types to go by, it is unless it is plainly something else. */
function mayBeMethod(survey: Survey | undefined, method: Slot, home: Model, { model, node }: Place): boolean {
  const slot = slotOf(model, node);
  if (slot === method) return true;
  const { object } = node as TSESTree.MemberExpression;
  const isDeclaredElsewhere = slot && declarationOf(model, slot) && unwrap(object).type !== T.ThisExpression;
  if (isDeclaredElsewhere && slot.parent?.kind === 'variable') return false;
  if (isGlobalNamed(model, object, 'window', 'document', 'process', 'console')) return false;
  if (model.path === home.path || survey?.dependsOn(model, home) !== false) return true;
  // A file that does not load the method's module can still be handed the object.
  return importOf(model, baseOf(object)) === undefined && !(slot && declarationOf(model, slot));
}

function offersAnything(survey: Survey, model: Model): boolean {
  const variables = model.scopes.scopes
    .filter(({ block }) => block === model.program)
    .flatMap((scope) => scope.variables);
  const names = ['default', '*', ...variables.flatMap((variable) => exportNamesOf(model, variable))];
  return names.some((name) => survey.isPublished(model, name));
}

function usesOfMethod(survey: Survey | undefined, home: Model, method: Slot): Uses {
  const isOpen = !isPrivate(home, method);
  const others = (isOpen ? (survey?.filesMentioning(method.name) ?? []) : []).filter(({ path }) => path !== home.path);
  const places = [home, ...others]
    .flatMap((model) => membersNamed(model, method.name).map((node) => ({ model, node })))
    .filter((place) => mayBeMethod(survey, method, home, place));
  const hidden = [home, ...others].find(
    (model) =>
      (namesIndirectly(model, method.name) || wordsInMarkup(model).has(method.name)) &&
      (model === home || survey?.dependsOn(model, home)),
  );
  if (hidden) return { places, gap: `may be used indirectly in ${placeOf(hidden).name}` };
  if (!isOpen) return { places };
  if (!survey) return { places, gap: NEEDS_PROJECT };
  const { owner } = rootOf(method);
  const builders = isClass(owner)
    ? usesOfClass(survey, home, owner).places.filter(({ node }) => userOf(node).type === T.NewExpression)
    : [];
  const isPublished = [home, ...builders.map(({ model }) => model)].some((model) => offersAnything(survey, model));
  return { places, gap: isPublished ? 'is published' : undefined };
}

/** Every expression in sight that stands for a function; for a constructor, for its class. */
export function usesAcrossFiles(survey: Survey | undefined, model: Model, fn: FunctionNode): Uses {
  const member = fn.parent;
  if (member.type === T.MethodDefinition && member.kind === 'constructor') {
    const uses = usesOfClass(survey, model, member.parent.parent);
    const isCallable = ({ node }: Place): boolean => userOf(node).type !== T.MemberExpression && !isInType(node);
    return { ...uses, places: uses.places.filter(isCallable) };
  }
  const slot = slotHolding(model, fn);
  if (slot?.variable) return usesOfVariable(survey, model, slot.variable);
  if (slot?.parent === exportsObject(model)) return withImporters(survey, model, readsOf(model, slot), [slot.name]);
  if (slot?.kind === 'property') return usesOfMethod(survey, model, slot);
  const exported = exportedBy(model, fn);
  return exported === undefined ? { places: [{ model, node: fn }] } : withImporters(survey, model, [], [exported]);
}

export const isInType = ({ parent }: Node): boolean =>
  [T.TSTypeReference, T.TSTypeQuery, T.TSQualifiedName, T.TSClassImplements].some((type) => type === parent?.type);

/** What a use passes for a parameter: the argument; nothing if it is left out; `unknown` if the use is no plain call. */
export function argumentAt({ node }: Place, fn: FunctionNode, index: number): Node | undefined | 'unknown' {
  const user = userOf(node);
  const assignsSetter = 'kind' in fn.parent && fn.parent.kind === 'set' && user.type === T.AssignmentExpression;
  if (assignsSetter) return user.right;
  const isCall =
    (user.type === T.CallExpression || user.type === T.NewExpression) && unwrap(user.callee) === unwrap(node);
  if (!isCall || parametersOf(fn)[index]?.type === T.RestElement) return 'unknown';
  const isSpread = user.arguments.slice(0, index + 1).some(({ type }) => type === T.SpreadElement);
  return isSpread ? 'unknown' : user.arguments[index];
}
