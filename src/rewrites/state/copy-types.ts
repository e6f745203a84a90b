import { membersNamed } from '../../model/accesses.js';
import { alternativesOf, membersOfType, nameOfType, typeOfVariable } from '../../model/annotations.js';
import { annotationOf } from '../../model/declarations.js';
import type { Model } from '../../model/model.js';
import { keyOf, type Node, T, unwrap, userOf, wrapped } from '../../model/syntax.js';
import { initOf, variableOf } from '../../model/variables.js';
import { refuse } from '../rewrite.js';
import type { Change } from './changes.js';
import type { Container } from './containers.js';
import type { Shared } from './shared-object.js';

/** Whether the type checker agrees that a spread may lack a key. It rejects a property that a later spread surely sets. */
function mayLack(model: Model, spread: Node, key: string): boolean {
  const value = unwrap(spread);
  if (value.type === T.LogicalExpression) return value.operator === '&&' || mayLack(model, value.right, key);
  if (value.type === T.ObjectExpression) return value.properties.every((part) => (keyOf(part) ?? key) !== key);
  const variable = variableOf(model, value);
  if (!variable) return false;
  const [name] = variable.identifiers;
  const type = typeOfVariable(model, variable);
  const first = name?.parent.type === T.AssignmentPattern ? name.parent.right : initOf(variable);
  if (!type)
    return (
      first !== undefined && unwrap(first) === first && first.type === T.ObjectExpression && mayLack(model, first, key)
    );
  return (
    name?.optional === true ||
    (first?.type === T.ObjectExpression && first.properties.length === 0) ||
    alternativesOf(model, type).every((alternative) => {
      const members = membersOfType(model, alternative);
      const member = members.find((each) => keyOf(each) === key);
      if (member) return 'optional' in member && member.optional;
      const isLoose = alternative.type.endsWith('Keyword') || /^(?:Deep)?Partial$/.test(nameOfType(alternative) ?? '');
      return isLoose || alternative.type === T.TSTypeLiteral;
    })
  );
}

/** `options.retry!`, `options.retry?.count` and `if (options.retry)` show a property that its type calls optional. */
const seemsOptional = (member: Node): boolean => {
  const user = userOf(member);
  if (user.type === T.MemberExpression) return user.optional || wrapped(member) !== member;
  return /^(?:If|Logical|Conditional|Unary|Binary)/.test(user.type) || wrapped(member) !== member;
};

/** Refuses a copy whose type would differ from the original's. */
export function refuseLostTypes(model: Model, { home, slot, value }: Shared, change: Change, changed: Container): void {
  const { source, mutation } = change;
  const [key] = source.path;
  const isOverridden = (part: Node): boolean =>
    key !== undefined && part.type === T.SpreadElement && !mayLack(model, part.argument, key);
  if (source.later?.some(isOverridden)) refuse(`the type of a later spread may always have \`${key ?? ''}\``);
  const type =
    (slot && annotationOf(home, slot)) ?? (value.type === T.TSAsExpression ? value.typeAnnotation : undefined);
  if (!type) return;
  const isTable = alternativesOf(home, type).some(
    (each) =>
      nameOfType(each) === 'Record' || membersOfType(home, each).some((member) => member.type === T.TSIndexSignature),
  );
  const mayBeTuple =
    changed.kind === 'array' && (mutation.node.type !== T.CallExpression || home.nodes(T.TSTupleType).length > 0);
  const isOptional = source.path.some((name) => membersNamed(model, name).some(seemsOptional));
  if ((isTable && key !== undefined) || mayBeTuple || isOptional) refuse('a copy would not have the declared type');
}
