import { baseOf, contains, type FunctionNode, type Node } from '../../../model/syntax.js';
import { functionDeclaring, isParameter, variableOf } from '../../../model/variables.js';
import { effectsIn } from '../../../project/effects.js';
import { refuse, type RewriteContext } from '../../rewrite.js';
import { changesIn } from './changes.js';
import { Run } from './run.js';

const LOOKING: readonly unknown[] = ['reads', 'nothing'];

/**
 * Shows that some statements of a function leave no trace, so that a caller can be sent away after them. One that
 * `isTold` so by an error is as well off as if a call there had failed, so a call that is out of sight may stay so.
 */
export function checkOnlyLooks(
  { model, project }: RewriteContext,
  fn: FunctionNode,
  code: readonly Node[],
  isTold: boolean,
): void {
  const run = new Run(project, isTold ? [] : code);
  const changesOthers = (part: Node): boolean => {
    const home = project.modelOf(part);
    return changesIn(home).some(({ node, target, isInside }) => {
      const variable = contains(part, node) ? variableOf(home, baseOf(target)) : undefined;
      const owner = variable && functionDeclaring(variable);
      const isLocal = owner && (owner === fn || run.reached.has(owner)) && !isParameter(variable);
      return contains(part, node) && !(isLocal && !isInside && baseOf(target) === target);
    });
  };
  const effects = code.flatMap((statement) => effectsIn(project, model, fn, statement));
  const isTraceless = isTold
    ? effects.every(({ does }) => does !== 'opens' && does !== 'listens')
    : run.blind.size === 0 && effects.every(({ does, isGuess }) => LOOKING.includes(does) && !isGuess);
  if (!isTraceless || [...code, ...run.reached.keys()].some(changesOthers))
    refuse('a caller has begun its work by then');
}
