import type { Model } from './model.js';
import { isFunction, type Node, T, unwrap } from './syntax.js';
import { isUndefined } from './values.js';
import { isGlobalNamed, isReassigned, variableOf } from './variables.js';

/** What a literal or an empty collection evaluates, with `null` for a hole. Nothing for any other expression. */
function partsOfLiteral(model: Model, node: Node, collections: string[]): readonly (Node | null)[] | undefined {
  switch (node.type) {
    case T.Literal:
      return [];
    case T.ArrayExpression:
      return node.elements;
    case T.ObjectExpression:
      return node.properties;
    case T.Property:
      return node.computed ? undefined : [node.value];
    case T.NewExpression:
      return node.arguments.length === 0 && isGlobalNamed(model, node.callee, ...collections) ? [] : undefined;
    default:
      if (!isUndefined(node)) return undefined;
      return node.type === T.UnaryExpression ? [node.argument] : [];
  }
}

/** A literal with nothing in it that could be different, or do anything, at another place or time. */
export function isFixedLiteral(model: Model, expression: Node): boolean {
  const node = unwrap(expression);
  const parts = node.type === T.UnaryExpression ? [node.argument] : partsOfLiteral(model, node, ['Map', 'Set']);
  return parts?.every((part) => part !== null && isFixedLiteral(model, part)) === true;
}

/** Whether evaluating a node neither changes anything nor reads anything that other code could change. */
export function isInert(model: Model, expression: Node | null | undefined): boolean {
  if (!expression) return true;
  const node = unwrap(expression);
  if (isFunction(node) || node.type === T.ThisExpression) return true;
  if (node.type === T.VariableDeclaration) return node.declarations.every((part) => isInert(model, part));
  if (node.type === T.VariableDeclarator) return node.id.type === T.Identifier && isInert(model, node.init);
  const variable = variableOf(model, node);
  if (variable) return !isReassigned(variable);
  return (
    partsOfLiteral(model, node, ['Map', 'Set', 'WeakMap', 'WeakSet'])?.every((part) => isInert(model, part)) === true
  );
}
