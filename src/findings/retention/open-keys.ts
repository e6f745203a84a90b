import { alternativesOf, nameOfType, type TypeNode, typeOfVariable } from '../../model/annotations.js';
import { invocationOf, slotHolding, usesOfFunction } from '../../model/calls.js';
import { isExported, isPrivate } from '../../model/declarations.js';
import type { Model } from '../../model/model.js';
import { parameterPlace } from '../../model/origins.js';
import {
  asMethodCall,
  callOf,
  callTaking,
  type FunctionNode,
  lastName,
  type Node,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { functionDeclaring, type Variable, variableOf, variablesIn } from '../../model/variables.js';
import { wordsOf } from '../../model/words.js';

/** Names for things of which a program knows only so many. */
const FEW =
  /\b(?:locale|lang|language|currency|zone|timezone|type|kind|level|mode|method|status|category|role|theme|region|provider|backend|platform|encoding|scheme|namespace|feature|label|event|model|hint|ctor|constructor|class|klass|(?:app|type|module|service|model|plugin) id|(?<!(?:file|dir|path|user|host|domain|display|room|channel) )name)$/;
const FINITE_TYPES =
  /^TS(?:(?:Literal|IndexedAccess|Constructor)Type|(?:Boolean|Null|Undefined)Keyword|Type(?:Operator|Query))$/;
const ITERATING = /^(?:forEach|map|flatMap|filter|reduce|some|every|then)$/;

const isFew = (name: string | undefined): boolean => FEW.test(wordsOf(name ?? ''));

/** What is taken of a variable: `id` in `event.id`, and `event` itself in `event.trim()`. */
function nameOfPart(node: Node): string | undefined {
  const user = userOf(node);
  return user.type === T.MemberExpression && !user.computed && !callOf(user) ? nameOfPart(user) : lastName(node);
}

/** Whether a type has only the values that the source lists. */
export function isFiniteType(model: Model, type: TypeNode | undefined): boolean {
  const isFinite = (member: TypeNode): boolean => {
    if (member.type !== T.TSTypeReference) return FINITE_TYPES.test(member.type);
    return variableOf(model, member.typeName)?.defs[0]?.node.type === T.TSEnumDeclaration || isFew(nameOfType(member));
  };
  return type !== undefined && alternativesOf(model, type).every(isFinite);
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
      if (seen.has(variable) || isFew(nameOfPart(node)) || !functionDeclaring(variable)) continue;
      seen.add(variable);
      pending.push(...variable.references.flatMap(({ writeExpr }) => writeExpr ?? []));
      const position = parameterPlace(variable);
      if (!position || isFiniteType(model, typeOfVariable(model, variable))) continue;
      const sources = sourcesOf(model, position.fn, position.index);
      if (!sources) return true;
      pending.push(...sources);
    }
  }
  return false;
}
