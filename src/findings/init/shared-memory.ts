import { allWrites, type Write } from '../../model/accesses.js';
import { initialOf } from '../../model/declarations.js';
import type { Model } from '../../model/model.js';
import { routesTo } from '../../model/routes.js';
import { labelOf, slotOf } from '../../model/slots.js';
import { lastName, type Node, T } from '../../model/syntax.js';
import { isConstant } from '../../model/values.js';
import { variableOf } from '../../model/variables.js';
import type { Finding } from '../finding.js';
import { storesConstant } from './attempts.js';
import { collectionOf } from './shapes.js';

const SHARED_MEMORY = /\bSharedArrayBuffer\b|\bworkerData\b/;
const MAX_ALIASES = 4;

function isSharedBuffer(model: Model, node: Node | undefined, depth = 0): boolean {
  if (!node || depth > MAX_ALIASES) return false;
  if (SHARED_MEMORY.test(model.textOf(node))) return true;
  const declared = variableOf(model, node)?.identifiers[0];
  if (declared && model.textOf(declared).includes('SharedArrayBuffer')) return true;
  const slot = slotOf(model, node);
  return isSharedBuffer(model, slot && initialOf(model, slot), depth + 1);
}

/** `flags[0] = 1`, where `flags = new Int32Array(sharedBuffer)`. */
function setsSharedFlag(model: Model, write: Write): boolean {
  const view = collectionOf(model, write.slot);
  if (view?.type !== T.NewExpression || !/^(?:Big)?(?:Ui|I)nt\d+Array$/.test(lastName(view.callee) ?? '')) return false;
  if (!write.key || !isConstant(write.key) || !storesConstant(write)) return false;
  return isSharedBuffer(model, view.arguments[0]);
}

/** `if (flags[0] === 0) { ...; flags[0] = 1; }` on memory that other threads see, without `Atomics`. */
export function findPlainSharedFlags(model: Model): Finding[] {
  if (!SHARED_MEMORY.test(model.text)) return [];
  const guards = allWrites(model)
    .filter((write) => setsSharedFlag(model, write))
    .flatMap((write) => routesTo(model, write).at(-1)?.guard ?? []);
  return [...new Set(guards)].map(({ check, slot }) => ({
    messageId: 'sharedMemory',
    node: check.node,
    slot,
    data: { slot: labelOf(slot) },
  }));
}
