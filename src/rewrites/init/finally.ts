import { type Model, spansInside } from '../../model/model.js';
import { contains, endOf, type Node, startOf, statementAround, statementsIn, T, userOf } from '../../model/syntax.js';
import { mentionsOf } from '../../model/variables.js';
import { between, insertAt, remove } from '../edits.js';
import { codeEnd, endWithComment, removeStatement, startWithComments } from '../layout.js';
import { refuse } from '../rewrite.js';
import { indentAt, styleOf } from '../style.js';
import type { Changes } from './shifts.js';
import { hasYield, isRemark, siblingsAfter, spanOf } from './statements.js';

/** Puts statements in a `try`, with `release` in its `finally` and `opening` above it. */
export function inTry(model: Model, covered: readonly Node[], release: Node, opening: readonly string[] = []): Changes {
  const declared = covered.flatMap((statement) => model.scopes.getDeclaredVariables(statement));
  const isUsedOutside = declared.some((variable) =>
    mentionsOf(model, variable).some((use) => !contains(spanOf(covered), use)),
  );
  if (isUsedOutside) refuse('what would go into a `try` block declares something that other code uses');
  const [first = release, last = release] = [covered[0], covered.at(-1)];
  const { eol, indent } = styleOf(model);
  const margin = eol + indentAt(model.text, startOf(first));
  const [start, end] = [startWithComments(model, first), endWithComment(model, last)];
  const edits = [
    insertAt(start, [...opening, 'try {', indent].join(margin)),
    insertAt(end, ['', '} finally {', indent + model.textOf(release), '}'].join(margin)),
  ];
  return { edits, shifts: [{ span: between(start, end), by: 1 }] };
}

const isLogging = (model: Model, statement: Node): boolean =>
  isRemark(model, statement) &&
  /^[\w$.]+\.(?:log|trace|debug|info|notice|warn|error)\(/.test(model.textOf(statement)) &&
  model.nodes(T.CallExpression, statement).length === 1 &&
  !hasYield(model, statement);

/** Whether nothing but logging, and an exit that runs no code, follows a statement. */
export function isLastOfPath(model: Model, statement: Node): boolean {
  const [exit, more] = siblingsAfter(statement).filter((later) => !isLogging(model, later));
  const isExit = exit?.type === T.ReturnStatement || exit?.type === T.ThrowStatement;
  return isExit && !more && [T.AwaitExpression, T.CallExpression].every((type) => model.nodes(type, exit).length === 0);
}

/** Moves the release of a lock or flag into a `finally` around all that follows `taking`. */
export function releaseInFinally(
  model: Model,
  taking: Node,
  releasing: readonly Node[],
  opening?: readonly string[],
): Changes {
  const releases = releasing.map(userOf);
  const release = releases.at(-1);
  const after = siblingsAfter(statementAround(taking));
  const areStatements = releases.every(({ type, parent }) => type === T.ExpressionStatement && statementsIn(parent));
  if (!release || !after.includes(release) || !areStatements) refuse('it is not released in the block that takes it');
  if (!releases.slice(0, -1).every((early) => isLastOfPath(model, early)))
    refuse('it is released early on one way, with work still to come');
  const covered = after.filter((statement) => endOf(statement) <= startOf(release));
  const changes = inTry(model, covered, release, opening);
  // The last release goes with the blank lines above it, unless a comment stands there.
  const gap = between(endWithComment(model, covered.at(-1) ?? release), codeEnd(model, release));
  const last = spansInside(model.comments, gap).length === 0 ? remove(gap) : removeStatement(model, release);
  changes.edits.push(...releases.slice(0, -1).map((statement) => removeStatement(model, statement)), last);
  return changes;
}
