import type { MutationFinding } from '../../findings/state/mutated-objects.js';
import type { Model } from '../../model/model.js';
import { allMutations, type Mutation } from '../../model/mutations.js';
import { type Slot, slotOf } from '../../model/slots.js';
import { lastName, type Node, startOf, T, unwrap } from '../../model/syntax.js';
import { between } from '../edits.js';
import { refuse, type Rewrite, type RewriteContext } from '../rewrite.js';
import { type Change, changesTo } from './changes.js';
import { containerAt } from './containers.js';
import { replaceItem } from './lists.js';
import { isDiscarded, refuseMeantToLast, refuseOtherReaders } from './reliance.js';
import { sharedAt } from './shared-object.js';

/** The `defaults` of a deep merge into `{ ...defaults }`. */
function spreadAlone({ object, isDeep }: Mutation): Node | undefined {
  const [only, another] = isDeep && object.type === T.ObjectExpression ? object.properties : [];
  return only?.type === T.SpreadElement && !another ? unwrap(only.argument) : undefined;
}

/** The merges whose result is used, and whose target is the shared object or a part of it. */
export function mergesInto(model: Model, slot: Slot): Change[] {
  const deep = allMutations(model).flatMap((mutation): Change[] => {
    const node = spreadAlone(mutation);
    if (!node || slotOf(model, node) !== slot) return [];
    return [
      { mutation, key: undefined, reference: node, path: [], source: { kind: 'name', node, path: [] }, carriers: [] },
    ];
  });
  return [...changesTo(model, slot), ...deep].filter(
    ({ mutation, source }) => mutation.how === 'merge' && source.kind === 'name' && !isDiscarded(mutation.node),
  );
}

function refuseUpsetCall(model: Model, { node, object }: Mutation): void {
  const isParenthesised = /\(\s*\(\s*$|,\s*\(\s*$/.test(model.textOf(between(startOf(node), startOf(object))));
  if (node.type !== T.CallExpression || isParenthesised || node.typeArguments) {
    refuse('the call has casts or type arguments that a further argument would upset');
  }
  if (/with$/i.test(lastName(node.callee) ?? '')) refuse('its customiser would be called for the defaults too');
}

/** `merge(defaults, given)` becomes `merge({}, defaults, given)`, wherever the file merges into these defaults. */
export function mergeIntoCopy({ data }: MutationFinding, merges: readonly Change[], context: RewriteContext): Rewrite {
  const { model } = context;
  const label = data.slot;
  const shared = sharedAt(context, merges[0]?.reference ?? refuse('nothing is merged'), label);
  for (const { mutation, path } of merges) {
    const { kind, isFrozen } = containerAt(shared.home, shared.value, path, label);
    if (kind !== 'object' || (isFrozen && !mutation.isDeep)) refuse(`\`${label}\` is not a plain object in sight`);
    refuseUpsetCall(model, mutation);
  }
  refuseOtherReaders(context, shared, merges, label);
  refuseMeantToLast(context, merges, label);
  return {
    summary: `Merge into a new object, so that \`${label}\` no longer keeps earlier calls' values.`,
    edits: merges.map(({ mutation, source }) => replaceItem(model, mutation.object, ['{}', model.textOf(source.node)])),
  };
}
