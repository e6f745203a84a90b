import type { Model } from '../../model/model.js';
import type { Route } from '../../model/routes.js';
import { closest, endOf, type Node, startOf, statementAround, T, unwrap, userOf } from '../../model/syntax.js';
import { between, type Edit, insertAfter, insertBefore, replace } from '../edits.js';
import { codeEnd, endWithComment, joinedAt, startsLine } from '../layout.js';
import { refuse } from '../rewrite.js';
import { indentAt, styleOf } from '../style.js';

/** The `if` that says what `x ??= ...`, `x = x || ...` and the like say. */
export function testOfInline(model: Model, { guard, write }: Route): string | undefined {
  const { branch, test, check } = guard;
  const isWhole = branch === write.node || unwrap(write.value ?? branch) === branch;
  if (!('operator' in branch) || !isWhole || test !== check.read) return undefined;
  return branch.operator.startsWith('||') ? `!${model.textOf(test)}` : `${model.textOf(test)} == null`;
}

/** The statement around a node, if it follows its `if` on the same line with no braces. */
export function bareArmAround(model: Model, node: Node): Node | undefined {
  const statement = closest(node, ({ type }) => type.endsWith('Statement'));
  const branch = statement?.parent;
  const isBare =
    statement?.type !== T.BlockStatement && branch?.type === T.IfStatement && branch.consequent === statement;
  return isBare && !startsLine(model, startOf(statement)) ? statement : undefined;
}

/** Puts lines in the place of a statement. One that was all of an `if` gets braces. */
export function replaceStatement(model: Model, statement: Node, linesAt: (margin: string) => string[]): Edit[] {
  const span = between(startOf(statement), codeEnd(model, statement));
  if (statementAround(statement) === statement) {
    const margin = indentAt(model.text, startOf(statement));
    return [replace(span, joinedAt(model, margin, linesAt(margin)))];
  }
  const outer = indentAt(model.text, startOf(statement.parent ?? statement));
  const head = model.text.slice(0, startOf(statement)).trimEnd();
  if (!head.endsWith(')') || model.comments.some((comment) => endOf(comment) === head.length))
    refuse('there is a comment between its guard and its store');
  const margin = outer + styleOf(model).indent;
  return [
    replace(between(head.length, endOf(span)), joinedAt(model, margin, [' {', ...linesAt(margin)])),
    insertAfter(between(0, endWithComment(model, statement)), joinedAt(model, outer, ['', '}'])),
  ];
}

/** Runs `call` just before a reset, so that a caller who comes after the reset does not join an attempt from before it. */
export function beforeReset(model: Model, node: Node, call: string): Edit[] {
  let whole = node;
  while (userOf(whole).type === T.AssignmentExpression) whole = userOf(whole);
  const statement = userOf(whole).type === T.ExpressionStatement ? userOf(whole) : whole;
  if (statementAround(statement) !== statement) return [insertBefore(whole, `(${call}, `), insertAfter(whole, ')')];
  const { eol, semi } = styleOf(model);
  const margin = indentAt(model.text, startOf(statement));
  const isGuarded = semi === '' && /^[([`]/.test(model.textOf(statement));
  const gap = startsLine(model, startOf(statement)) && !isGuarded ? semi + eol + margin : '; ';
  return [insertBefore(statement, call + gap)];
}
