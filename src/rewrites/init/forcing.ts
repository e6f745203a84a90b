import type { Model } from '../../model/model.js';
import { baseOf, contains, type Node, T, unwrap } from '../../model/syntax.js';
import { isParameter, isReassigned, variableOf } from '../../model/variables.js';
import type { Filler } from './filler.js';

/** The part of a guard by which a caller asks for a fresh value: `if (rows && !force) return rows;` */
export interface Forcing {
  readonly operand: Node;
  /** The condition that holds for such a caller. */
  readonly test: string;
}

/** An argument or a property of one, perhaps negated or compared with a literal. */
function isSwitch(model: Model, node: Node): boolean {
  const bare = unwrap(node);
  if (bare.type === T.UnaryExpression) return bare.operator === '!' && isSwitch(model, bare.argument);
  if (bare.type === T.BinaryExpression)
    return /^[!=]==?$/.test(bare.operator) && bare.right.type === T.Literal && isSwitch(model, bare.left);
  const variable = /^[\w$?.]+$/.test(model.textOf(bare)) ? variableOf(model, baseOf(bare)) : undefined;
  return variable !== undefined && isParameter(variable) && !isReassigned(variable);
}

function negated(model: Model, node: Node): string {
  if (node.type === T.UnaryExpression) return model.textOf(node.argument);
  if (node.type !== T.BinaryExpression) return `!${model.textOf(unwrap(node))}`;
  const operator = (node.operator.startsWith('!') ? '=' : '!') + node.operator.slice(1);
  return `${model.textOf(node.left)} ${operator} ${model.textOf(node.right)}`;
}

export function forcingOf(model: Model, { route: { guard } }: Filler): Forcing | undefined {
  const operandsOf = (node: Node): Node[] =>
    node.type === T.LogicalExpression && node.operator === (guard.emptyIs ? '||' : '&&')
      ? [node.left, node.right].flatMap(operandsOf)
      : [node];
  const [operand, another] = operandsOf(guard.test).filter(
    (part) => !contains(part, guard.check.node) && isSwitch(model, part),
  );
  if (!operand || another || guard.branch.type !== T.IfStatement) return undefined;
  return { operand, test: guard.emptyIs ? model.textOf(operand) : negated(model, unwrap(operand)) };
}
