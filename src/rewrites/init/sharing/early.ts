import { readsOf, type Write } from '../../../model/accesses.js';
import { isPrivate } from '../../../model/declarations.js';
import { type Guard, guardsOf } from '../../../model/guards.js';
import type { Model } from '../../../model/model.js';
import { type Route, routesTo } from '../../../model/routes.js';
import { contains, type Node, T, userOf } from '../../../model/syntax.js';
import { functionDeclaring, variablesIn } from '../../../model/variables.js';
import { type Edit, insertAfter, insertBefore } from '../../edits.js';
import { removeStatement } from '../../layout.js';
import { refuse } from '../../rewrite.js';
import { emptying, otherChanges } from '../emptying.js';
import type { Filler } from '../filler.js';
import { isUndone } from '../safety/failure.js';
import type { Changes } from '../shifts.js';
import { returnsIn, spanOf } from '../statements.js';

/** A flag that only its guard reads can simply be set at the end. Gives the filler without that statement. */
export function storingLast(model: Model, filler: Filler, changes: Changes): Filler | undefined {
  const { shared, route } = filler;
  const { write, guard } = route;
  const statement = userOf(write.node);
  const isFlag = write.value !== undefined && model.textOf(write.value) === 'true';
  if (!isFlag || !filler.fn.async || !shared.includes(statement) || returnsIn(model, shared).length > 0)
    return undefined;
  const isSeen = readsOf(model, write.slot).some((read) => !contains(guard.test, read));
  if (isSeen || otherChanges(model, write).length > 0 || !isPrivate(model, write.slot)) return undefined;
  changes.edits.push(removeStatement(model, statement));
  return { ...filler, shared: shared.filter((other) => other !== statement) };
}

/** The statements that take `writes` back after a failed set-up, so that the next caller tries again. */
export function undoing(model: Model, filler: Filler, writes: readonly Write[]): string[] {
  const { route, shared, key } = filler;
  return writes
    .filter((write) => !isUndone(model, filler, write))
    .map((write) => {
      const named = { ...write, key: write.key && key };
      const isOutOfReach = variablesIn(model, write.target).some(({ variable }) => {
        const home = functionDeclaring(variable);
        return (
          home && (!contains(home, route.guard) || variable.identifiers.some((id) => contains(spanOf(shared), id)))
        );
      });
      if (isOutOfReach) refuse('its store cannot be taken back from the getter');
      return emptying(model, { ...route, write: named });
    });
}

/** The guards that have to send a caller to the attempt while it runs: the filler's, and those that lead to it. */
export function guardsToOpen(model: Model, { guard, write }: Route): Guard[] {
  const outer = routesTo(model, write).filter(({ steps }) => steps.some(({ node }) => contains(guard.region, node)));
  const guards = [guard, ...outer.map((route) => route.guard)];
  return guards.filter(({ branch }, index) => guards.findIndex((other) => other.branch === branch) === index);
}

/** Sends a caller past a guard while the attempt runs, although the slot is already filled. */
export function alsoWhileRunning(model: Model, guard: Guard, isRunning: string): Edit[] {
  if (guard.branch.type !== T.IfStatement) refuse('a guard that is not an `if` would pass its set-up by');
  const isAlone = guardsOf(model, guard.slot).filter(({ branch }) => branch === guard.branch).length === 1;
  const [node, emptyIs]: [Node, boolean] = isAlone
    ? [guard.check.node, guard.check.emptyIs]
    : [guard.test, guard.emptyIs];
  const addition = emptyIs ? ` || ${isRunning}` : ` && !${isRunning}`;
  const [open, close] = node.type === T.LogicalExpression && !emptyIs ? ['(', ')'] : ['', ''];
  const user = userOf(node);
  const isOperand =
    node !== guard.test && !(user.type === T.LogicalExpression && user.operator === (emptyIs ? '||' : '&&'));
  return [
    insertBefore(node, (isOperand ? '(' : '') + open),
    insertAfter(node, close + addition + (isOperand ? ')' : '')),
  ];
}
