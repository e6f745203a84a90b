import { allWrites, readsOf, type Write } from '../../model/accesses.js';
import { classBuiltBy } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { labelOf } from '../../model/slots.js';
import { madeBy } from '../../model/stores.js';
import { contains, T } from '../../model/syntax.js';
import { originsOf } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { usesOfSlot } from '../../project/slot-uses.js';
import { evidenceOfRepeat, type Suspect } from '../state/suspect.js';

const BRANCHES = [T.IfStatement, T.ConditionalExpression, T.LogicalExpression];

/** `static get() { X.instance = new X(); return X.instance; }`, where nothing else has a use for the slot. */
export const findAlwaysRebuilt = (model: Model, project: Project): Suspect[] =>
  allWrites(model)
    .filter((write) => assignsOwnInstance(model, write) && isUnguardedGetter(model, write))
    .filter(({ slot, fn }) => fn && usesOfSlot(project, model, slot).every((use) => project.modelOf(use) === model))
    .map(({ node, slot }) => ({
      finding: { messageId: 'alwaysRebuilt', node, slot, data: { slot: labelOf(slot) } },
      ask: () => evidenceOfRepeat(originsOf(project, node), { node, says: 'this builds another' }),
    }));

function isUnguardedGetter(model: Model, { fn, slot }: Write): boolean {
  const reads = readsOf(model, slot);
  if (!fn || fn.params.length > 0 || reads.length === 0 || !reads.every((read) => contains(fn, read))) return false;
  return BRANCHES.every((type) => model.nodes(type, fn).length === 0);
}

/** `X.instance = new X()` */
function assignsOwnInstance(model: Model, write: Write): boolean {
  const { slot, node } = write;
  if (slot.parent?.kind !== 'static' || node.type !== T.AssignmentExpression || node.operator !== '=') return false;
  const made = madeBy(model, write);
  return made !== undefined && classBuiltBy(model, made) === slot.parent.owner;
}
