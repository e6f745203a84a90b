import { methodCallsNamed, type Write } from '../../../model/accesses.js';
import type { Model } from '../../../model/model.js';
import { latchesOver } from '../../../model/once.js';
import { exits } from '../../../model/order.js';
import { thisAt } from '../../../model/slots.js';
import { asMethodCall, baseOf, callTaking, contains, isFunction, type Node, T, userOf } from '../../../model/syntax.js';
import { functionDeclaring, variableOf, variablesIn } from '../../../model/variables.js';
import type { Edit } from '../../edits.js';
import { linesAfter, linesBefore } from '../../layout.js';
import { refuse, type Rewrite, type RewriteContext } from '../../rewrite.js';
import { releaseInFinally } from '../finally.js';
import { checkLeavesNothing } from '../safety/leftovers.js';
import { checkRetryable } from '../safety/retry.js';
import { Run } from '../safety/run.js';
import { settle } from '../shifts.js';
import { isWholeStatement, siblingsAfter } from '../statements.js';
import { type BusyFlag, checkEachExitLowers, ownLowerings } from './busy-flag.js';

/** The `error` listeners of the emitters whose other listeners lower the flag. */
function errorListenersOf(model: Model, { lowerings }: BusyFlag): Node[] {
  const emitters = lowerings.flatMap(({ fn }) => (fn && asMethodCall(callTaking(fn) ?? fn)?.object) ?? []);
  return methodCallsNamed(model, 'on').flatMap(
    ({
      call: {
        arguments: [event, listener],
      },
      object,
    }) => {
      const isSame = emitters.some((emitter) => model.textOf(emitter) === model.textOf(object));
      return isSame && event?.type === T.Literal && event.value === 'error' && listener ? listener : [];
    },
  );
}

const BRANCHES = [T.IfStatement, T.SwitchStatement, T.ConditionalExpression];

function lowerInListener({ model, project }: RewriteContext, flag: BusyFlag): Edit[] {
  const [listener, another] = errorListenersOf(model, flag);
  const body = isFunction(listener) && listener.body.type === T.BlockStatement ? listener.body.body : [];
  const [first, last] = [body[0], body.at(-1)];
  const meansSame = ({ node, target }: Write): boolean => {
    const variable = variableOf(model, baseOf(target));
    const isInReach = variable
      ? !functionDeclaring(variable) || contains(variable.scope.block, first ?? node)
      : thisAt(model, target) === thisAt(model, first ?? node);
    return (
      isWholeStatement(userOf(node)) &&
      isInReach &&
      !variablesIn(model, listener ?? node).some(
        (used) => used.variable !== variable && used.variable.name === variable?.name,
      )
    );
  };
  const lowering = flag.lowerings.find(meansSame);
  if (!isFunction(listener) || listener.async || another || !first || !last || !lowering)
    refuse('its error listener has no place to lower it');
  if (new Run(project, body).reached.has(flag.fn)) refuse('its error listener asks again, and might never stop');
  if (BRANCHES.some((type) => model.nodes(type, listener).length > 0))
    refuse('its error listener tells errors apart, and some may not end the work');
  const lines = [model.textOf(userOf(lowering.node))];
  return [exits(last) ? linesBefore(model, first, lines) : linesAfter(model, last, lines)];
}

/** Lowers a flag that a failure would leave up. */
export function lowerOnFailure(context: RewriteContext, flag: BusyFlag): Rewrite {
  const { model, project } = context;
  const summary = 'Clear it on every way out, so that later callers are no longer turned away.';
  const lowerings = ownLowerings(flag);
  const work = siblingsAfter(userOf(flag.raise.node));
  const isRepeated = latchesOver(model, flag.raise.node).every(({ write, reopens }) => reopens || write === flag.raise);
  checkLeavesNothing(project, work, { isRepeated });
  if (lowerings.length === 0) return { summary, edits: lowerInListener(context, flag) };
  checkEachExitLowers(model, flag, lowerings);
  if (flag.lowerings.some(({ fn }) => fn !== flag.fn && contains(flag.fn, fn ?? model.program)))
    refuse('a callback of its work lowers it too');
  const changes = releaseInFinally(model, flag.raise.node, lowerings);
  checkRetryable(project, work);
  return { summary, edits: settle(model, changes) };
}
