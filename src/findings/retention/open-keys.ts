import { invocationOf, slotHolding, usesOfFunction } from '../../model/calls.js';
import { isExported, isPrivate } from '../../model/declarations.js';
import type { Model } from '../../model/model.js';
import { bindingOf, parametersOf, positionOfParameter, typeOfParameter } from '../../model/parameters.js';
import { asMethodCall, callTaking, type FunctionNode, lastName, type Node, T, unwrap } from '../../model/syntax.js';
import { functionDeclaring, type Variable, variableOf, variablesIn } from '../../model/variables.js';
import { wordsOf } from '../../model/words.js';

/** Names for things of which a program knows only so many. */
const FEW =
  /^name$|\b(?:locale|lang|language|currency|zone|timezone|type|kind|level|mode|method|status|category|role|theme|region|provider|platform|encoding|scheme|namespace|feature|event|ctor|constructor|class|klass|(?:event|type|class|module|service|table|model|plugin|tag|tool|method) (?:name|id))$/;
const ITERATING = /^(?:forEach|map|flatMap|filter|reduce|some|every|then)$/;

const isFew = (name: string | undefined): boolean => FEW.test(wordsOf(name ?? ''));

/** Whether a type has only the values that the source lists. */
export function isFiniteType(model: Model, type: Node, depth = 0): boolean {
  if (type.type === T.TSUnionType) return type.types.every((member) => isFiniteType(model, member, depth));
  if (type.type !== T.TSTypeReference) {
    return (
      /^TS(?:LiteralType|(?:Boolean|Null|Undefined)Keyword|IndexedAccessType|ConstructorType)$/.test(type.type) ||
      /^(?:keyof|typeof)\b/.test(model.textOf(type))
    );
  }
  const declaration = variableOf(model, type.typeName)?.defs[0]?.node;
  if (declaration?.type === T.TSEnumDeclaration) return true;
  if (declaration?.type !== T.TSTypeAliasDeclaration) return isFew(model.textOf(type.typeName));
  return depth < 4 && isFiniteType(model, declaration.typeAnnotation, depth + 1);
}

/** The values that a parameter takes, when the file shows them all. */
function sourcesOf(model: Model, fn: FunctionNode, index: number): Node[] | undefined {
  const iteration = asMethodCall(callTaking(fn) ?? fn);
  if (iteration && ITERATING.test(iteration.method)) return [iteration.object];
  const slot = slotHolding(model, fn);
  if (!slot || !isPrivate(model, slot) || (slot.variable && isExported(model, slot.variable))) return undefined;
  const calls = usesOfFunction(model, fn).map(invocationOf);
  return calls.includes(undefined) ? undefined : calls.flatMap((call) => call?.arguments[index] ?? []);
}

/** Whether an expression can take ever new values, because it depends on what unseen callers pass. */
export function isOpenEnded(model: Model, expression: Node): boolean {
  const seen = new Set<Variable>();
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (isFew(lastName(unwrap(next)))) continue;
    for (const { variable, node } of variablesIn(model, next)) {
      const isFewPart = node.parent?.type === T.MemberExpression && isFew(lastName(node.parent));
      if (seen.has(variable) || isFewPart || isFew(variable.name) || !functionDeclaring(variable)) continue;
      seen.add(variable);
      pending.push(...variable.references.flatMap(({ writeExpr }) => writeExpr ?? []));
      const position = positionOfParameter(variable);
      const parameter = position && parametersOf(position.fn)[position.index];
      if (!position || !parameter) continue;
      const type = bindingOf(parameter).type === T.Identifier ? typeOfParameter(parameter) : undefined;
      if (type && isFiniteType(model, type)) continue;
      const sources = sourcesOf(model, position.fn, position.index);
      if (!sources) return true;
      pending.push(...sources);
    }
  }
  return false;
}
