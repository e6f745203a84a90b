import type { Model } from '../../../model/model.js';
import { type Node, T } from '../../../model/syntax.js';
import { functionDeclaring, initOf, variablesIn } from '../../../model/variables.js';
import type { Project } from '../../../project/project.js';
import { refuse } from '../../rewrite.js';
import { type Filler, isPlainGuard } from '../filler.js';
import { Run } from './run.js';

/** An expression with the initialisers of the local variables that it is worked out from. */
function withLocals(model: Model, node: Node, seen = new Set<Node>()): Node[] {
  seen.add(node);
  for (const { variable } of variablesIn(model, node)) {
    const init = functionDeclaring(variable) ? initOf(variable) : undefined;
    if (init && !seen.has(init)) withLocals(model, init, seen);
  }
  return [...seen];
}

function readsClock(project: Project, expression: Node): boolean {
  const { reached } = new Run(project, withLocals(project.modelOf(expression), expression), { guesses: false });
  return [...reached.keys()].some((code) =>
    /\bDate\.now\b|\bnew Date\(\)|\bTemporal\.Now\b|\b(?:dayjs|moment)\(\)/.test(project.modelOf(code).textOf(code)),
  );
}

/**
 * A value that only expires is as good to a caller who joins as to the first. One that is for a certain time is not:
 * there the clock is an input, and changes with no reset.
 */
export function checkTimeless(project: Project, { route: { guard }, shared }: Filler): void {
  if (isPlainGuard(guard)) return;
  const model = project.own;
  if (!readsClock(project, guard.test)) return;
  const asked = [...new Run(project, withLocals(model, guard.test), { guesses: false }).reached.keys()];
  const compared = asked
    .flatMap((code) => project.modelOf(code).nodes(T.BinaryExpression, code))
    .filter(
      ({ operator, left, right }) => /^[!=]=/.test(operator) && left.type !== T.Literal && right.type !== T.Literal,
    );
  const passed = shared
    .flatMap((code) => model.nodes(T.AwaitExpression, code))
    .flatMap(({ argument }) => (argument.type === T.CallExpression ? argument.arguments : []));
  if ([...compared, ...passed].some((expression) => readsClock(project, expression)))
    refuse('what it holds is for a certain time, which may pass during an attempt');
}
