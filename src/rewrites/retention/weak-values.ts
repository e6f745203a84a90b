import { writesOf } from '../../model/accesses.js';
import { alternativesOf, isEmptyType } from '../../model/annotations.js';
import { guardsOf } from '../../model/guards.js';
import { isTypeScript, type Model } from '../../model/model.js';
import { childOf, labelOf, type Slot } from '../../model/slots.js';
import { methodCallOn, type Node, T, userOf } from '../../model/syntax.js';
import { type Edit, insertAfter, insertBefore } from '../edits.js';
import { refuse, type RewriteContext } from '../rewrite.js';
import { describe } from './uses.js';
import type { Collection } from './weak-collection.js';
import { firstUnguardedUse, requireWeakRef, type Weakening } from './weak-slot.js';

const isDiscarded = (node: Node): boolean => userOf(node).type === T.ExpressionStatement;

function editsForUse(model: Model, entry: Slot, reference: Node): Edit[] | undefined {
  const use = methodCallOn(reference);
  if (!use) return undefined;
  const { call, method } = use;
  const [, value] = call.arguments;
  if (method === 'delete' || method === 'clear') return isDiscarded(call) ? [] : undefined;
  if (method === 'set')
    return value && isDiscarded(call) ? [insertBefore(value, 'new WeakRef('), insertAfter(value, ')')] : undefined;
  if (method !== 'get' || firstUnguardedUse(model, undefined, call, isTypeScript(model) ? 'anywhere' : 'toCallers'))
    return undefined;
  const isFilledIfMissing = guardsOf(model, entry).some(({ fn }) =>
    writesOf(model, entry).some((write) => write.fn === fn && write.how === 'assign'),
  );
  return isFilledIfMissing ? undefined : [insertAfter(call, '?.deref()')];
}

/** A map from names to elements, which is only asked about one name at a time, holds a `WeakRef` for each. */
export function toWeakValues(context: RewriteContext, slot: Slot, { references, types }: Collection): Weakening {
  const { model } = context;
  const label = `\`${labelOf(slot)}\``;
  const entry = childOf(slot, undefined);
  requireWeakRef(context);
  const [, type] = types;
  if (isTypeScript(model) && (!type || alternativesOf(model, type).some(isEmptyType)))
    refuse(`the type of ${label} does not say that it holds only objects`);
  const edits = references.flatMap(
    (node) =>
      editsForUse(model, entry, node) ??
      refuse(`${describe({ model, node })} uses ${label} in a way that weak values cannot offer`),
  );
  return {
    edits: [...edits, ...(type ? [insertBefore(type, 'WeakRef<'), insertAfter(type, '>')] : [])],
    values: writesOf(model, entry).flatMap(({ value }) => value ?? []),
  };
}
