import type { Model } from '../../model/model.js';
import { allMutations, type Mutation } from '../../model/mutations.js';
import { canPrecede } from '../../model/order.js';
import { labelOf, objectOf } from '../../model/slots.js';
import { baseOf, closest, contains, functionAround, type Node, T, unwrap } from '../../model/syntax.js';
import { variableOf, variablesIn } from '../../model/variables.js';
import { effectsOfCall } from '../../project/effects.js';
import type { Project } from '../../project/project.js';
import { requestDataIn } from './request-data.js';
import { isShared } from './sharing.js';
import type { Suspect } from './suspect.js';
import type { StateFinding } from './visibility.js';

/** The awaited calls after a merge whose failure is caught by code that leaves the object as it is. */
function attemptsAfter(model: Model, { node, object }: Mutation): Node[] {
  const [fn, holder] = [functionAround(node), variableOf(model, baseOf(object))];
  const mentions = (code: Node): boolean => variablesIn(model, code).some(({ variable }) => variable === holder);
  return (fn ? model.nodes(T.AwaitExpression, fn) : []).flatMap((wait) => {
    const attempt = closest(wait, (at) => at.type === T.TryStatement);
    const isCaught = attempt?.handler && contains(attempt.block, wait) && !mentions(attempt.handler);
    return isCaught && functionAround(wait) === fn && canPrecede(node, wait) ? unwrap(wait.argument) : [];
  });
}

/** A call that asks something outside. One that only saves the change does not put it to a test. */
function isTrial(project: Project, call: Node): boolean {
  const effects = call.type === T.CallExpression ? effectsOfCall(project, call).map(({ does }) => does) : [];
  return effects.some((does) => does === 'fetches' || does === 'opens') && !effects.includes('writes');
}

/** `Object.assign(live, request.body)`, and only then the test that may reject it. */
export function findMergedRequests(model: Model, project: Project): Suspect<StateFinding>[] {
  return allMutations(model).flatMap((mutation) => {
    const { node, object, how } = mutation;
    if (node.type !== T.CallExpression || (how !== 'merge' && how !== 'ownMerge')) return [];
    const [attempts, slot] = [attemptsAfter(model, mutation), objectOf(model, object)];
    if (!slot || attempts.length === 0 || !isShared(project, object)) return [];
    const sent = node.arguments.flatMap((one) => requestDataIn(project, one)).find(({ part }) => part === 'sent');
    const trial = sent && attempts.find((call) => isTrial(project, call));
    if (!trial) return [];
    const witness = [
      { node: trial, says: 'nothing undoes it when the step fails' },
      { node: sent.source, says: 'a request brings the change' },
      { node, says: 'this has put it in force' },
    ];
    return { finding: { messageId: 'mergedRequest', node, slot, data: { slot: labelOf(slot) } }, ask: () => witness };
  });
}
