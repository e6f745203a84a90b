import type { RaceFinding } from '../../findings/init/races.js';
import type { Model } from '../../model/model.js';
import { exits } from '../../model/order.js';
import type { Route } from '../../model/routes.js';
import { contains, endOf, functionAround, type Node, startOf, statementAround, T, userOf } from '../../model/syntax.js';
import { mentionsOf } from '../../model/variables.js';
import { between, editedText } from '../edits.js';
import { codeEnd, linesBefore, reindent } from '../layout.js';
import { refuse, type Rewrite } from '../rewrite.js';
import { indentAt } from '../style.js';
import { enclose } from './sharing/task.js';
import { type Changes, settle } from './shifts.js';
import { bodyOf, isPure, returnsIn, siblingsAfter, spanOf } from './statements.js';

/** The statements that run with the lock held, if they are all of the set-up. */
function lockedBy({ lock }: RaceFinding, shared: readonly Node[]): readonly Node[] | undefined {
  if (!lock) return undefined;
  const { callback, taking } = lock;
  if (callback) {
    const isAll = shared.every((statement) => contains(statement, taking) || statement.type === T.ReturnStatement);
    return isAll && callback.body.type === T.BlockStatement ? callback.body.body : undefined;
  }
  const [covered, ...later] = siblingsAfter(statementAround(taking));
  const isAll = shared[0] === statementAround(taking) && later.every(({ type }) => type === T.ReturnStatement);
  return isAll && covered?.type === T.TryStatement && covered.finalizer ? covered.block.body : undefined;
}

/** Whether a `return` among the locked statements is the getter's own, or is passed on as that. */
function returnsFromGetter({ lock }: RaceFinding): boolean {
  const user = lock?.callback && userOf(lock.taking);
  return !user || (user.type === T.AwaitExpression ? userOf(user) : user).type === T.ReturnStatement;
}

/** Asks the guard's question a second time, once the lock is held. */
export function recheckUnderLock(model: Model, finding: RaceFinding, route: Route, shared: readonly Node[]): Rewrite {
  const { branch, test, check, emptyIs, whenFilled } = route.guard;
  const locked = lockedBy(finding, shared) ?? refuse('its lock covers only a part of its set-up');
  const [first = branch] = locked;
  const isFresh = contains(test, check.read) && isPure(model, test);
  const isSameThis = functionAround(first)?.type !== T.FunctionExpression || functionAround(first) === route.guard.fn;
  if (branch.type !== T.IfStatement || !isFresh || !isSameThis || !contains(spanOf(locked), route.write))
    refuse('its guard cannot be repeated under the lock');
  const changes: Changes = { edits: [], shifts: [] };
  const isExit = whenFilled && exits(whenFilled) && bodyOf(whenFilled).length === 1 && !branch.alternate;
  if (isExit && returnsFromGetter(finding)) {
    const guard = between(startOf(branch), Math.min(endOf(branch), codeEnd(model, branch)));
    const [from, to] = [indentAt(model.text, startOf(branch)), indentAt(model.text, startOf(first))];
    changes.edits.push(linesBefore(model, first, [editedText(model, guard, reindent(model, guard, from, to))]));
  } else {
    const declared = locked.flatMap((statement) => model.scopes.getDeclaredVariables(statement));
    const isKept = declared.some((variable) =>
      mentionsOf(model, variable).some((use) => !contains(spanOf(locked), use)),
    );
    if (isKept || returnsIn(model, locked).length > 0) refuse('its guard cannot be repeated under the lock');
    const text = model.textOf(test);
    const negated = /^[\w$.#]+$/.test(text) ? `!${text}` : `!(${text})`;
    enclose(model, locked, `if (${emptyIs ? text : negated}) {`, [], ['}'], changes);
  }
  return {
    summary: 'Check again once the lock is held, so that callers who waited for it do not repeat the set-up.',
    edits: settle(model, changes),
  };
}
