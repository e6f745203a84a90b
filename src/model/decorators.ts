import { lastName, type Node, T, type TSESTree } from './syntax.js';

/** The decorators of a class, member or parameter. Not every parser gives the field. */
export const decoratorsOf = (node: Node): readonly TSESTree.Decorator[] =>
  (node as { decorators?: TSESTree.Decorator[] | null }).decorators ?? [];

export const isDecorated = (node: Node): boolean => decoratorsOf(node).length > 0;

/** `Name` in both `@Name` and `@Name(options)`. */
export const decoratorCallee = ({ expression }: TSESTree.Decorator): Node =>
  expression.type === T.CallExpression ? expression.callee : expression;

export const decoratorName = (decorator: TSESTree.Decorator): string => lastName(decoratorCallee(decorator)) ?? '';
