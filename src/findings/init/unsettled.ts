import { type Write, writesOf } from '../../model/accesses.js';
import type { Model } from '../../model/model.js';
import { routesTo } from '../../model/routes.js';
import { labelOf } from '../../model/slots.js';
import { empties, madeBy } from '../../model/stores.js';
import { asMethodCall, contains, type FunctionNode, isFunction, lastName, T } from '../../model/syntax.js';
import { isAwaited } from '../../model/values.js';
import { mentionsOf, variableOf } from '../../model/variables.js';
import { effectsIn } from '../../project/effects.js';
import type { Project } from '../../project/project.js';
import type { Evidence } from '../evidence.js';
import { guardedStores } from './attempts.js';
import { handlesFailure, runsOnFailure } from './failures.js';
import { usesReject } from './rejections.js';
import { evidenceOfRejection } from './retries.js';
import type { Shape } from './shape.js';
import { checksNothingElse, isNewPromise } from './shapes.js';
import { failureIn } from './stakes.js';

/** Whether an executor has no way to hear of a failure: no `reject`, handler, `try` or time limit. */
function isDeaf(model: Model, executor: FunctionNode): boolean {
  const [calls, stores] = [model.nodes(T.CallExpression, executor), model.nodes(T.AssignmentExpression, executor)];
  return (
    !usesReject(model, executor) &&
    model.nodes(T.TryStatement, executor).length === 0 &&
    !stores.some(({ right }) => handlesFailure(right)) &&
    !calls.some(
      (call) => call.arguments.some(handlesFailure) || /^set(?:Timeout|Interval)$/.test(lastName(call.callee) ?? ''),
    )
  );
}

/** Whether `resolve` waits for a success: after an `await`, in a `then`, or on a `load` event. */
function resolvesOnSuccess(model: Model, executor: FunctionNode): boolean {
  const resolve = executor.params[0] && variableOf(model, executor.params[0]);
  const [use, another] = resolve ? mentionsOf(model, resolve) : [];
  if (!use || another) return false;
  const isOnLoad = model
    .nodes(T.AssignmentExpression, executor)
    .some(({ left, right }) => lastName(left) === 'onload' && contains(right, use));
  const isChained = model
    .nodes(T.CallExpression, executor)
    .some((call) => asMethodCall(call)?.method === 'then' && call.arguments.some((one) => contains(one, use)));
  return isOnLoad || isChained || (executor.async && model.nodes(T.CallExpression, executor).some(isAwaited));
}

function shapeOf(project: Project, write: Write): Shape[] {
  const [model, { slot, node }] = [project.own, write];
  const made = madeBy(model, write);
  const executor = isNewPromise(made) ? made.arguments[0] : undefined;
  if (!isFunction(executor) || !isDeaf(model, executor) || !resolvesOnSuccess(model, executor)) return [];
  const guard = routesTo(model, write)[0]?.guard;
  const isUndone = writesOf(model, slot).some((other) => empties(model, other) && runsOnFailure(model, other.node));
  if (!guard?.fn || !checksNothingElse(guard) || isUndone) return [];
  const getter = guard.fn;
  const failure = (): Evidence => failureIn(effectsIn(project, model, executor, executor)) ?? 'latent';
  return [
    {
      finding: { messageId: 'unsettled', node, slot, data: { slot: labelOf(slot) } },
      evidence: () => evidenceOfRejection(project, failure(), [getter], slot),
      isSound: () => failure() === 'latent',
    },
  ];
}

/** `slot ??= new Promise((resolve) => { script.onload = resolve; })` stays pending for good when the work fails. */
export const unsettledShapes = (project: Project): Shape[] =>
  guardedStores(project.own).flatMap((write) => shapeOf(project, write));
