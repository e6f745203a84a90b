import { type FunctionNode, type Node, T } from './syntax.js';

/** A function's parameters as callers count them: without TypeScript's `this`. */
export const parametersOf = ({ params }: FunctionNode): readonly Node[] =>
  params[0]?.type === T.Identifier && params[0].name === 'this' ? params.slice(1) : params;

/** A parameter's name or pattern, without its modifiers and default. */
export function bindingOf(parameter: Node): Node {
  if (parameter.type === T.TSParameterProperty) return bindingOf(parameter.parameter);
  return parameter.type === T.AssignmentPattern ? parameter.left : parameter;
}
