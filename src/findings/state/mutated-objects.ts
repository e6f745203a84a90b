import { allWrites } from '../../model/accesses.js';
import { runsOnlyAtLoad } from '../../model/load-time.js';
import { groupBy, perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { importOf } from '../../model/modules.js';
import { allMutations, isInSetter, type Mutation } from '../../model/mutations.js';
import { type SharedObject, sharedObjectOf } from '../../model/shared-objects.js';
import { labelOf, type Slot } from '../../model/slots.js';
import { baseOf, contains, keyOf, T, unwrap, userOf } from '../../model/syntax.js';
import { isEmptyValue } from '../../model/values.js';
import { isFilledOnDemand, isOffered, isRunByImporters, type StateFinding, takesCallersData } from './visibility.js';

export interface MutationFinding extends StateFinding {
  readonly mutation: Mutation;
}

interface Change extends Mutation {
  readonly shared: SharedObject;
}

const NAMED_AS_FIXED = /default|initial(?!i[sz])|^base|^empty/i;
const NAMED_AS_STATE = /state|current|active|store|cache|registry|context|stats/i;

const isResultUsed = ({ node }: Mutation): boolean => userOf(node).type !== T.ExpressionStatement;

/** A deep merge into `{ ...defaults }` writes into what is nested in `defaults`. */
function targetOf(model: Model, { object, isDeep }: Mutation): SharedObject | undefined {
  const shared = sharedObjectOf(model, object);
  const target = unwrap(object);
  if (shared || !isDeep || target.type !== T.ObjectExpression) return shared;
  const spread = target.properties.flatMap((part) =>
    part.type === T.SpreadElement ? (sharedObjectOf(model, part.argument)?.literal ?? []) : [],
  );
  return spread
    .flatMap((literal) => (literal.type === T.ObjectExpression ? literal.properties : []))
    .map((property) => sharedObjectOf(model, target, [keyOf(property)]))
    .find((nested) => nested?.through === 'copy');
}

/** What the code shows that its author took for a copy, as the message that says so. */
function accidentOf(model: Model, change: Change, all: readonly Change[]): string | undefined {
  const { how, shared, node } = change;
  const name = [shared.slot.name, ...shared.path].join('.');
  const isFixed = NAMED_AS_FIXED.test(name);
  if (!isFixed && NAMED_AS_STATE.test(name)) return undefined;
  const isKnownState = all.some((other) => other.how === 'write' && other.shared.through === 'name');
  if (isKnownState && !isFixed) return undefined;
  if (shared.through === 'copy') return 'shallowCopy';
  if (how === 'reorder') {
    // Deep inside an import, `reverse()` is as likely to be a query builder's.
    const isShared = shared.literal
      ? isOffered(model, shared.slot)
      : shared.path.length === 0 || /^[A-Z_]+$/.test(shared.slot.name) || isFixed;
    return isShared && (shared.through !== 'name' || isResultUsed(change)) ? 'reordered' : undefined;
  }
  if (shared.through === 'name') {
    const isMistaken = how !== 'write' && (isFixed || isResultUsed(change)) && !isInSetter(model, node);
    return isMistaken ? 'mergedDefaults' : undefined;
  }
  const isConstant = isFixed || (shared.through === 'fallback' && shared.literal !== undefined);
  return isConstant && !isKnownState ? 'aliased' : undefined;
}

const slotsWrittenBy = perModel((model) => new Map(allWrites(model).map(({ node, slot }) => [node, slot])));

/** A holder, a memo, a lazy field, or an object that looks after its own fields. */
function isHousekeeping(model: Model, { node, object, shared }: Change): boolean {
  const written = slotsWrittenBy(model).get(node);
  const isOwnMethod = baseOf(object).type === T.ThisExpression && !shared.slot.parent;
  return (
    isOwnMethod ||
    (!shared.literal && [written?.name, ...shared.path].includes('current')) ||
    (shared.literal !== undefined && contains(shared.literal, node)) ||
    (written !== undefined && isFilledOnDemand(model, written))
  );
}

/** `router.push(...)` and `store.set(...)`: what an import's methods do is out of sight. */
const mayBeOtherMethod = ({ how, node }: Mutation, { literal, slot }: SharedObject): boolean =>
  how === 'write' &&
  node.type === T.CallExpression &&
  !literal &&
  !/^(?:DEFAULT|default[A-Zs]|INITIAL|EMPTY)/.test(slot.name);

function judge(model: Model, slot: Slot, changes: readonly Change[]): (StateFinding | MutationFinding)[] {
  const data = { slot: labelOf(slot) };
  const accidents = changes.flatMap((change) => {
    const messageId = accidentOf(model, change, changes);
    return messageId === undefined ? [] : [{ messageId, node: change.node, slot, data, mutation: change }];
  });
  if (accidents.length > 0) return accidents.slice(0, 1);
  const first = changes.find((change) => !isHousekeeping(model, change));
  if (!first) return [];
  const { node, shared } = first;
  if (shared.literal && !isOffered(model, slot)) return [];
  const hasContents =
    shared.literal !== undefined && shared.literal.type !== T.NewExpression && !isEmptyValue(shared.literal);
  const isForImporters = (change: Change): boolean =>
    isRunByImporters(model, change.node) && (hasContents || takesCallersData(model, change.node));
  // A class's table of its instances or plugins, and a setter for another module's settings, are written on purpose.
  const isDeliberate = shared.literal
    ? slot.parent?.kind === 'static' || !changes.some(isForImporters)
    : !NAMED_AS_FIXED.test(slot.name) || isInSetter(model, node);
  const messageId = shared.literal ? 'mutatedExport' : 'mutatedImport';
  return [{ messageId, node, slot, data, needs: isDeliberate ? 'includeDeliberate' : undefined }];
}

/** Long-lived plain objects and collections that are changed in place after the module has loaded. */
export function findMutatedObjects(model: Model): (StateFinding | MutationFinding)[] {
  const changes = allMutations(model).flatMap((mutation) => {
    // `sorter.sort(rows)` on a namespace calls one of that module's functions.
    if (mutation.how === 'reorder' && importOf(model, mutation.object)?.name === '*') return [];
    const shared = targetOf(model, mutation);
    return shared && !mayBeOtherMethod(mutation, shared) && !runsOnlyAtLoad(model, mutation.node)
      ? [{ ...mutation, shared }]
      : [];
  });
  return [...groupBy(changes, ({ shared }) => shared.slot)].flatMap(([slot, all]) => judge(model, slot, all));
}
