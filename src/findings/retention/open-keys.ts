import { alternativesOf, type TypeNode, typeOfVariable } from '../../model/annotations.js';
import type { Model } from '../../model/model.js';
import { importOf } from '../../model/modules.js';
import { parameterPlace } from '../../model/origins.js';
import { asMethodCall, callTaking, type FunctionNode, type Node, T } from '../../model/syntax.js';
import { functionDeclaring, type Variable, variableOf, variablesIn } from '../../model/variables.js';
import { argumentsFor } from '../../project/callers.js';
import type { Project } from '../../project/project.js';
import { targetOf } from '../../project/search.js';
import { triggersOf } from '../../project/triggers.js';
import { isInOpenProduct } from './repeats.js';

const FINITE_TYPES =
  /^TS(?:(?:Literal|IndexedAccess|Constructor)Type|(?:Boolean|Null|Undefined)Keyword|Type(?:Operator|Query))$/;
const ITERATING = /^(?:forEach|map|flatMap|filter|reduce|some|every|then)$/;

/** The declaration of a type that is imported from another file of the project. */
function importedType(project: Project, model: Model, name: Node): Node | undefined {
  const imported = importOf(model, name);
  const path = imported && targetOf(project, model, imported.source);
  const home = path === undefined ? undefined : project.modelAt(path);
  const declarations = home ? [...home.nodes(T.TSEnumDeclaration), ...home.nodes(T.TSTypeAliasDeclaration)] : [];
  return declarations.find(({ id }) => id.name === imported?.name);
}

/** Whether a type has only the values that the source lists. */
export function isFiniteType(project: Project, type: TypeNode | undefined, depth = 0): boolean {
  if (!type || depth > 3) return false;
  const model = project.modelOf(type);
  return alternativesOf(model, type).every((member) => {
    if (member.type !== T.TSTypeReference) return FINITE_TYPES.test(member.type);
    const declared = importedType(project, model, member.typeName) ?? variableOf(model, member.typeName)?.defs[0]?.node;
    if (declared?.type === T.TSTypeAliasDeclaration) return isFiniteType(project, declared.typeAnnotation, depth + 1);
    return declared?.type === T.TSEnumDeclaration;
  });
}

/** The values that a parameter takes. Nothing where they come from a library or from strangers. */
function sourcesOf(project: Project, fn: FunctionNode, index: number): Node[] | undefined {
  const iteration = asMethodCall(callTaking(fn) ?? fn);
  if (iteration && ITERATING.test(iteration.method)) return [iteration.object];
  if (isInOpenProduct(project, fn.body)) return undefined;
  const triggers = triggersOf(project, fn);
  return triggers.every(({ runs }) => runs === 'call') ? argumentsFor(project, fn, index) : undefined;
}

const MOST_VARIABLES = 100;

/** Whether an expression can take ever new values, because it depends on a request, an event or what strangers pass. */
export function isOpenEnded(project: Project, expression: Node): boolean {
  const seen = new Set<Variable>();
  const pending = [expression];
  for (let next = pending.pop(); next && seen.size < MOST_VARIABLES; next = pending.pop()) {
    const model = project.modelOf(next);
    for (const { variable } of variablesIn(model, next)) {
      if (seen.has(variable) || !functionDeclaring(variable)) continue;
      seen.add(variable);
      if (isFiniteType(project, typeOfVariable(model, variable))) continue;
      pending.push(...variable.references.flatMap(({ writeExpr }) => writeExpr ?? []));
      const position = parameterPlace(variable);
      const sources = position ? sourcesOf(project, position.fn, position.index) : [];
      if (!sources) return true;
      pending.push(...sources);
    }
  }
  return false;
}
