import { allWrites } from '../../model/accesses.js';
import { initialOf } from '../../model/declarations.js';
import type { Model } from '../../model/model.js';
import { routesTo } from '../../model/routes.js';
import { labelOf, slotOf } from '../../model/slots.js';
import { lastName, type Node, T, unwrap } from '../../model/syntax.js';
import { isConstant } from '../../model/values.js';
import { variableOf } from '../../model/variables.js';
import type { Finding } from '../finding.js';

function isSharedBuffer(model: Model, node: Node | undefined, depth = 0): boolean {
  if (!node || depth > 4) return false;
  if (/\bSharedArrayBuffer\b|\bworkerData\b/.test(model.textOf(node))) return true;
  const declared = variableOf(model, node)?.identifiers[0];
  const slot = slotOf(model, node);
  return (
    (declared !== undefined && model.textOf(declared).includes('SharedArrayBuffer')) ||
    isSharedBuffer(model, slot && initialOf(model, slot), depth + 1)
  );
}

/** `if (flags[0] === 0) { ...; flags[0] = 1; }` on memory that other threads see, without `Atomics`. */
export function findPlainSharedFlags(model: Model): Finding[] {
  if (!/\bSharedArrayBuffer\b|\bworkerData\b/.test(model.text)) return [];
  const guards = allWrites(model).flatMap((write) => {
    const made = write.slot.kind === 'entry' && write.slot.parent ? initialOf(model, write.slot.parent) : undefined;
    const view = made && unwrap(made);
    if (view?.type !== T.NewExpression || !/^(?:Big)?(?:Ui|I)nt\d+Array$/.test(lastName(view.callee) ?? '')) return [];
    const isFlag =
      write.key !== undefined && isConstant(write.key) && write.value !== undefined && isConstant(write.value);
    return isFlag && isSharedBuffer(model, view.arguments[0])
      ? routesTo(model, write)
          .map(({ guard }) => guard)
          .slice(-1)
      : [];
  });
  return [...new Set(guards)].map(({ check, slot }) => ({
    messageId: 'sharedMemory',
    node: check.node,
    slot,
    data: { slot: labelOf(slot) },
  }));
}
