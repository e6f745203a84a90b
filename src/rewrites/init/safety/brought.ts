import { baseOf, callTaking, contains, type Node, statementAround, T } from '../../../model/syntax.js';
import {
  functionDeclaring,
  variablesIn,
  isGlobalNamed,
  isParameter,
  mentionsOf,
  type Variable,
  variableOf,
} from '../../../model/variables.js';
import { refuse, type RewriteContext } from '../../rewrite.js';
import type { Filler } from '../filler.js';
import { forcingOf } from '../forcing.js';
import { statementsAfter } from '../statements.js';
import { argumentsInSight, commonArguments } from './alike.js';
import { isData } from './arguments.js';
import { callersInputsIn } from './callers.js';
import type { Run } from './run.js';

/** Refuses unless the first caller's value of an argument may stand for all. Gives what the calls in sight pass. */
function checkFirstMayDecide(
  { model, project, firstCallDecides }: RewriteContext,
  filler: Filler,
  argument: Variable,
): readonly Node[] {
  const { route, shared, rest, fn } = filler;
  const later = [...rest, ...statementsAfter(statementAround(shared.at(-1) ?? fn)), route.guard.whenFilled];
  const isAlsoForOthers = mentionsOf(model, argument).some((use) => later.some((code) => code && contains(code, use)));
  if (isAlsoForOthers || !isData(project, argument))
    refuse(`each caller's \`${argument.name}\` has a part in the set-up`);
  const passed =
    argumentsInSight(project, argument) ??
    refuse(`its callers differ in \`${argument.name}\`, and one's failure would be another's`);
  if (!firstCallDecides) refuse(`callers may differ in \`${argument.name}\`; \`to-holder\` lets the first one decide`);
  return passed;
}

export interface Brought {
  /** The expressions that all callers pass, which have to be fixed as well. */
  readonly passed: Node[];
  /** What a caller that asks for a fresh attempt is refused with, by a form that cannot start one for it. */
  readonly forced: string | undefined;
}

/** Checks what each caller brings. */
export function checkWhatIsBrought(context: RewriteContext, filler: Filler, callback: Variable | undefined): Brought {
  const { model, project } = context;
  const isPrinted = (use: Node): boolean => {
    const statement = statementAround(use);
    return statement.type === T.ExpressionStatement && isGlobalNamed(model, baseOf(statement.expression), 'console');
  };
  const forcing = callersInputsIn(model, filler, [filler.route.guard.test]);
  const used = callersInputsIn(model, filler, filler.shared).filter((use) => !isPrinted(use));
  const operand = forcingOf(model, filler)?.operand;
  let forced: string | undefined;
  const passed = [...forcing, ...used].flatMap((use) => {
    const variable = variableOf(model, use);
    const argument = variable && isParameter(variable) ? variable : undefined;
    if (argument && argument === callback) return [];
    const common = argument && commonArguments(project, argument);
    if (forcing.includes(use) && common?.length !== 0) {
      forced = `a caller can force a fresh attempt by \`${model.textOf(use)}\``;
      return operand && contains(operand, use) ? [] : refuse(forced);
    }
    if (common) return common;
    if (forced && forcing.some((other) => variableOf(model, other) === variable)) refuse(forced);
    return checkFirstMayDecide(
      context,
      filler,
      argument ?? refuse(`each caller's \`${model.textOf(use)}\` has a part in the set-up`),
    );
  });
  return { passed, forced };
}

/** Refuses where the set-up turns some arguments down, since one caller's bad one would fail the others. */
export function checkNoneTurnedDown({ project }: RewriteContext, run: Run): void {
  for (const [code, { isGuess }] of run.reached) {
    const model = project.modelOf(code);
    const fails = (branch: Node): boolean =>
      model.nodes(T.ThrowStatement, branch).length > 0 || /\b(?:reject|fail)\w*\(/.test(model.textOf(branch));
    const judging = (isGuess ? [] : model.nodes(T.IfStatement, code)).find(
      (branch) =>
        fails(branch) &&
        variablesIn(model, branch.test).some(
          ({ variable }) => isParameter(variable) && !callTaking(functionDeclaring(variable) ?? branch),
        ),
    );
    if (judging) refuse("its set-up turns some arguments down, and one caller's failure would be another's");
  }
}
