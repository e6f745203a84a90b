import { allWrites } from '../../model/accesses.js';
import { isTestFile } from '../../model/file-roles.js';
import { groupBy } from '../../model/memo.js';
import { firstYieldBetween } from '../../model/order.js';
import { isWithin, labelOf } from '../../model/slots.js';
import { startOf } from '../../model/syntax.js';
import { remembered } from '../../project/memo.js';
import { originsOf, overlaps } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { type Evidence, evidenceFrom } from '../evidence.js';
import type { Finder } from '../finding.js';
import { evidenceOfLeak } from './leaks.js';
import { mayServe } from './serving.js';
import { storesIn } from './shared-stores.js';
import { endingAt, reportable, type Suspect } from './suspect.js';

const MESSAGES = {
  assign: 'sharedSlot',
  merge: 'sharedSlot',
  add: 'sharedSlot',
  settings: 'sharedSettings',
  account: 'sharedSettings',
  answer: 'sharedCache',
};

/** `process.env.X = a; await work(); process.env.X = b` */
function findToggledEnvironment(project: Project): Suspect[] {
  const writes = allWrites(project.own).filter(
    ({ slot, fn }) =>
      fn && slot.kind === 'property' && slot.parent && labelOf(slot.parent) === 'globalThis.process.env',
  );
  return writes
    .filter((write) =>
      writes.some(
        ({ slot, fn, node }) =>
          slot === write.slot && fn === write.fn && firstYieldBetween(project.own, write.node, node),
      ),
    )
    .map(({ node, slot }) => {
      const ask = (): Evidence => {
        const evidence = evidenceFrom(
          originsOf(project, node),
          (origin) => origin.kind === 'request' && overlaps(origin),
        );
        return endingAt(evidence, { node, says: 'this sets it for the whole process' });
      };
      return { finding: { messageId: 'toggled', node, slot, data: { slot: `process.env.${slot.name}` } }, ask };
    });
}

function findLeaks(project: Project): Suspect[] {
  return (mayServe(project) ? storesIn(project) : []).flatMap((store) => {
    const [evidence, { node, slot, target, how }] = [evidenceOfLeak(project, store), store];
    if (!evidence) return [];
    const data = { slot: slot ? labelOf(slot) : project.own.textOf(target) };
    return { finding: { messageId: MESSAGES[how], node, slot, data }, ask: () => evidence };
  });
}

const suspectsIn = remembered([], (project: Project): readonly Suspect[] =>
  isTestFile(project.own) ? [] : [...findToggledEnvironment(project), ...findLeaks(project)],
);

export const findSharedRequestState: Finder = (model, switches, project) => {
  const found = reportable(project, switches, suspectsIn(project, model)).sort(
    (a, b) => startOf(a.node) - startOf(b.node),
  );
  // A part of what is reported is the same fault.
  const wholes = found.filter(
    ({ slot }) => !found.some((other) => slot?.parent && other.slot && isWithin(slot.parent, other.slot)),
  );
  return [...groupBy(wholes, ({ slot, data }) => slot ?? data.slot).values()].flatMap((group) => group.slice(0, 1));
};
