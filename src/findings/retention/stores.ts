import { allWrites, type Write } from '../../model/accesses.js';
import { callSitesOf } from '../../model/calls.js';
import { annotationOf, isConstructorOf, makerNameOf } from '../../model/declarations.js';
import { lifetimeOf, runsOnce } from '../../model/lifetimes.js';
import { perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { importOf } from '../../model/modules.js';
import { objectOf, rootOf, type Slot } from '../../model/slots.js';
import { asMethodCall, type FunctionNode, type Node, T, unwrap, userOf } from '../../model/syntax.js';
import { isClear } from '../../model/values.js';
import { functionDeclaring } from '../../model/variables.js';

/** A write by which a function gives a long-lived slot something to hold strongly. */
export interface Store {
  readonly write: Write;
  readonly fn: FunctionNode;
  /** The variable or field that is reported: for an entry, its outermost collection. */
  readonly slot: Slot;
  /** `single` replaces the last value, `list` appends, and `keyed` replaces what was under the same key. */
  readonly shape: 'single' | 'list' | 'keyed';
  readonly value: Node;
}

export const collectionOf = (slot: Slot): Slot => {
  let outermost = slot;
  for (let at = slot; at.parent; at = at.parent) if (at.kind === 'entry') outermost = at.parent;
  return outermost;
};

/** Whether a slot lasts for the process, also as a variable of a factory that is called only while the module loads. */
export function isLongLived(model: Model, slot: Slot): boolean {
  const lifetime = lifetimeOf(model, slot);
  const { variable } = rootOf(slot);
  const factory = lifetime === 'closure' && variable ? functionDeclaring(variable) : undefined;
  if (!factory) return lifetime === 'process';
  return callSitesOf(model, factory).some(
    (call) => runsOnce(model, call) && userOf(call).type !== T.ExpressionStatement,
  );
}

/** Whether a slot is, or is part of, a weak collection or holder. */
export function isWeak(model: Model, slot: Slot | undefined): boolean {
  if (!slot) return false;
  const type = annotationOf(model, slot);
  return (
    /^(?:Weak(?:Map|Set|Ref|Listeners)|weakHolder)\d*$/.test(makerNameOf(model, slot) ?? '') ||
    (type && /^Weak/.test(model.textOf(type))) === true ||
    isWeak(model, slot.parent)
  );
}

/** What `list = [...list, x]` and `list = list.concat(x)` append, also when the result is trimmed. */
export function appendedBy(model: Model, { slot, value }: Write): Node | undefined {
  let grown = value && unwrap(value);
  const trim = grown && asMethodCall(grown);
  if (trim?.method === 'slice') grown = unwrap(trim.object);
  const concat = grown && asMethodCall(grown);
  if (concat?.method === 'concat' && objectOf(model, concat.object) === slot) return concat.call.arguments[0];
  if (grown?.type !== T.ArrayExpression) return undefined;
  const isOld = (part: Node | null): boolean =>
    part?.type === T.SpreadElement && objectOf(model, asMethodCall(part.argument)?.object ?? part.argument) === slot;
  return (grown.elements.some(isOld) && grown.elements.find((part) => !isOld(part))) || undefined;
}

/**
 * Every store into a slot that the project may show to last, in source order. What an imported object holds is for its
 * own module to release.
 */
export const possibleStoresIn = perModel((model): readonly Store[] =>
  allWrites(model).flatMap((write): Store[] => {
    const { fn, how, value } = write;
    if (!fn || !value || how === 'update' || isClear(write)) return [];
    if (['call', 'component'].includes(lifetimeOf(model, write.slot))) return [];
    const root = rootOf(write.slot);
    if (isConstructorOf(fn, root) || runsOnce(model, write.node) || isWeak(model, write.slot)) return [];
    const [name] = root.variable?.identifiers ?? [];
    if (name && importOf(model, name)) return [];
    const appended = how === 'assign' ? appendedBy(model, write) : undefined;
    const slot = collectionOf(write.slot);
    const shape = how === 'add' || appended ? 'list' : slot === write.slot ? 'single' : 'keyed';
    return slot.name === '' ? [] : [{ write, fn, slot, shape, value: appended ?? value }];
  }),
);

/** The stores into slots that the file itself shows to last. */
export const storesIn = perModel((model): readonly Store[] =>
  possibleStoresIn(model).filter(({ write }) => isLongLived(model, write.slot)),
);
