import { type Lock, releasesOf } from '../../model/locks.js';
import type { Model } from '../../model/model.js';
import { contains, endOf, startOf, statementAround, statementsIn, T, userOf } from '../../model/syntax.js';
import { mentionsOf } from '../../model/variables.js';
import { between, insertAt } from '../edits.js';
import { endWithComment, removeStatement, startWithComments } from '../layout.js';
import { refuse, type Rewrite } from '../rewrite.js';
import { indentAt, styleOf } from '../style.js';
import { settle } from './shifts.js';
import { siblingsAfter, spanOf } from './statements.js';

/** Moves a lock's release into a `finally` around all that the lock covers. */
export function releaseInFinally(model: Model, lock: Lock): Rewrite {
  const releases = releasesOf(model, lock).map(userOf);
  const release = releases.at(-1);
  const after = siblingsAfter(statementAround(lock.taking));
  if (
    !release ||
    !after.includes(release) ||
    releases.some(({ type, parent }) => type !== T.ExpressionStatement || !statementsIn(parent))
  ) {
    refuse('its lock is not released in the block that takes it');
  }
  const covered = after.filter((statement) => endOf(statement) <= startOf(release));
  const isLastOfPath = (early: (typeof releases)[number]): boolean =>
    siblingsAfter(early).length === 1 &&
    /^(?:Return|Throw)/.test(siblingsAfter(early)[0]?.type ?? '') &&
    model.nodes(T.AwaitExpression, spanOf(siblingsAfter(early))).length === 0;
  const declared = covered.flatMap((statement) => model.scopes.getDeclaredVariables(statement));
  if (
    !releases.slice(0, -1).every(isLastOfPath) ||
    declared.some((variable) => mentionsOf(model, variable).some((use) => !contains(spanOf(covered), use)))
  ) {
    refuse('what its lock covers cannot stand in a `try` block');
  }

  const { eol, indent } = styleOf(model);
  const margin = eol + indentAt(model.text, startOf(release));
  const [start, end] = [
    startWithComments(model, covered[0] ?? release),
    endWithComment(model, covered.at(-1) ?? release),
  ];
  const edits = [
    insertAt(start, `try {${margin}${indent}`),
    insertAt(end, `${margin}} finally {${margin}${indent}${model.textOf(release)}${margin}}`),
    ...releases.map((statement) => removeStatement(model, statement)),
  ];
  return {
    summary: 'Release the lock in a `finally`, so that a failure no longer blocks later callers.',
    edits: settle(model, { edits, shifts: [{ span: between(start, end), by: 1 }] }),
  };
}
