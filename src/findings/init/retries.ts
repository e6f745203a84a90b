import { importOf } from '../../model/modules.js';
import { parameterPlace } from '../../model/origins.js';
import { labelOf, type Slot, slotOf } from '../../model/slots.js';
import { contains, functionAround, isFunction, keyOf, type Node, T, userOf } from '../../model/syntax.js';
import { factInFile } from '../../model/usages.js';
import { variableOf } from '../../model/variables.js';
import { callsOf, invocationAt } from '../../project/callers.js';
import { type Effect, effectsIn } from '../../project/effects.js';
import { slotLasts } from '../../project/lifetimes.js';
import { isOpen } from '../../project/offers.js';
import { type Origin, repeats } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { isInLibrary } from '../../project/roles.js';
import { usesOf } from '../../project/uses.js';
import { functionsBehind } from '../../project/values.js';
import { type Evidence, evidenceFrom } from '../evidence.js';
import type { Switches } from '../finding.js';
import { originsFor } from './overlap.js';
import { failuresIn } from './rejections.js';
import type { Shape } from './shape.js';
import { at, failureIn } from './stakes.js';
import { endsBeforeServing, survivesFailure } from './start-up.js';
import { isNew, weighed } from './strangers.js';

/** A chunk comes over the network, and what is then built from it is not asked for again by the bundler. */
function chunkLoadedBy(project: Project, attempt: Node, effects: readonly Effect[]): Evidence | undefined {
  const [chunk] = project.own.nodes(T.ImportExpression, attempt);
  const isBuiltOn = effects.some(
    ({ does, calls: [call] }) => does === 'makes' && call && userOf(call).type === T.AwaitExpression,
  );
  return chunk && isBuiltOn ? [at(chunk, 'this download can fail')] : undefined;
}

/** Whether an attempt calls a function that strangers hand in, which may fail in any way. */
function runsStrangersCode(project: Project, attempt: Node): boolean {
  const model = project.modelOf(attempt);
  return model.nodes(T.CallExpression, attempt).some(({ callee }) => {
    const variable = variableOf(model, callee);
    const taker = variable && parameterPlace(variable)?.fn;
    return taker !== undefined && !contains(attempt, taker) && isOpen(project, taker);
  });
}

/** Where an attempt can fail for an outside reason. */
export function failureOf(project: Project, attempt: Node, { includeLocalFailures }: Switches): Evidence {
  const model = project.modelOf(attempt);
  const effects = effectsIn(project, model, 'params' in attempt ? attempt : functionAround(attempt), attempt);
  const failure = failureIn(effects) ?? chunkLoadedBy(project, attempt, effects);
  if (failure || includeLocalFailures) return failure ?? [];
  const isOpenToFailure =
    (isNew(project) && effects.some(({ does }) => does === 'makes')) || runsStrangersCode(project, attempt);
  return isOpenToFailure ? 'open' : 'latent';
}

/** Where the trails to a lasting slot are lost, two places that ask for it are still two askers. */
function secondAsker(project: Project, askers: readonly Node[], slot: Slot | undefined): Evidence {
  const [, second] = askers.flatMap((asker): readonly Node[] =>
    isFunction(asker) ? callsOf(project, asker) : [asker],
  );
  return second && slot && slotLasts(project, project.own, slot) ? [at(second, 'it is asked for here too')] : 'latent';
}

/** Whether, after a `failure`, the program lives on and something asks again: by one of `askers`, getters or calls. */
export const evidenceOfRejection = (
  project: Project,
  failure: Evidence,
  askers: readonly Node[],
  slot: Slot | undefined,
): Evidence =>
  weighed(project, failure, () => {
    const origins = askers.flatMap((asker) => originsFor(project, asker, slot));
    if (origins.length === 0) return secondAsker(project, askers, slot);
    const asked = evidenceFrom(origins, repeats);
    if (asked === 'latent' || (asked === 'open' && isInLibrary(project))) return asked;
    const isFatal = (origin: Origin): boolean =>
      endsBeforeServing(project, origin) && !survivesFailure(project, origin);
    return origins.some(isFatal) ? 'latent' : asked;
  });

/** `load = once(async () => ...)`, where the memoiser keeps whatever the first call returns. */
export function memoisedShapes(project: Project, switches: Switches): Shape[] {
  const model = project.own;
  if (!/once|mem/i.test(model.text)) return [];
  return model.nodes(T.CallExpression).flatMap((node): Shape[] => {
    const [given] = node.arguments;
    if (!given || !importOf(model, node.callee) || factInFile(model, node, ({ rejections }) => rejections) !== 'kept')
      return [];
    const attempt = functionsBehind(project, given).find(
      (fn) => fn.async && failuresIn(project.modelOf(fn), fn, 0).length > 0,
    );
    const { nodes } = usesOf(project, node);
    // Whoever reaches for lodash's `cache` can take a failure out again.
    if (!attempt || nodes.some((use) => keyOf(userOf(use)) === 'cache')) return [];
    const user = userOf(node);
    const slot =
      user.type === T.VariableDeclarator
        ? slotOf(model, user.id)
        : user.type === T.AssignmentExpression
          ? slotOf(model, user.left)
          : undefined;
    const askers = nodes.flatMap((use) => invocationAt(use) ?? []);
    const evidence = (): Evidence =>
      askers.length === 0 && isOpen(project, node)
        ? 'open'
        : evidenceOfRejection(project, failureOf(project, attempt, switches), askers, slot);
    const label = slot ? labelOf(slot) : (keyOf(user) ?? model.textOf(node.callee));
    return [{ finding: { messageId: 'cached', node, slot, data: { slot: label } }, evidence }];
  });
}
