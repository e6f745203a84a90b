import { type Write, writesInside } from '../../model/accesses.js';
import { isConstructorOf } from '../../model/declarations.js';
import type { Model } from '../../model/model.js';
import { instanceOf, objectOf, rootOf } from '../../model/slots.js';
import { asMethodCall, functionAround, type Node, T } from '../../model/syntax.js';
import { isFilledOnDemand } from '../state/visibility.js';

type Change = Pick<Write, 'node' | 'fn'>;

/** Where an instance changes after it is built, so that two of them drift apart. A lazy field or a memo is no change. */
export function changesOfInstance(model: Model, owner: Node): Change[] {
  const self = instanceOf(model, owner);
  const writes = writesInside(model, owner).filter(
    ({ slot }) => rootOf(slot) === self && !isFilledOnDemand(model, slot),
  );
  // A subject or a signal in a field.
  const signals = model.nodes(T.CallExpression, owner).flatMap((node) => {
    const call = node.arguments.length === 1 ? asMethodCall(node) : undefined;
    const isSignal = call && /^(?:next|set)$/.test(call.method) && objectOf(model, call.object)?.parent === self;
    return isSignal ? { node, fn: functionAround(node) } : [];
  });
  return [...writes, ...signals].filter(({ fn }) => fn && !isConstructorOf(fn, self));
}
