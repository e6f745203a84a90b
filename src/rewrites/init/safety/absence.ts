import { canPrecede } from '../../../model/order.js';
import { functionAround, type Node, T, userOf } from '../../../model/syntax.js';
import { callsOf } from '../../../project/callers.js';
import { type Effect, effectsIn } from '../../../project/effects.js';
import { shown } from '../../../project/files.js';
import type { Project } from '../../../project/project.js';
import { refuse } from '../../rewrite.js';
import type { Filler } from '../filler.js';

const HIGHEST = 2;

const reachesOut = ({ does }: Effect): boolean => does === 'writes' || does === 'fetches';

/** `await create(); ... CALL`: a request whose answer is dropped is made for what it changes. */
function changeBefore(project: Project, getter: Node, call: Node, height = 0): Node | undefined {
  const [model, fn] = [project.modelOf(call), functionAround(call)];
  if (!fn) return undefined;
  const asks = (wait: Node): boolean => callsOf(project, getter).some((one) => userOf(one) === wait);
  const change = model
    .nodes(T.AwaitExpression, fn)
    .filter((wait) => functionAround(wait) === fn && userOf(wait).type === T.ExpressionStatement)
    .find((wait) => canPrecede(wait, call) && !asks(wait) && effectsIn(project, model, fn, wait).some(reachesOut));
  if (change || height === HIGHEST) return change;
  return callsOf(project, fn)
    .map((outer) => changeBefore(project, getter, outer, height + 1))
    .find(Boolean);
}

/**
 * A look-up may answer "not there", and is then made again. A caller that has just made the thing must not be given
 * that answer by an attempt that began before.
 */
export function checkNoneExpectsNews(project: Project, { fn, shared, route }: Filler): void {
  if (route.write.value?.type === T.Literal) return;
  const effects = shared.flatMap((part) => effectsIn(project, project.modelOf(part), functionAround(part), part));
  if (effects.some(({ does }) => does === 'opens')) return;
  const change = callsOf(project, fn)
    .map((call) => changeBefore(project, fn, call))
    .find(Boolean);
  if (change)
    refuse(
      `${shown(project.modelOf(change).path)} changes something outside and then asks, and could get an older answer`,
    );
}
