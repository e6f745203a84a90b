import { type Model, walk } from '../../model/model.js';
import { isWithin, type Slot, slotOf } from '../../model/slots.js';
import { callTaking, isFunction, type Node, T, unwrap } from '../../model/syntax.js';
import { valueOf, variableOf } from '../../model/variables.js';

/** Whether code names a slot or a part of it, leaving out functions that it merely defines. */
export function mentionsSlot(model: Model, node: Node, test: Slot | ((slot: Slot) => boolean)): boolean {
  let isFound = false;
  walk(model, unwrap(node), (child) => {
    if (isFound) return false;
    const isName =
      child.type === T.MemberExpression ||
      child.type === T.CallExpression ||
      (child.type === T.Identifier && variableOf(model, child) !== undefined);
    const named = isName ? [slotOf(model, child), slotOf(model, valueOf(model, child))] : [];
    isFound = named.some((slot) => slot && (typeof test === 'function' ? test(slot) : isWithin(slot, test)));
    return !isFunction(child) || child === node || callTaking(child) !== undefined;
  });
  return isFound;
}
