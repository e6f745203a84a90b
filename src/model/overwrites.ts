import { type Write, writesOf } from './accesses.js';
import type { Model } from './model.js';
import { exits } from './order.js';
import { type Slot, slotOf } from './slots.js';
import { endOf, type Node, startOf, statementsIn, T } from './syntax.js';

/** Whether every way through a statement overwrites the slot or leaves. */
function overwrites(statement: Node | null | undefined, writes: readonly Write[]): boolean {
  if (statement?.type === T.ExpressionStatement) return writes.some(({ node }) => node === statement.expression);
  if (statement?.type === T.IfStatement) {
    return [statement.consequent, statement.alternate].every((arm) => exits(arm) || overwrites(arm, writes));
  }
  return statement?.type === T.BlockStatement && statement.body.some((inner) => overwrites(inner, writes));
}

/** Where the last statement starts that surely replaces a slot's value before `use`, if there is one. */
export function lastOverwrite(model: Model, slot: Slot, use: Node): number | undefined {
  const writes = writesOf(model, slot);
  if (writes.length === 0) return undefined;
  const conditions: string[] = [];
  // `if (list === SHARED) list = [...list]`, or a copy under the same condition as the use.
  const copiesInTime = (statement: Node): boolean => {
    if (statement.type !== T.IfStatement || !overwrites(statement.consequent, writes)) return false;
    const test = model.textOf(statement.test);
    const comparesIdentity = statement.test.type === T.BinaryExpression && slotOf(model, statement.test.left) === slot;
    return comparesIdentity || conditions.some((condition) => test.includes(condition) || condition.includes(test));
  };
  for (let at = use; at.parent; at = at.parent) {
    if (at.parent.type === T.IfStatement && at.parent.consequent === at) conditions.push(model.textOf(at.parent.test));
    const last = statementsIn(at.parent)?.findLast(
      (statement) => endOf(statement) <= startOf(use) && (overwrites(statement, writes) || copiesInTime(statement)),
    );
    if (last) return startOf(last);
  }
  return undefined;
}
