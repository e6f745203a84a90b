import { allWrites, type Write } from '../../model/accesses.js';
import { slotHolding } from '../../model/calls.js';
import { runsOnlyAtLoad } from '../../model/load-time.js';
import { groupBy } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { labelOf } from '../../model/slots.js';
import { closest, isFunction, type Node, T, unwrap } from '../../model/syntax.js';
import { derivesFrom, isParameter, valueOf } from '../../model/variables.js';
import type { Project } from '../../project/project.js';
import type { Suspect } from './suspect.js';
import { isFilledOnDemand, isLeftToStrangers, isRunByImporters, type StateFinding } from './visibility.js';

/** Properties of the global object that the platform, or a script from elsewhere, means to be set. */
const PLATFORM_SETTERS = /^(?:on[a-z]+|on[A-Z]\w+|location|name|status|opener)$/;
const FEATURE_TEST = /\btypeof\s|\bin\s+(?:window|self|global)|!\s*\(?(?:window|self|global)/;

const isPolyfill = (model: Model, node: Node): boolean =>
  closest(node, (at) => at.type === T.IfStatement && FEATURE_TEST.test(model.textOf(at.test))) !== undefined;

/** Whether the global is a variable in all but name: a counter, or a place for what callers pass in. */
function carriesData(model: Model, { how, value, node, fn: writer }: Write): boolean {
  if (how === 'update') return true;
  const isPlainExport =
    writer !== undefined && slotHolding(model, writer)?.variable !== undefined && isRunByImporters(model, node, 1);
  return (
    isPlainExport && value !== undefined && !isFunction(valueOf(model, value)) && derivesFrom(model, value, isParameter)
  );
}

/** Properties of the global object that are overwritten after the module has loaded. */
export function findWrittenGlobals(model: Model, project: Project): Suspect<StateFinding>[] {
  const late = allWrites(model).filter(
    ({ slot, node, target }) =>
      slot.kind === 'property' &&
      slot.parent?.kind === 'global' &&
      unwrap(target).type === T.MemberExpression &&
      !PLATFORM_SETTERS.test(slot.name) &&
      !runsOnlyAtLoad(model, node) &&
      !isPolyfill(model, node),
  );
  return [...groupBy(late, ({ slot }) => slot)].flatMap(([slot, writes]): Suspect<StateFinding>[] => {
    const withData = writes.find((write) => carriesData(model, write));
    const node = (withData ?? writes[0])?.target;
    if (!node || isFilledOnDemand(model, slot)) return [];
    const finding = { messageId: 'writtenGlobal', node, slot, data: { slot: labelOf(slot) } };
    if (!withData) return [{ finding, needs: 'includeDeliberate', ask: () => 'latent' }];
    return [{ finding, ask: () => (isLeftToStrangers(project, slot, [node]) ? 'open' : 'latent') }];
  });
}
