import { allWrites, type Write, writesOf } from '../../model/accesses.js';
import { isCaught } from '../../model/catches.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { isWaitedFor } from '../../model/once.js';
import { labelOf, type Slot, slotOf } from '../../model/slots.js';
import { latestValueOf, madeBy } from '../../model/stores.js';
import { asMethodCall, type Node, T } from '../../model/syntax.js';
import { isChainMethod } from '../../model/values.js';
import { classConstructedBy } from '../../project/callers.js';
import { type Effect, effectsIn } from '../../project/effects.js';
import type { Project } from '../../project/project.js';
import { functionsBehind } from '../../project/values.js';
import type { Evidence } from '../evidence.js';
import { evidenceOfRejection } from './retries.js';
import type { Shape } from './shape.js';
import { failureIn } from './stakes.js';

/** The callbacks of `slot.then(a).then(b)`. Nothing if it starts elsewhere, or if a link handles a rejection. */
function jobsChainedTo(model: Model, slot: Slot, chain: Node): Node[] | undefined {
  const node = latestValueOf(model, chain);
  if (node.type === T.LogicalExpression) return jobsChainedTo(model, slot, node.left);
  if (slotOf(model, node) === slot) return [];
  const link = asMethodCall(node);
  if (!link || (link.method !== 'then' && link.method !== 'finally') || link.call.arguments.length !== 1)
    return undefined;
  const earlier = jobsChainedTo(model, slot, link.object);
  return earlier && link.method === 'then' ? [...earlier, ...link.call.arguments] : earlier;
}

/** What the jobs do that their promise waits for, and that nothing in them catches. */
const risksOf = (project: Project, jobs: readonly Node[]): Effect[] =>
  jobs
    .flatMap((job) => functionsBehind(project, job))
    .flatMap((fn) => {
      const model = project.modelOf(fn);
      const isHeard = (call: Node): boolean => !isChainMethod(asMethodCall(call)?.method) && !isCaught(model, call);
      return effectsIn(project, model, fn, fn, isHeard);
    })
    .filter(({ calls, isUnheard }) => !isUnheard && calls.every(isWaitedFor));

function jobsStoredBy(model: Model, write: Write): Node[] {
  const made = write.how === 'assign' ? madeBy(model, write) : undefined;
  return (made && jobsChainedTo(model, write.slot, made)) ?? [];
}

/** `queue = queue.then(job)`, where nothing else is ever stored: one rejection is handed down the chain for good. */
export function chainShapes(project: Project): Shape[] {
  const model = project.own;
  if (!model.text.includes('.then(')) return [];
  return allWrites(model).flatMap((write): Shape[] => {
    const { slot, node, fn } = write;
    const jobs = jobsStoredBy(model, write);
    if (!fn || jobs.length === 0 || ['call', 'closure'].includes(lifetimeOf(model, slot))) return [];
    const startsAfresh = (other: Write): boolean =>
      other.fn !== undefined && !classConstructedBy(other.fn) && jobsStoredBy(model, other).length === 0;
    if (writesOf(model, slot).some(startsAfresh)) return [];
    const evidence = (): Evidence =>
      evidenceOfRejection(project, failureIn(risksOf(project, jobs)) ?? 'latent', [fn], slot);
    const isSound = (): boolean => risksOf(project, jobs).length === 0;
    return [{ finding: { messageId: 'chained', node, slot, data: { slot: labelOf(slot) } }, evidence, isSound }];
  });
}
