import type { Model } from './model.js';
import { keyOf, type Node, T, type TSESTree } from './syntax.js';
import { type Variable, variableOf } from './variables.js';

export type TypeNode = TSESTree.TypeNode;

const declarationOfType = (model: Model, type: TypeNode): Node | undefined =>
  type.type === T.TSTypeReference ? variableOf(model, type.typeName)?.defs[0]?.node : undefined;

/** The members of a union as it is written, or the type itself. */
export const unionMembersOf = (type: TypeNode): TypeNode[] =>
  type.type === T.TSUnionType ? type.types.flatMap(unionMembersOf) : [type];

/** The members of a union, through this file's aliases and the constraints of type parameters. */
export function alternativesOf(model: Model, type: TypeNode | undefined, depth = 0): TypeNode[] {
  if (!type) return [];
  const declaration = declarationOfType(model, type);
  let inner: readonly TypeNode[] | undefined;
  if (type.type === T.TSUnionType) inner = type.types;
  else if (declaration?.type === T.TSTypeAliasDeclaration) inner = [declaration.typeAnnotation];
  else if (declaration?.type === T.TSTypeParameter && declaration.constraint) inner = [declaration.constraint];
  return inner && depth < 5 ? inner.flatMap((member) => alternativesOf(model, member, depth + 1)) : [type];
}

export const isEmptyType = ({ type }: TypeNode): boolean => type === T.TSNullKeyword || type === T.TSUndefinedKeyword;

/** The last name in `Name`, `Name<X>` or `Space.Name`. */
export function nameOfType(type: TypeNode): string | undefined {
  if (type.type !== T.TSTypeReference) return undefined;
  const name = type.typeName.type === T.TSQualifiedName ? type.typeName.right : type.typeName;
  return name.type === T.Identifier ? name.name : undefined;
}

export const typeArgumentsOf = (node: Node): readonly TypeNode[] =>
  ('typeArguments' in node ? node.typeArguments?.params : undefined) ?? [];

/** The members of a type literal, or of an interface of this file. */
export function membersOfType(model: Model, type: TypeNode): readonly TSESTree.TypeElement[] {
  if (type.type === T.TSTypeLiteral) return type.members;
  const declaration = declarationOfType(model, type);
  return declaration?.type === T.TSInterfaceDeclaration ? declaration.body.body : [];
}

export function typeOfProperty(model: Model, type: TypeNode | undefined, name?: string): TypeNode | undefined {
  const members = alternativesOf(model, type).flatMap((alternative) => membersOfType(model, alternative));
  const member = members.find((candidate) => name !== undefined && keyOf(candidate) === name);
  return member?.type === T.TSPropertySignature ? member.typeAnnotation?.typeAnnotation : undefined;
}

function typeOfPattern(model: Model, pattern: Node): TypeNode | undefined {
  const annotation = 'typeAnnotation' in pattern ? pattern.typeAnnotation : undefined;
  if (annotation?.type === T.TSTypeAnnotation) return annotation.typeAnnotation;
  const { parent } = pattern;
  if (parent?.type === T.AssignmentPattern || parent?.type === T.RestElement) return typeOfPattern(model, parent);
  if (parent?.type !== T.Property) return undefined;
  return typeOfProperty(model, typeOfPattern(model, parent.parent), keyOf(parent));
}

/** The type written for a variable or parameter, also for one that is destructured. */
export function typeOfVariable(model: Model, { identifiers: [name] }: Variable): TypeNode | undefined {
  return name && typeOfPattern(model, name);
}

export const isFunctionType = (model: Model, type: TypeNode | undefined): boolean =>
  alternativesOf(model, type).some(
    (member) => member.type === T.TSFunctionType || /^(?:Void)?Function$/.test(nameOfType(member) ?? ''),
  );
