import { writesOf } from '../../model/accesses.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { canPrecede, exits, firstYieldBetween } from '../../model/order.js';
import type { Route } from '../../model/routes.js';
import { slotOf } from '../../model/slots.js';
import { contains, functionAround, type Node, T, unwrap } from '../../model/syntax.js';
import { functionDeclaring, variableOf } from '../../model/variables.js';

/**
 * Whether each attempt draws a number, and all but the latest give up after the wait.
 *
 *     const ticket = ++latest; await ...; if (ticket !== latest) return; STORE
 */
export function givesWayToLatest(model: Model, { steps, write }: Route): boolean {
  const runners = steps.map(({ node }) => functionAround(node));
  const isDrawn = (counter: Node, ticket: Node): boolean => {
    const [slot, local] = [slotOf(model, counter), variableOf(model, ticket)];
    if (!slot || !local || !functionDeclaring(local) || lifetimeOf(model, slot) === 'call') return false;
    return writesOf(model, slot).some(({ how, fn }) => how === 'update' && runners.includes(fn));
  };
  return model.nodes(T.IfStatement, write.fn).some((branch) => {
    if (functionAround(branch) !== write.fn || !exits(branch.consequent) || !canPrecede(branch.test, write.node))
      return false;
    if (contains(branch.consequent, write.node) || firstYieldBetween(model, branch.test, write.node)) return false;
    return model
      .nodes(T.BinaryExpression, branch.test)
      .map(({ operator, left, right }) => [operator, unwrap(left), unwrap(right)] as const)
      .some(([operator, left, right]) => operator.startsWith('!=') && (isDrawn(left, right) || isDrawn(right, left)));
  });
}
