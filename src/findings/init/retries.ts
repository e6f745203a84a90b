import { importOf } from '../../model/modules.js';
import { labelOf, slotOf } from '../../model/slots.js';
import { functionAround, keyOf, type Node, T, userOf } from '../../model/syntax.js';
import { factInFile } from '../../model/usages.js';
import { invocationAt } from '../../project/callers.js';
import { type Effect, effectsIn } from '../../project/effects.js';
import { isOpen } from '../../project/offers.js';
import { type Origin, repeats } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { isInLibrary } from '../../project/roles.js';
import { usesOf } from '../../project/uses.js';
import { functionsBehind } from '../../project/values.js';
import { allOf, type Evidence, evidenceFrom } from '../evidence.js';
import type { Switches } from '../finding.js';
import { originsFor } from './overlap.js';
import { failuresIn } from './rejections.js';
import type { Shape } from './shape.js';
import { at, failureIn, mayCost } from './stakes.js';
import { endsBeforeServing, survivesFailure } from './start-up.js';

/** A chunk comes over the network, and what is then built from it is not asked for again by the bundler. */
function chunkLoadedBy(project: Project, attempt: Node, effects: readonly Effect[]): Evidence | undefined {
  const [chunk] = project.own.nodes(T.ImportExpression, attempt);
  const isBuiltOn = effects.some(
    ({ does, calls: [call] }) => does === 'makes' && call && userOf(call).type === T.AwaitExpression,
  );
  return chunk && isBuiltOn ? [at(chunk, 'this download can fail')] : undefined;
}

/** Whether an attempt can fail for an outside reason, the program lives on, and something asks again. */
export function evidenceOfRejection(
  project: Project,
  attempt: Node,
  origins: readonly Origin[],
  { includeLocalFailures }: Switches,
): Evidence {
  const isFatal = (origin: Origin): boolean => endsBeforeServing(project, origin) && !survivesFailure(project, origin);
  const asked = evidenceFrom(origins, repeats);
  if (asked === 'latent' || (origins.some(isFatal) && !(asked === 'open' && isInLibrary(project)))) return 'latent';
  const model = project.modelOf(attempt);
  const effects = effectsIn(project, model, 'params' in attempt ? attempt : functionAround(attempt), attempt);
  const failure =
    failureIn(effects) ?? chunkLoadedBy(project, attempt, effects) ?? (includeLocalFailures ? [] : undefined);
  if (failure)
    return allOf(
      () => asked,
      () => failure,
    );
  return asked === 'open' &&
    mayCost(
      project,
      effects.filter(({ does }) => does === 'makes'),
    )
    ? 'open'
    : 'latent';
}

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
    const origins = (): Origin[] => askers.flatMap((call) => originsFor(project, call, slot));
    const evidence = (): Evidence =>
      askers.length === 0 && isOpen(project, node)
        ? 'open'
        : evidenceOfRejection(project, attempt, origins(), switches);
    const label = slot ? labelOf(slot) : (keyOf(user) ?? model.textOf(node.callee));
    return [{ finding: { messageId: 'cached', node, slot, data: { slot: label } }, evidence }];
  });
}
