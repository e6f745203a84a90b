import { type Write, writesOf } from './accesses.js';
import { initialOf } from './declarations.js';
import { type Model } from './model.js';
import { slotOf, variableSlot } from './slots.js';
import { contains, endOf, functionAround, type Node, startOf, statementAround, T, unwrap } from './syntax.js';
import { isClear } from './values.js';
import { functionDeclaring, valueOf, variableOf } from './variables.js';
/** Like `valueOf`, and also through a local variable that was assigned in the statements leading up to `node`. */
export function latestValueOf(model: Model, node: Node): Node {
  const value = valueOf(model, node);
  const variable = variableOf(model, value);
  if (!variable || functionDeclaring(variable) !== functionAround(value)) return value;
  const latest = writesOf(model, variableSlot(model, variable)).findLast((write) => endOf(write) <= startOf(value));
  const isCertain = latest?.how === 'assign' && contains(statementAround(latest.node).parent ?? latest, value);
  return isCertain && latest.value ? latestValueOf(model, latest.value) : value;
}

/** The part of a store's right-hand side that is new: `make()` in `x = x || make()` and in `x = x ? x : make()`. */
export function freshPartOf(model: Model, { slot, value }: Write): Node | undefined {
  const whole = value && unwrap(value);
  if (whole?.type === T.LogicalExpression && slotOf(model, whole.left) === slot) return whole.right;
  if (whole?.type !== T.ConditionalExpression) return value;
  if (slotOf(model, whole.consequent) === slot) return whole.alternate;
  return slotOf(model, whole.alternate) === slot ? whole.consequent : value;
}

/** The expression that makes what a write stores. For destructuring, that is all that is taken apart. */
export function madeBy(model: Model, write: Write): Node | undefined {
  const part = freshPartOf(model, write) ?? (write.node.type === T.AssignmentExpression ? write.node.right : undefined);
  const made = part && latestValueOf(model, part);
  return made?.type === T.AssignmentExpression && made.operator === '=' ? latestValueOf(model, made.right) : made;
}

/** Like `isClear`, but `x = {}` fills a slot that did not start as a collection. */
export function empties(model: Model, write: Write): boolean {
  const isCollection = (node: Node | undefined): boolean =>
    node !== undefined && (unwrap(node).type === T.ObjectExpression || unwrap(node).type === T.ArrayExpression);
  return isClear(write) && (!isCollection(write.value) || isCollection(initialOf(model, write.slot)));
}
