import { allWrites, type Write } from '../../model/accesses.js';
import { nameOfFunction, slotHolding } from '../../model/calls.js';
import { runsOnlyAtLoad } from '../../model/load-time.js';
import { groupBy } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { labelOf } from '../../model/slots.js';
import { closest, isFunction, type Node, T, unwrap } from '../../model/syntax.js';
import { derivesFrom, functionDeclaring, isParameter, valueOf, type Variable } from '../../model/variables.js';
import { isFilledOnDemand, isRunByImporters, type StateFinding } from './visibility.js';

/** Properties of the global object that the platform, or a script from elsewhere, means to be set. */
const PLATFORM_SETTERS = /^(?:on[a-z]+|on[A-Z]\w+|location|name|status|opener)$/;
const RUNS_AT_START = /^(?:constructor$|main$|(?:boot|bootstrap|setup|start|install|polyfill|expose|mock)(?![a-z]))/;
const FEATURE_TEST = /\btypeof\s|\bin\s+(?:window|self|global)|!\s*\(?(?:window|self|global)/;

const isPolyfill = (model: Model, node: Node): boolean =>
  closest(node, (at) => at.type === T.IfStatement && FEATURE_TEST.test(model.textOf(at.test))) !== undefined;

/** Whether the global is a variable in all but name: a counter, or a place for what callers pass in. */
function carriesData(model: Model, { how, value, node, fn: writer }: Write): boolean {
  const isCallers = (variable: Variable): boolean => {
    const fn = isParameter(variable) ? functionDeclaring(variable) : undefined;
    const name = fn && nameOfFunction(model, fn);
    return name !== undefined && !RUNS_AT_START.test(name);
  };
  if (how === 'update') return true;
  const isPlainExport =
    writer !== undefined && slotHolding(model, writer)?.variable !== undefined && isRunByImporters(model, node, 1);
  return (
    isPlainExport && value !== undefined && !isFunction(valueOf(model, value)) && derivesFrom(model, value, isCallers)
  );
}

/** Properties of the global object that are overwritten after the module has loaded. */
export function findWrittenGlobals(model: Model): StateFinding[] {
  const late = allWrites(model).filter(
    ({ slot, node, target }) =>
      slot.kind === 'property' &&
      slot.parent?.kind === 'global' &&
      unwrap(target).type === T.MemberExpression &&
      !PLATFORM_SETTERS.test(slot.name) &&
      !runsOnlyAtLoad(model, node) &&
      !isPolyfill(model, node),
  );
  return [...groupBy(late, ({ slot }) => slot)].flatMap(([slot, writes]): StateFinding[] => {
    const withData = writes.find((write) => carriesData(model, write));
    const node = (withData ?? writes[0])?.target;
    if (!node || isFilledOnDemand(model, slot)) return [];
    const needs = withData ? undefined : 'includeDeliberate';
    return [{ messageId: 'writtenGlobal', node, slot, data: { slot: labelOf(slot) }, needs }];
  });
}
