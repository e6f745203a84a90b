import { contains, type FunctionNode, type Node, T, type TSESTree } from './syntax.js';
import { functionDeclaring, isParameter, type Variable } from './variables.js';

/** A function's parameters as callers count them: without TypeScript's `this`. */
export const parametersOf = ({ params }: FunctionNode): readonly Node[] =>
  params[0]?.type === T.Identifier && params[0].name === 'this' ? params.slice(1) : params;

/** A parameter's name or pattern, without its modifiers and default. */
export function bindingOf(parameter: Node): Node {
  if (parameter.type === T.TSParameterProperty) return bindingOf(parameter.parameter);
  return parameter.type === T.AssignmentPattern ? parameter.left : parameter;
}

export function typeOfParameter(parameter: Node): TSESTree.TypeNode | undefined {
  const binding = bindingOf(parameter);
  const annotation = 'typeAnnotation' in binding ? binding.typeAnnotation : undefined;
  return annotation?.type === T.TSTypeAnnotation ? annotation.typeAnnotation : undefined;
}

/** The function that has the variable as a parameter, or as part of one, and that parameter's position. */
export function positionOfParameter(variable: Variable): { fn: FunctionNode; index: number } | undefined {
  const [name] = variable.identifiers;
  const fn = isParameter(variable) ? functionDeclaring(variable) : undefined;
  return fn && name && { fn, index: parametersOf(fn).findIndex((parameter) => contains(parameter, name)) };
}
