import { writesOf } from './accesses.js';
import type { Model } from './model.js';
import { parametersOf } from './parameters.js';
import { variableSlot } from './slots.js';
import { contains, type FunctionNode, isFunction, type Node, T, unwrap } from './syntax.js';
import { declaratorOf, functionDeclaring, initOf, isParameter, type Variable, variableOf } from './variables.js';

/** The operands that an expression hands on as they are: both arms of `a ? b : c`, the right of `a = b`. */
export function choicesOf(expression: Node): Node[] | undefined {
  const node = unwrap(expression);
  if (node.type === T.ConditionalExpression) return [node.consequent, node.alternate];
  if (node.type === T.LogicalExpression) return node.operator === '&&' ? [node.right] : [node.left, node.right];
  if (node.type === T.AssignmentExpression) return [node.right];
  return node.type === T.SequenceExpression ? node.expressions.slice(-1) : undefined;
}

/** Every expression that is assigned to a variable as a whole, its initialiser or default included. */
export function valuesGivenTo(model: Model, variable: Variable): Node[] {
  const pattern = variable.identifiers[0]?.parent;
  const first = pattern?.type === T.AssignmentPattern ? pattern.right : initOf(variable);
  const later = writesOf(model, variableSlot(model, variable)).flatMap(({ value }) => value ?? []);
  return first ? [first, ...later] : later;
}

/** For `for (const variable of collection)`: the collection. */
export function collectionBehind(variable: Variable): Node | undefined {
  const loop = declaratorOf(variable)?.parent.parent;
  return loop?.type === T.ForOfStatement && loop.left === declaratorOf(variable)?.parent ? loop.right : undefined;
}

/** The function that has a variable as a parameter, and the position of the argument that it is, or is part of. */
export function parameterPlace(variable: Variable): { fn: FunctionNode; index: number } | undefined {
  const [fn, name] = [functionDeclaring(variable), variable.identifiers[0]];
  if (!fn || !name || !isParameter(variable)) return undefined;
  return { fn, index: parametersOf(fn).findIndex((parameter) => contains(parameter, name)) };
}

/** What a value may be, through choices and local variables. A parameter is its own origin. */
export function originsOf(model: Model, expression: Node, seen = new Set<Variable>()): Node[] {
  const node = unwrap(expression);
  const variable = variableOf(model, node);
  if (!variable || !functionDeclaring(variable)) {
    return choicesOf(node)?.flatMap((choice) => originsOf(model, choice, seen)) ?? [node];
  }
  if (seen.has(variable)) return [];
  seen.add(variable);
  const given = valuesGivenTo(model, variable);
  const behind = given.flatMap((value) => (isFunction(value) ? value : originsOf(model, value, seen)));
  return isParameter(variable) || given.length === 0 ? [node, ...behind] : behind;
}
