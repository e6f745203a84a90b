import { readsOf, type Write, writesInside, writesOf } from '../../model/accesses.js';
import { type Guard, guardsOf, isNeeded } from '../../model/guards.js';
import type { Model } from '../../model/model.js';
import { ownGuardOf } from '../../model/routes.js';
import { labelOf } from '../../model/slots.js';
import { madeBy } from '../../model/stores.js';
import { callTaking, functionAround, type Node, T } from '../../model/syntax.js';
import { isGlobalNamed } from '../../model/variables.js';
import { classConstructedBy } from '../../project/callers.js';
import { slotLasts } from '../../project/lifetimes.js';
import { type Origin, originsOf, repeats } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { usesOfSlot } from '../../project/slot-uses.js';
import { allOf, type Evidence, evidenceFrom } from '../evidence.js';
import { guardedStores } from './attempts.js';
import type { Shape } from './shape.js';
import { at } from './stakes.js';
import { marksEnd } from './stuck-flags.js';

/**
 * An interval whose handle also says that it runs, and goes on saying so once it is cleared.
 *
 *     if (!timer) timer = setInterval(...);        clearInterval(timer);
 */
interface Ended {
  readonly guard: Guard;
  readonly start: Write;
  readonly stops: readonly Node[];
}

const isCallOf = (model: Model, node: Node | undefined, ...names: string[]): node is Node =>
  node?.type === T.CallExpression &&
  (isGlobalNamed(model, node.callee, ...names) || names.some((name) => model.textOf(node.callee) === `window.${name}`));

function endedIn(model: Model): Ended[] {
  return guardedStores(model).flatMap((start) => {
    const { slot } = start;
    if (slot.kind === 'entry' || !isCallOf(model, madeBy(model, start), 'setInterval')) return [];
    const guard = ownGuardOf(model, start);
    const isOnlyStore = writesOf(model, slot).every(
      (write) => write === start || !write.fn || classConstructedBy(write.fn),
    );
    const isAskedAlone = guardsOf(model, slot).every((other) => other.branch !== guard?.branch || isNeeded(other));
    const stops = readsOf(model, slot)
      .map(callTaking)
      .filter((call) => isCallOf(model, call, 'clearInterval', 'clearTimeout') && functionAround(call) !== start.fn);
    return guard && isOnlyStore && isAskedAlone && stops.length > 0 ? { guard, start, stops: stops as Node[] } : [];
  });
}

function evidenceFor(project: Project, { guard, start, stops }: Ended): Evidence {
  const model = project.own;
  const isShared = usesOfSlot(project, model, start.slot).some((use) => project.modelOf(use) !== model);
  if (isShared || !slotLasts(project, model, start.slot)) return 'latent';
  // What clears itself has done its job, and what is cleared as the program ends is not needed again.
  const isAsked = ({ kind, isOnce }: Origin): boolean =>
    !isOnce && ['gesture', 'request', 'effect', 'open'].includes(kind);
  const isForGood = (one: Node): boolean =>
    writesInside(model, functionAround(one) ?? one).some(({ slot }) => marksEnd(model, slot));
  for (const stop of stops.filter((one) => !isForGood(one))) {
    const asking = evidenceFrom(originsOf(project, stop), isAsked);
    if (asking === 'latent') continue;
    return allOf(
      () => asking,
      () => [at(stop, 'the timer is stopped, and its handle stays')],
      () => (evidenceFrom(originsOf(project, guard.fn ?? guard.branch), repeats) === 'latent' ? 'latent' : []),
      () => [at(guard.check.node, 'the next start takes it for running')],
    );
  }
  return 'latent';
}

export const endedShapes = (project: Project): Shape[] =>
  (project.own.text.includes('setInterval') ? endedIn(project.own) : []).map((ended) => {
    const { guard, start } = ended;
    return {
      finding: {
        messageId: 'neverRestarts',
        node: guard.check.node,
        slot: start.slot,
        data: { slot: labelOf(start.slot) },
      },
      evidence: () => evidenceFor(project, ended),
    };
  });
