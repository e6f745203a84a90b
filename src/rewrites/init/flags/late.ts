import type { Model } from '../../../model/model.js';
import { exits, firstYieldBetween } from '../../../model/order.js';
import { slotOf } from '../../../model/slots.js';
import { contains, endOf, type Node, startOf, T, type TSESTree, userOf } from '../../../model/syntax.js';
import { variablesIn } from '../../../model/variables.js';
import { between, type Edit, editedText, remove } from '../../edits.js';
import { codeEnd, linesBefore, reindent, removeStatement } from '../../layout.js';
import { either, refuse, type Rewrite, type RewriteContext } from '../../rewrite.js';
import { indentAt } from '../../style.js';
import { inTry, releaseInFinally } from '../finally.js';
import { checkOnlyLooks } from '../safety/looking.js';
import { Run } from '../safety/run.js';
import { type Changes, settle } from '../shifts.js';
import { isPure, returnsIn, siblingsAfter, spanOf } from '../statements.js';
import { type BusyFlag, checkEachExitLowers, ownLowerings } from './busy-flag.js';

/** The statements between a guard that turns callers away and the one that holds the raise, with that one last. */
function wayToRaise({ guard, raise }: BusyFlag): Node[] {
  const { branch, whenFilled } = guard;
  const isExit = branch.type === T.IfStatement && !branch.alternate && exits(whenFilled);
  const way = isExit ? siblingsAfter(branch).filter((statement) => startOf(statement) <= startOf(raise)) : [];
  return way.some((statement) => contains(statement, raise)) ? way : refuse('its guard is not a plain early exit');
}

/** Asks the guard's question again after the last wait. The caller that it turns away must have done nothing so far. */
function askAgain(context: RewriteContext, flag: BusyFlag): Changes {
  const { model } = context;
  const { guard, raise, fn } = flag;
  const way = wayToRaise(flag);
  const last = way.at(-1) ?? fn;
  const opensTry = last.type === T.TryStatement && last.block.body[0] === userOf(raise.node);
  const isRepeatable = contains(guard.test, guard.check.read) && isPure(model, guard.test);
  const isOnlyFlag = guard.test === guard.check.node && slotOf(model, guard.check.read) === raise.slot;
  if ((last !== userOf(raise.node) && !opensTry) || !isRepeatable || !isOnlyFlag)
    refuse('its guard cannot be repeated');
  // A caller that leaves by an exit on the way does not get this far.
  const passed = way
    .slice(0, -1)
    .map((one) => (one.type === T.IfStatement && !one.alternate && exits(one.consequent) ? one.test : one));
  const isTold = returnsIn(model, [guard.branch]).length === 0;
  checkOnlyLooks(context, fn, passed, isTold);
  const span = between(startOf(guard.branch), codeEnd(model, guard.branch));
  const [from, to] = [indentAt(model.text, startOf(span)), indentAt(model.text, startOf(last))];
  return { edits: [linesBefore(model, last, [editedText(model, span, reindent(model, span, from, to))])], shifts: [] };
}

/** Takes the last statement out of a `finally`, and the `finally` too if that was all and a `catch` stays. */
function outOfFinally(model: Model, { handler, finalizer }: TSESTree.TryStatement, lowering: Node): Edit {
  const isAll = handler && finalizer?.body.length === 1;
  return isAll ? remove(between(endOf(handler), endOf(finalizer))) : removeStatement(model, lowering);
}

/** Raises the flag at once, and has a `finally` cover all that follows. */
function raiseFirst({ model, project }: RewriteContext, flag: BusyFlag): Changes {
  const { guard, raise, fn } = flag;
  const [way, lowerings, statement] = [wayToRaise(flag), ownLowerings(flag), userOf(raise.node)];
  const isDeclaredLater = variablesIn(model, statement).some(({ variable }) =>
    variable.identifiers.some((name) => contains(spanOf(way), name)),
  );
  if (isDeclaredLater || lowerings.length !== flag.lowerings.filter((one) => contains(fn, one)).length)
    refuse('its flag cannot be raised any earlier');
  const whole = siblingsAfter(guard.branch).find((one) => contains(one, lowerings.at(-1) ?? fn));
  const lowering = whole?.type === T.TryStatement ? whole.finalizer?.body.at(-1) : undefined;
  const raising = [model.textOf(statement)];
  let changes: Changes;
  if (
    whole?.type === T.TryStatement &&
    lowering &&
    lowerings.length === 1 &&
    lowerings.map(userOf).includes(lowering)
  ) {
    changes = coverByFinally(model, flag, whole, lowering, raising);
  } else {
    if (way.at(-1) !== statement) refuse('its flag is raised on one way only');
    checkEachExitLowers(model, flag, lowerings);
    changes = releaseInFinally(model, guard.branch, lowerings, raising);
  }
  changes.edits.push(removeStatement(model, statement));
  if (new Run(project, way.slice(0, -1), { guesses: false }).reached.has(fn))
    refuse('it calls itself before it raises its flag');
  return changes;
}

function coverByFinally(
  model: Model,
  { guard, raise }: BusyFlag,
  whole: TSESTree.TryStatement,
  lowering: Node,
  raising: readonly string[],
): Changes {
  const before = siblingsAfter(guard.branch).filter((one) => endOf(one) <= startOf(whole));
  if (returnsIn(model, before).some((exit) => startOf(exit) > startOf(raise)))
    refuse('one way out leaves it set, and may mean to');
  if (before.length === 0 || !firstYieldBetween(model, guard.test, whole))
    return { edits: [linesBefore(model, whole, raising)], shifts: [] };
  const changes = inTry(model, [...before, whole], lowering, raising);
  if (whole.handler ?? whole.finalizer?.body[1]) {
    changes.edits.push(outOfFinally(model, whole, lowering));
    return changes;
  }
  // The `try` that is there only starts higher up.
  const [opening] = changes.edits;
  const outer = variablesIn(model, guard.fn ?? whole).filter(({ node }) => !contains(whole.block, node));
  const inner = whole.block.body.flatMap((one) => model.scopes.getDeclaredVariables(one));
  if (!opening || inner.some(({ name }) => outer.some(({ variable }) => variable.name === name)))
    refuse('its `try` cannot start any higher');
  const head = removeStatement(model, between(startOf(whole), startOf(whole.block) + 1));
  return { edits: [opening, head], shifts: [{ span: between(startOf(opening), startOf(whole)), by: 1 }] };
}

/** Closes the gap between the test of a flag and its raising. */
export function closeGap(context: RewriteContext, flag: BusyFlag): Rewrite {
  const changes = either(
    () => askAgain(context, flag),
    () => raiseFirst(context, flag),
  );
  return {
    summary: 'Leave no wait between the test and the set, so that a second caller is turned away.',
    edits: settle(context.model, changes),
  };
}
