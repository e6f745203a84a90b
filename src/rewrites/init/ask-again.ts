import { readsOf, writesInside } from '../../model/accesses.js';
import { isTypeScript, type Model } from '../../model/model.js';
import { exits } from '../../model/order.js';
import type { Route } from '../../model/routes.js';
import {
  baseOf,
  contains,
  endOf,
  functionAround,
  type Node,
  startOf,
  statementAround,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { functionDeclaring, isParameter, valueOf, variableOf, variablesIn } from '../../model/variables.js';
import { effectsIn } from '../../project/effects.js';
import { factAt } from '../../project/values.js';
import { between, type Edit, editedText, replace } from '../edits.js';
import { codeEnd, linesAfter } from '../layout.js';
import { refuse, type Rewrite, type RewriteContext } from '../rewrite.js';
import { styleOf } from '../style.js';
import { mentionsOfValue } from './extent.js';
import { isPlainGuard, waitsAfterStore } from './filler.js';
import { hasYield, isPure, isRemark, isWholeStatement, siblingsAfter } from './statements.js';
import { filledType, isChecked } from './types.js';

const LASTING: readonly unknown[] = ['opens', 'listens', 'writes', 'serves'];

const isUsed = (call: Node): boolean =>
  ![T.ExpressionStatement, T.ArrowFunctionExpression, T.ReturnStatement, T.UnaryExpression].includes(userOf(call).type);

/** The type checker still takes the slot for empty after the wait, so a second guard has to say what it holds. */
function castsFor(context: RewriteContext, { guard, write }: Route, arm: Node): Edit[] {
  const { model } = context;
  const isNeverNarrowed = guard.test.type === T.LogicalExpression && guard.test.operator === '&&';
  if (!isChecked(context) || isNeverNarrowed) return [];
  if (!isPlainGuard(guard)) refuse('its guard would not type-check a second time');
  return readsOf(model, write.slot)
    .filter((read) => contains(arm, read) && userOf(read).type === T.MemberExpression)
    .map((read) => {
      const type = isTypeScript(model) ? filledType(model, write.slot) : undefined;
      const before = model.text.slice(startOf(arm), startOf(read)).trimEnd();
      const runsOn = styleOf(model).semi === '' && /[^{=(,]$/.test(before) && !/\b(?:return|await)$/.test(before);
      if (type === undefined || runsOn) refuse('its guard would not type-check a second time');
      return replace(read, `(${model.textOf(read)} as ${type})`);
    });
}

/** Whether a test gives the present answer wherever it stands in its function. */
const isLive = (model: Model, { guard }: Route): boolean =>
  contains(guard.test, guard.check.read) &&
  variablesIn(model, guard.test).every(
    ({ variable }) => functionDeclaring(variable) !== guard.fn || isParameter(variable),
  ) &&
  writesInside(model, guard.test).length === 0 &&
  !hasYield(model, guard.branch) &&
  model
    .nodes(T.CallExpression, guard.test)
    .every((call) => isPure(model, call) || (call.arguments.length === 0 && isOnSlot(model, guard.check.read, call)));

const isOnSlot = (model: Model, read: Node, { callee }: { readonly callee: Node }): boolean =>
  callee.type === T.MemberExpression && model.textOf(unwrap(callee.object)) === model.textOf(read);

/**
 *     if (view) return view.focus();
 *     const bounds = await readBounds();
 *     if (view) return view.focus();      // added
 *     view = new View(bounds);
 *
 * Where the waits only gather what a constructor needs, a caller that asks again after them is as one that came later.
 * Nothing is shared, so it does not matter what callers bring.
 */
export function askAgain(context: RewriteContext, route: Route): Rewrite {
  const { model, project } = context;
  const { guard, write } = route;
  const { branch, whenFilled, fn } = guard;
  const isExit = branch.type === T.IfStatement && !branch.alternate && whenFilled === branch.consequent;
  if (!isExit || !exits(whenFilled) || !isLive(model, route)) refuse('its guard cannot be repeated');
  const [region, store] = [siblingsAfter(branch), userOf(write.node)];
  const made = write.value && valueOf(model, write.value);
  const isOpened = made?.type === T.NewExpression && factAt(project, made, ({ does }) => does) === 'opens';
  if (!isOpened || functionAround(made) !== fn || !region.includes(store) || !isWholeStatement(store))
    refuse('it is not opened by a constructor under its guard');
  const above = region.filter((statement) => startOf(statement) <= startOf(store));
  const gathering = above.slice(0, above.findLastIndex((statement) => hasYield(model, statement)) + 1);
  const last = gathering.at(-1);
  if (!last || endOf(last) > startOf(made) || waitsAfterStore(model, route)) refuse('it waits once it is opened');
  const onlyGathers = (statement: Node): boolean =>
    isRemark(model, statement) ||
    (statement.type === T.VariableDeclaration &&
      writesInside(model, statement).length === 0 &&
      effectsIn(project, model, fn, statement).every(({ does }) => !LASTING.includes(does)));
  const isOnValue = (callee: Node): boolean => mentionsOfValue(model, route, callee).length > 0;
  // What a later statement gives back, a caller that leaves here would keep.
  const declared = gathering.flatMap((statement) => model.scopes.getDeclaredVariables(statement));
  const isGathered = (node: Node): boolean => declared.some((variable) => variable === variableOf(model, baseOf(node)));
  const isGivenBack = region
    .flatMap((statement) => model.nodes(T.CallExpression, statement))
    .filter((call) => startOf(call) > startOf(last) && !isUsed(call) && !isRemark(model, statementAround(call)))
    .some((call) => isGathered(call.callee) || (!isOnValue(call.callee) && call.arguments.some(isGathered)));
  if (!gathering.every(onlyGathers) || isGivenBack) refuse('a caller has begun its work by then');
  const whole = between(startOf(branch), Math.min(endOf(branch), codeEnd(model, branch)));
  const again = editedText(model, whole, castsFor(context, route, branch.consequent));
  const edit = linesAfter(model, last, [again]);
  return {
    summary: 'Check again after the wait, so that a caller who overlaps finds what the first has opened.',
    edits: [{ ...edit, text: styleOf(model).eol + edit.text }],
  };
}
