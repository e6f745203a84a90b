import { readsOf } from './accesses.js';
import { type Check, checksOf } from './checks.js';
import { perItem } from './memo.js';
import type { Model } from './model.js';
import { exits, firstYieldBetween } from './order.js';
import type { Slot } from './slots.js';
import {
  closest,
  contains,
  endOf,
  functionAround,
  type Node,
  startOf,
  statementsIn,
  T,
  userOf,
  wrapped,
} from './syntax.js';

type Test = Pick<Check, 'node' | 'read' | 'emptyIs'>;

/** `slot instanceof Class` and `slot?.anything` are falsy for an empty slot, whatever else they ask. */
function testImplyingFilled(read: Node): Test[] {
  const user = userOf(read);
  if (user.type === T.BinaryExpression && user.operator === 'instanceof') return [{ node: user, read, emptyIs: false }];
  const chain =
    user.type === T.MemberExpression &&
    user.optional &&
    user.object === read &&
    closest(user, (at) => at.type === T.ChainExpression);
  return chain ? [{ node: chain, read, emptyIs: false }] : [];
}

const testsOf = perItem((model, slot: Slot): Test[] => [
  ...checksOf(model, slot).filter(({ kind }) => ['falsy', 'nullish', 'null', 'undefined'].includes(kind)),
  ...readsOf(model, slot).flatMap(testImplyingFilled),
]);

/** Whether `node` runs only when a check has come out as filled, through `!`, `&&`, `||`, `?:`, `if` and early exits. */
function protects(check: Test, node: Node): boolean {
  let filledIs = !check.emptyIs;
  for (let test = check.node; ; test = userOf(test)) {
    const user = userOf(test);
    if (user.type === T.UnaryExpression && user.operator === '!') {
      filledIs = !filledIs;
    } else if (user.type === T.LogicalExpression && user.operator === (filledIs ? '&&' : '||')) {
      if (user.left === wrapped(test) && contains(user.right, node)) return true;
    } else if ((user.type === T.IfStatement || user.type === T.ConditionalExpression) && user.test === wrapped(test)) {
      const [filled, empty] = filledIs ? [user.consequent, user.alternate] : [user.alternate, user.consequent];
      const isLater = statementsIn(user.parent) && contains(user.parent, node) && startOf(node) >= endOf(user);
      return (filled && contains(filled, node)) === true || (isLater === true && exits(empty));
    } else {
      return false;
    }
  }
}

/** Whether the same function has found a slot filled on the way to `node`, with no yield point since. */
export function isKnownFilled(model: Model, slot: Slot, node: Node): boolean {
  const fn = functionAround(node);
  return testsOf(model, slot).some(
    (check) =>
      functionAround(check.node) === fn && protects(check, node) && !firstYieldBetween(model, check.read, node),
  );
}
