import { type Write, writesInside } from '../../model/accesses.js';
import { declarationOf, initialOf, isConstructorOf } from '../../model/declarations.js';
import type { Model } from '../../model/model.js';
import { containerAt } from '../../model/shared-objects.js';
import { instanceOf, objectOf, type Slot } from '../../model/slots.js';
import { asMethodCall, functionAround, type Node, T } from '../../model/syntax.js';
import { isFilledOnDemand } from '../state/visibility.js';

type Change = Pick<Write, 'node' | 'fn'>;

/** Where an instance changes after it is built, so that two of them drift apart. A lazy field or a memo is no change. */
export function changesOfInstance(model: Model, owner: Node): Change[] {
  const self = instanceOf(model, owner);
  // What is done to an injected or imported object is that object's business.
  const isOwn = (slot: Slot | undefined): boolean => {
    if (slot?.parent !== self) return slot !== undefined && isOwn(slot.parent);
    const initial = initialOf(model, slot);
    return initial !== undefined && containerAt(model, initial, []) !== undefined;
  };
  const writes = writesInside(model, owner).filter(
    ({ slot }) => (slot.parent === self || isOwn(slot)) && !isFilledOnDemand(model, slot),
  );
  // A subject or a signal in a field.
  const signals = model.nodes(T.CallExpression, owner).flatMap((node) => {
    const call = node.arguments.length === 1 ? asMethodCall(node) : undefined;
    const field = call && /^(?:next|set)$/.test(call.method) ? objectOf(model, call.object) : undefined;
    const isSignal = field?.parent === self && declarationOf(model, field)?.type === T.PropertyDefinition;
    return isSignal ? { node, fn: functionAround(node) } : [];
  });
  return [...writes, ...signals].filter(({ fn }) => fn && !isConstructorOf(fn, self));
}
