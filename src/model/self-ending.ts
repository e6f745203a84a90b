import { functionOf } from './calls.js';
import type { Model } from './model.js';
import { canPrecede, exits } from './order.js';
import { valuesHeldBy } from './declarations.js';
import { slotOf } from './slots.js';
import {
  asMethodCall,
  type Call,
  contains,
  functionAround,
  lastName,
  type Node,
  statementAround,
  T,
  unwrap,
} from './syntax.js';

/** Whether a call takes back what `taker` did with `handler`: through its result, or by naming the handler. */
function undoes(model: Model, call: Call, handler: Node, taker: Node): boolean {
  const isResult = (node: Node | undefined): boolean => {
    const slot = node && slotOf(model, node);
    return slot !== undefined && valuesHeldBy(model, slot).some((value) => unwrap(value) === taker);
  };
  const name = lastName(call.callee) ?? '';
  if (/^(?:disconnect|unsubscribe|dispose)$/.test(name) && isResult(asMethodCall(call)?.object)) return true;
  if (isResult(name === 'clearInterval' ? call.arguments[0] : call.callee)) return true;
  return (
    /^(?:\$?off|remove(?:Event)?Listener)$/.test(name) &&
    call.arguments.some((one) => functionOf(model, one) === handler)
  );
}

/** Whether a handler that gets to a place also ends its own subscription, so that the place runs once for each. */
export function endsItselfAt(model: Model, place: Node, handler: Node, taker: Node): boolean {
  return model.nodes(T.CallExpression, handler).some((call) => {
    const block = statementAround(call).parent;
    if (functionAround(call) !== handler || !block || !contains(block, place) || exits(statementAround(place)))
      return false;
    // One that comes after a wait lets others through meanwhile.
    const isInTime = canPrecede(call, place) || model.nodes(T.AwaitExpression, handler).length === 0;
    return isInTime && undoes(model, call, handler, taker);
  });
}
