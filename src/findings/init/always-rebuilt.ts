import { allWrites, type Write } from '../../model/accesses.js';
import { nameOfFunction } from '../../model/calls.js';
import { classBuiltBy } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { labelOf } from '../../model/slots.js';
import { madeBy } from '../../model/stores.js';
import { type FunctionNode, T } from '../../model/syntax.js';
import type { Finding } from '../finding.js';
import { isGetInstanceName } from './vocabulary.js';

const BRANCHES = [T.IfStatement, T.ConditionalExpression, T.LogicalExpression];

/** `static getInstance() { X.instance = new X(); return X.instance; }` with no guard in front of the store. */
export function findAlwaysRebuilt(model: Model): Finding[] {
  if (!/getInstance|\binstance\(/.test(model.text)) return [];
  return allWrites(model)
    .filter((write) => assignsOwnInstance(model, write) && isUnguardedGetter(model, write.fn))
    .map(({ node, slot }) => ({ messageId: 'alwaysRebuilt', node, slot, data: { slot: labelOf(slot) } }));
}

function isUnguardedGetter(model: Model, fn: FunctionNode | undefined): boolean {
  if (!fn || fn.params.length > 0 || !isGetInstanceName(nameOfFunction(model, fn))) return false;
  return BRANCHES.every((type) => model.nodes(type, fn).length === 0);
}

/** `X.instance = new X()` */
function assignsOwnInstance(model: Model, write: Write): boolean {
  const { slot, node } = write;
  if (slot.parent?.kind !== 'static' || node.type !== T.AssignmentExpression || node.operator !== '=') return false;
  const made = madeBy(model, write);
  return made !== undefined && classBuiltBy(model, made) === slot.parent.owner;
}
