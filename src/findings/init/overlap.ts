import { writesOf } from '../../model/accesses.js';
import { isWaitedFor } from '../../model/once.js';
import { canPrecede } from '../../model/order.js';
import type { Slot } from '../../model/slots.js';
import { empties } from '../../model/stores.js';
import { functionAround, type Node, statementAround, T } from '../../model/syntax.js';
import { effectsIn } from '../../project/effects.js';
import { firstOrigin, type Origin, originsOf, overlaps, repeats } from '../../project/origins.js';
import { ownerOfSlot } from '../../project/owners.js';
import type { Project } from '../../project/project.js';
import { isInLibrary } from '../../project/roles.js';
import { importersOf } from '../../project/search.js';
import type { Step } from '../../project/witness.js';
import { type Evidence, evidenceFrom } from '../evidence.js';
import { runsOnFailure } from './failures.js';
import { endsBeforeServing } from './start-up.js';

const MOST_ORIGINS = 60;

/** What makes a function run for one and the same `slot`. */
export function originsFor(project: Project, fn: Node, slot: Slot | undefined): Origin[] {
  const origins: Origin[] = [];
  for (const origin of originsOf(project, fn, slot && ownerOfSlot(project, project.own, slot))) {
    if (origins.push(origin) === MOST_ORIGINS) break;
  }
  return origins;
}

/** Whether all that runs a function does so through a lock or a shared attempt, which mends its race. */
export const areSerial = (origins: readonly Origin[]): boolean =>
  origins.length > 0 && origins.every(({ isSerial }) => isSerial);

/** Whether a slot stays as start-up has filled it. */
export function staysFilled(project: Project, slot: Slot): boolean {
  const model = project.own;
  const resets = writesOf(model, slot).filter(
    (write) => write.fn && empties(model, write) && !runsOnFailure(model, write.node),
  );
  return (
    slot.kind !== 'entry' &&
    !resets.some(({ node }) =>
      firstOrigin(originsOf(project, node), (origin) => origin.kind !== 'open' && repeats(origin)),
    )
  );
}

/** Whether `first` is left running while the program goes on to `second`. */
function isLeftRunning(first: Origin, second: Origin): boolean {
  if (first.kind !== 'load' || first.steps.at(-1)?.node === second.steps.at(-1)?.node) return false;
  const fork = first.steps.findIndex(({ node }, index) => node !== second.steps[index]?.node);
  const isSameRun = second.kind === 'load' && fork > 0;
  if (!isSameRun && !['load', 'mount', 'effect'].includes(second.kind)) return false;
  const [own, other] = [first.steps[fork]?.node, second.steps[fork]?.node];
  const isSameCode =
    own &&
    other &&
    (functionAround(own) ?? statementAround(own).parent) === (functionAround(other) ?? statementAround(other).parent);
  if (isSameCode && !canPrecede(own, other)) return false;
  return first.steps.slice(fork).some(({ node }) => node.type === T.CallExpression && !isWaitedFor(node));
}

/** A script that nothing imports, and that neither serves nor loads the later caller, runs in a process of its own. */
function isOfSameProgram(project: Project, { kind, steps: [start] }: Origin, later: Evidence): boolean {
  const caller = typeof later === 'string' ? undefined : later[0];
  if (kind !== 'load' || !start || !caller) return true;
  const entry = project.modelOf(start.node);
  if (importersOf(project, entry.path).length > 0) return true;
  if (effectsIn(project, entry, undefined, entry.program).some(({ does }) => does === 'serves')) return true;
  return project.codebase?.graph.reaches([entry.path], project.modelOf(caller.node).path) ?? true;
}

function pairAmong(origins: readonly Origin[]): Step[] | undefined {
  for (const first of origins) {
    const [start, second] = [first.steps[0], origins.find((other) => isLeftRunning(first, other))];
    if (start && second)
      return [
        { ...start, says: 'a call at start-up is not waited for' },
        ...first.steps.slice(1),
        ...second.steps.slice(-1),
      ];
  }
  return undefined;
}

/** How two calls can be under way at once. With `canWarmUp`, a call that ends at start-up leaves none to race later. */
export function overlapAmong(project: Project, origins: readonly Origin[], canWarmUp: boolean): Evidence {
  const free = origins.filter(({ isSerial }) => !isSerial);
  const evidence = evidenceFrom(origins, overlaps);
  if (evidence === 'open' && isInLibrary(project)) return evidence;
  if (
    canWarmUp &&
    origins.some((origin) => endsBeforeServing(project, origin) && isOfSameProgram(project, origin, evidence))
  ) {
    return pairAmong(free.filter(({ kind }) => kind === 'load')) ?? 'latent';
  }
  if (typeof evidence !== 'string') return evidence;
  // Beside users in sight that do no harm, strangers are no evidence.
  return pairAmong(free) ?? (free.some(({ kind }) => kind !== 'open' && kind !== 'gesture') ? 'latent' : evidence);
}
