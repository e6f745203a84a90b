import { rethrows } from '../../model/catches.js';
import { isWaitedFor } from '../../model/once.js';
import { isUnconditional } from '../../model/order.js';
import {
  closest,
  contains,
  endOf,
  functionAround,
  isFunction,
  methodCallOn,
  type Node,
  type Span,
  startOf,
  T,
} from '../../model/syntax.js';
import { effectsIn } from '../../project/effects.js';
import type { Origin } from '../../project/origins.js';
import type { Project } from '../../project/project.js';

function does(project: Project, anchor: Node, fn: Node | undefined, code: Span, what: 'serves' | 'exits'): boolean {
  return effectsIn(project, project.modelOf(anchor), fn, code).some((effect) => effect.does === what);
}

const callsOn = ({ steps }: Origin): Node[] =>
  steps.map(({ node }) => node).filter(({ type }) => type === T.CallExpression || type === T.NewExpression);

/** Whether an origin is a call at start-up that has ended before the program lets anyone in. */
export function endsBeforeServing(project: Project, origin: Origin): boolean {
  if (origin.kind !== 'load' && origin.kind !== 'start') return false;
  const calls = callsOn(origin).toReversed();
  if (!calls[0] || !isWaitedFor(calls[0]) || origin.through.some((runs) => ['mount', 'effect', 'each'].includes(runs)))
    return false;
  let isWaited = true;
  return calls.every((call) => {
    const fn = functionAround(call);
    const whole = fn ?? project.modelOf(call).program;
    isWaited &&= isWaitedFor(call);
    if (isWaited && !isUnconditional(call, whole)) return false;
    const before = { range: [startOf(whole), startOf(call)] as const };
    const after = { range: [endOf(call), endOf(whole)] as const };
    return !does(project, call, fn, before, 'serves') && (isWaited || !does(project, call, fn, after, 'serves'));
  });
}

/** Whether a failure on the way from an origin is caught, and the program goes on. */
export function survivesFailure(project: Project, origin: Origin): boolean {
  return callsOn(origin).some((call) => {
    const link = methodCallOn(call);
    const statement = closest(
      call,
      (at) => isFunction(at) || (at.type === T.TryStatement && at.handler !== null && contains(at.block, call)),
    );
    const handler =
      link?.method === 'catch'
        ? link.call.arguments[0]
        : statement?.type === T.TryStatement
          ? statement.handler
          : undefined;
    if (!handler || (!isFunction(handler) && handler.type !== T.CatchClause)) return false;
    const isOutermost = !functionAround(call) && link?.method === 'catch';
    const fn = isFunction(handler) ? handler : functionAround(handler);
    return !isOutermost && !rethrows(project.modelOf(call), handler) && !does(project, call, fn, handler, 'exits');
  });
}
