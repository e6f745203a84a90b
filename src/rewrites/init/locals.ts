import { writesInside } from '../../model/accesses.js';
import type { Model } from '../../model/model.js';
import { isUnconditional } from '../../model/order.js';
import type { Route } from '../../model/routes.js';
import { slotOf } from '../../model/slots.js';
import {
  closest,
  contains,
  endOf,
  type FunctionNode,
  isFunction,
  isLoop,
  type Node,
  startOf,
} from '../../model/syntax.js';
import { isConstant, isNullish } from '../../model/values.js';
import { functionDeclaring, isParameter, mentionsOf, type Variable, variablesIn } from '../../model/variables.js';
import { refuse } from '../rewrite.js';
import type { Extent } from './extent.js';
import { spanOf } from './statements.js';

const declaredBy = (model: Model, statements: readonly Node[]): Variable[] =>
  statements
    .flatMap((statement) => variablesIn(model, statement))
    .filter(({ variable, node }) => variable.identifiers.some((name) => name === node))
    .map(({ variable }) => variable);

/** Refuses where code above the shared statements uses what they declare, as it can a hoisted function. */
export function checkNoneUsedAbove(model: Model, shared: readonly Node[]): void {
  const start = startOf(spanOf(shared));
  const used = declaredBy(model, shared).find((variable) =>
    mentionsOf(model, variable).some((use) => startOf(use) < start),
  );
  if (used) refuse(`its set-up declares \`${used.name}\`, which the code above it uses`);
}

/** Whether a variable can come out of the shared statements with a value that one caller gave it before them. */
export function mayKeepOwnValue(model: Model, { shared }: Extent, route: Route, variable: Variable): boolean {
  const span = spanOf(shared);
  const writes = variable.references.filter((reference) => reference.isWrite());
  if (writes.some(({ identifier }) => contains(span, identifier) && isUnconditional(identifier, span))) return false;
  const isOwn = (value: Node): boolean =>
    !isConstant(value) && !isNullish(value) && slotOf(model, value) !== route.write.slot;
  return (
    isParameter(variable) ||
    writes.some(({ writeExpr }) => writeExpr && startOf(writeExpr) < startOf(span) && isOwn(writeExpr))
  );
}

/** The local variables whose values the shared statements hand on to the code after them. */
export function localsHandedOn(model: Model, { shared }: Extent, fn: FunctionNode): Variable[] {
  const span = spanOf(shared);
  const written = writesInside(model, span).flatMap(({ slot }) => slot.variable ?? []);
  const declared = declaredBy(model, shared);
  const isInLoop = isLoop(closest(shared[0] ?? fn, (node) => isLoop(node) || isFunction(node)) ?? fn);
  return [...new Set([...written, ...declared])].filter(
    (variable) =>
      functionDeclaring(variable) === fn &&
      mentionsOf(model, variable).some(
        (use) => !contains(span, use) && (isInLoop || startOf(use) > endOf(span) || declared.includes(variable)),
      ),
  );
}
