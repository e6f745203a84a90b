import { methodCallsNamed, type Write, writesOf } from '../../model/accesses.js';
import { functionOf } from '../../model/calls.js';
import { isSwallowed, rethrows } from '../../model/catches.js';
import type { Model } from '../../model/model.js';
import { canPrecede, exits, isUnconditional, yieldsBetween } from '../../model/order.js';
import { functionsReachedFrom } from '../../model/reach.js';
import type { Slot } from '../../model/slots.js';
import {
  asMethodCall,
  callTaking,
  closest,
  contains,
  endOf,
  functionAround,
  isFunction,
  type Node,
  startOf,
  T,
} from '../../model/syntax.js';
import { classConstructedBy } from '../../project/callers.js';
import { isOnlyOnFailure, runsOnFailure } from './failures.js';
import { mentionsSlot } from './mentions.js';
import { canReject } from './rejections.js';

/** The write that says "in progress", and those that take it back. */
export interface Raising {
  readonly raise: Write;
  readonly lowerings: readonly Write[];
}

/** An `error` listener that leaves the flag up, on an emitter whose other listeners lower it. */
export function errorListenerKeeping(model: Model, { lowerings }: Raising): Node | undefined {
  const emitters = lowerings
    .map(({ fn }) => fn && asMethodCall(callTaking(fn) ?? fn))
    .map((on) => on && /^(?:on|once)$/.test(on.method) && model.textOf(on.object));
  if (!emitters.every(Boolean) || lowerings.some(({ node }) => runsOnFailure(model, node))) return undefined;
  return methodCallsNamed(model, 'on').find(({ call, object }) => {
    const [event, listener] = call.arguments;
    const fn = listener && functionOf(model, listener);
    if (!fn || event?.type !== T.Literal || event.value !== 'error' || !emitters.includes(model.textOf(object)))
      return false;
    return ![fn, ...functionsReachedFrom(model, [fn])].some((run) =>
      lowerings.some((lowering) => contains(run, lowering)),
    );
  })?.call;
}

/** Whether a `catch` or `finally` around a node has one of the lowerings. */
const isCovered = (node: Node, lowerings: readonly Write[], by: 'failure' | 'any end'): boolean =>
  closest(
    node,
    (at) =>
      isFunction(at) ||
      (at.type === T.TryStatement &&
        [at.finalizer, by === 'failure' ? at.handler : null].some(
          (part) => part && !contains(part, node) && lowerings.some((lowering) => contains(part, lowering)),
        )),
  )?.type === T.TryStatement;

/** Whether a failure is caught, and its function then goes on to a lowering. */
function goesOnToLower(model: Model, point: Node, lowerings: readonly Write[]): boolean {
  if (!isSwallowed(model, point)) return false;
  const statement = closest(
    point,
    (at) => at.type === T.TryStatement && at.handler !== null && contains(at.block, point),
  );
  if (statement?.type !== T.TryStatement || !statement.handler) return false;
  if (rethrows(model, statement.handler)) return goesOnToLower(model, statement, lowerings);
  return !exits(statement.handler.body) && lowerings.some((lowering) => startOf(lowering) >= endOf(statement));
}

/** `SOURCE.then(() => { busy = false; })` */
function sourceBefore({ fn }: Write): Node | undefined {
  const link = fn && asMethodCall(callTaking(fn) ?? fn);
  return link?.method === 'then' && link.call.arguments.length === 1 ? link.object : undefined;
}

/** The waits whose failure skips every place where the flag is lowered. */
export function waitsThatStick(model: Model, { raise, lowerings }: Raising): Node[] {
  if (lowerings.every(({ fn }) => fn === raise.fn)) {
    if (lowerings.every((lowering) => isOnlyOnFailure(model, lowering))) return [];
    return [...yieldsBetween(model, raise.node, lowerings.at(-1)?.node)].filter(
      (point) =>
        canReject(model, point) &&
        !isCovered(point, lowerings, 'failure') &&
        !goesOnToLower(model, point, lowerings) &&
        !lowerings.some(({ node }) => canPrecede(node, point)),
    );
  }
  const sources = lowerings.map(sourceBefore);
  if (!sources.every((source): source is Node => source !== undefined && functionAround(source) === raise.fn))
    return [];
  return sources.every((source) => canReject(model, source)) ? sources : [];
}

/** A flag that is only ever raised marks an end, after which nothing is meant to run again. */
export function marksEnd(model: Model, slot: Slot): boolean {
  const writes = writesOf(model, slot).filter(({ fn }) => !fn || !classConstructedBy(fn));
  return writes.length > 0 && writes.every(({ value }) => value && model.textOf(value) === 'true');
}

/**
 * An early exit that skips the lowering with which the work ends. The work may be an attempt that the slot holds.
 *
 *     busy = true; if (!rows) return; ...; busy = false;
 */
export function exitThatSticks(model: Model, { raise, lowerings }: Raising): Node | undefined {
  const last = lowerings.findLast((lowering) => !isOnlyOnFailure(model, lowering));
  const work = last?.fn;
  if (!last || !work || !raise.fn || (work !== raise.fn && !contains(raise, work))) return undefined;
  const isElsewhere = (lowering: Write): boolean =>
    lowering.fn !== work && !(contains(raise, lowering) && isOnlyOnFailure(model, lowering));
  const start = work === raise.fn ? endOf(raise) : startOf(work.body);
  if (lowerings.some(isElsewhere) || !isUnconditional(last.node, { range: [start, endOf(work.body)] }))
    return undefined;
  return model.nodes(T.ReturnStatement, { range: [start, startOf(last)] }).find((exit) => {
    const branch = closest(exit, (at) => at.type === T.IfStatement || at.type === T.CatchClause || isFunction(at));
    return (
      branch?.type === T.IfStatement &&
      functionAround(exit) === work &&
      !contains(branch, raise) &&
      (work !== raise.fn || canPrecede(raise.node, branch)) &&
      !isCovered(exit, lowerings, 'any end') &&
      !lowerings.some(({ node }) => canPrecede(node, exit)) &&
      !functionsReachedFrom(model, [branch]).has(work) &&
      !mentionsSlot(model, branch.test, (slot) => slot === raise.slot || marksEnd(model, slot))
    );
  });
}
