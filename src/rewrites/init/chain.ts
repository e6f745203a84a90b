import { type Write, writesOf } from '../../model/accesses.js';
import type { Model } from '../../model/model.js';
import { isWaitedFor } from '../../model/once.js';
import { type Slot, slotOf } from '../../model/slots.js';
import { madeBy } from '../../model/stores.js';
import { asMethodCall, contains, type MethodCall, type Node, T, unwrap, userOf } from '../../model/syntax.js';
import { callsOf } from '../../project/callers.js';
import { usesOfSlot } from '../../project/slot-uses.js';
import { functionsBehind } from '../../project/values.js';
import { insertBefore } from '../edits.js';
import { folded } from '../fold.js';
import { refuse, type Rewrite, type RewriteContext } from '../rewrite.js';
import { shown } from '../survey.js';
import { siblingsAfter } from './statements.js';

/** The first link of `slot.then(a).then(b)`. */
function firstLinkOf(model: Model, chain: Node | undefined): MethodCall | undefined {
  const link = chain && asMethodCall(chain);
  return link && (slotOf(model, link.object) ? link : (firstLinkOf(model, link.object) ?? link));
}

/** What hands a job's outcome to whoever queued it: the store itself, or a `return` or `await` right after it. */
function handingOf(model: Model, write: Write): Node | undefined {
  const user = userOf(write.node);
  if (user.type !== T.ExpressionStatement) return write.node;
  const [next] = siblingsAfter(user);
  const handed =
    next?.type === T.ReturnStatement ? next.argument : next?.type === T.ExpressionStatement && next.expression;
  const value = handed && unwrap(handed);
  const promise = value && value.type === T.AwaitExpression ? unwrap(value.argument) : value;
  if (!promise || (promise === value && next?.type !== T.ReturnStatement)) return undefined;
  const isStored = write.value !== undefined && model.textOf(promise) === model.textOf(write.value);
  return isStored || slotOf(model, promise) === write.slot ? promise : undefined;
}

/**
 * Lets each job of `queue = queue.then(job)` run whatever became of the one before. A failure then reaches only the
 * caller that queued the job, so each caller has to wait for its own, and nobody for the chain as a whole.
 */
export function mendChain({ model, project }: RewriteContext, slot: Slot): Rewrite {
  const jobs = writesOf(model, slot).flatMap((write) => {
    const link = firstLinkOf(model, madeBy(model, write));
    return write.fn && link && model.textOf(link.object) !== 'Promise' ? { write, fn: write.fn, link } : [];
  });
  const accounted = jobs.flatMap(({ write, fn, link }) => {
    const [job] = link.call.arguments;
    if (link.method !== 'then' || !job || functionsBehind(project, job).some(({ params }) => params.length > 0))
      refuse('a job may take the result of the one before it');
    const handing = handingOf(model, write) ?? refuse('nothing waits for a job, so its failure would be lost');
    const dropper = callsOf(project, fn).find((call) => !isWaitedFor(call));
    if (dropper)
      refuse(`${shown(project.modelOf(dropper).path)} does not wait for its job, whose failure would be lost`);
    return [link.call, handing];
  });
  const isOwn = (use: Node): boolean =>
    project.modelOf(use) === model &&
    [...accounted, ...writesOf(model, slot).map(({ target }) => target)].some((part) => contains(part, use));
  if (jobs.length === 0 || !usesOfSlot(project, model, slot).every(isOwn))
    refuse('other code waits for the chain as a whole, and would miss a failure');
  const edits = jobs.map(({ link: { call, object } }) => {
    const name =
      call.callee.type === T.MemberExpression && !call.callee.optional
        ? call.callee.property
        : refuse('its chain may be missing');
    const gap =
      /\s*\.$/.exec(model.text.slice(object.range[1], name.range[0]))?.[0] ?? refuse('its chain is not written out');
    return insertBefore(name, `catch(() => undefined)${gap}`);
  });
  return { summary: 'Run each job even if the one before it failed.', edits: folded(project, model, edits) };
}
