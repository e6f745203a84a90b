import { calleeOf, functionOf } from './calls.js';
import { initialOf } from './declarations.js';
import type { Model } from './model.js';
import { childOf, instanceOf, objectOf, type Slot } from './slots.js';
import { asMethodCall, type Call, type FunctionNode, keyOf, type Node, T, unwrap } from './syntax.js';
import { valueOf } from './variables.js';

/** The slot that `Class.getInstance()` or a property of it stands for, also through a constant. */
export function lookedUpSlot(model: Model, expression: Node, depth = 0): Slot | undefined {
  const node = valueOf(model, expression);
  if (node.type === T.MemberExpression) {
    const object = depth < 8 ? lookedUpSlot(model, node.object, depth + 1) : undefined;
    return object && childOf(object, keyOf(node));
  }
  const lookup = asMethodCall(node);
  if (!lookup || lookup.call.arguments.length > 0) return undefined;
  if (lookup.method !== 'getInstance' && !model.settings.singletonMarkers.includes(lookup.method)) return undefined;
  const singleton = objectOf(model, lookup.object);
  if (singleton?.kind === 'static' && singleton.owner) return instanceOf(model, singleton.owner);
  return singleton && childOf(singleton, `${lookup.method}()`);
}

/** The function of this file that a call runs, also as `Class.getInstance().method()`. */
export function calleeThroughLookup(model: Model, call: Call): FunctionNode | undefined {
  const direct = calleeOf(model, call);
  const slot = direct || unwrap(call.callee).type !== T.MemberExpression ? undefined : lookedUpSlot(model, call.callee);
  const method = slot && initialOf(model, slot);
  return method ? functionOf(model, method) : direct;
}
