import { allWrites, writesOf } from '../../model/accesses.js';
import { initialOf } from '../../model/declarations.js';
import { boundPathsIn } from '../../model/holdings.js';
import { runsOnlyAtLoad } from '../../model/load-time.js';
import { groupBy, perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { importOf, isOwnModule } from '../../model/modules.js';
import { allMutations, mergesIntoFirst, type Mutation } from '../../model/mutations.js';
import { isComponentFile } from '../../model/scripts.js';
import { type SharedObject, sharedObjectInMarkup, sharedObjectOf } from '../../model/shared-objects.js';
import { labelOf, type Slot, slotOf } from '../../model/slots.js';
import { baseOf, contains, functionAround, keyOf, T, unwrap } from '../../model/syntax.js';
import { isEmptyValue } from '../../model/values.js';
import { functionDeclaring } from '../../model/variables.js';
import type { Project } from '../../project/project.js';
import { functionsBehind } from '../../project/values.js';
import { accidentOf, type Change, isOfJson, isResultUsed } from './accidents.js';
import { evidenceOfAccident } from './residue.js';
import type { Suspect } from './suspect.js';
import {
  isFilledOnDemand,
  isLeftToStrangers,
  isOffered,
  isRunByImporters,
  type StateFinding,
  takesCallersData,
} from './visibility.js';

export interface MutationFinding extends StateFinding {
  readonly mutation: Mutation;
}

/** Defaults in a function's variable, which a closure merges into. */
function enclosedTargetOf(model: Model, { node, object, how }: Mutation): SharedObject | undefined {
  const slot = how === 'merge' && isResultUsed(node) ? slotOf(model, object) : undefined;
  const maker = slot?.variable && functionDeclaring(slot.variable);
  if (!slot || !maker || maker === functionAround(node) || writesOf(model, slot).length > 0) return undefined;
  const literal = initialOf(model, slot);
  return literal && unwrap(literal).type === T.ObjectExpression
    ? { slot, path: [], takenAt: object, through: 'name', literal }
    : undefined;
}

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

const slotsWrittenBy = perModel((model) => new Map(allWrites(model).map(({ node, slot }) => [node, slot])));

/** A holder, a memo, a lazy field, or an object that looks after its own fields. */
function isHousekeeping(model: Model, { node, object, shared }: Change): boolean {
  const written = slotsWrittenBy(model).get(node);
  const isOwnMethod = baseOf(object).type === T.ThisExpression && !shared.slot.parent && shared.through === 'name';
  return (
    isOwnMethod ||
    (!shared.literal && [written?.name, ...shared.path].includes('current')) ||
    (shared.literal !== undefined && contains(shared.literal, node)) ||
    (written !== undefined && isFilledOnDemand(model, written))
  );
}

/** `router.push(...)` and `rows.sort()` on an import may be any object's methods. */
const mayBeOtherMethod = ({ how, node, shared }: Change): boolean =>
  (how === 'write' || how === 'reorder') && node.type === T.CallExpression && !shared.literal;

function judge(project: Project, slot: Slot, changes: readonly Change[]): Suspect<StateFinding | MutationFinding>[] {
  const [model, data] = [project.own, { slot: labelOf(slot) }];
  const accidents = changes.flatMap((mutation) => {
    const messageId = isHousekeeping(model, mutation) ? undefined : accidentOf(project, mutation);
    if (messageId === undefined) return [];
    const finding = { messageId, node: mutation.node, slot, data, mutation };
    return { finding, ask: () => evidenceOfAccident(project, mutation) };
  });
  if (accidents.length > 0) return accidents;
  const first = changes.find(
    (change) => change.node !== change.object && !isHousekeeping(model, change) && !mayBeOtherMethod(change),
  );
  if (!first) return [];
  const { node, shared } = first;
  if (shared.literal && !isOffered(model, slot)) return [];
  const hasContents =
    shared.literal !== undefined && shared.literal.type !== T.NewExpression && !isEmptyValue(shared.literal);
  const isForImporters = (change: Change): boolean =>
    isRunByImporters(model, change.node) && (hasContents || takesCallersData(model, change.node));
  // A class's table of its instances or plugins, and a setter for another module's settings, are written on purpose.
  const isDeliberate = !shared.literal || slot.parent?.kind === 'static' || !changes.some(isForImporters);
  const finding = { messageId: shared.literal ? 'mutatedExport' : 'mutatedImport', node, slot, data };
  const nodes = changes.map((change) => change.node);
  if (isDeliberate) return [{ finding, needs: 'includeDeliberate', ask: () => 'latent' }];
  return [{ finding, ask: () => (isLeftToStrangers(project, slot, nodes) ? 'open' : 'latent') }];
}

/** An input that is bound to a shared object. The markup has no node, so the place that takes the object stands in. */
const changesByInputs = (model: Model): Change[] =>
  (isComponentFile(model.path) ? boundPathsIn(model) : []).flatMap((path) => {
    const shared = sharedObjectInMarkup(model, path.slice(0, -1));
    return shared ? { node: shared.takenAt, object: shared.takenAt, how: 'write', shared } : [];
  });

/** `deepMerge(defaults, given)`, by a function of another file that writes into its first parameter. */
function mergesByImports(project: Project): Mutation[] {
  const model = project.own;
  return model.nodes(T.CallExpression).flatMap((node) => {
    const [object, source] = node.arguments;
    const shared = object?.type === T.Identifier && source && isResultUsed(node) && sharedObjectOf(model, object);
    const isDefaults = shared && (shared.literal?.type === T.ObjectExpression || isOfJson(model, { shared }));
    if (!isDefaults || !isOwnModule(importOf(model, node.callee)?.source ?? '')) return [];
    const merges = functionsBehind(project, node.callee).some((fn) => mergesIntoFirst(project.modelOf(fn), fn));
    return merges ? { node, object, how: 'ownMerge' } : [];
  });
}

/** Long-lived plain objects and collections that are changed in place after the module has loaded. */
export function findMutatedObjects(model: Model, project: Project): Suspect<StateFinding | MutationFinding>[] {
  const changes = [...allMutations(model), ...mergesByImports(project)].flatMap((mutation) => {
    const shared = targetOf(model, mutation) ?? enclosedTargetOf(model, mutation);
    return shared && !runsOnlyAtLoad(model, mutation.node) ? [{ ...mutation, shared }] : [];
  });
  return [...groupBy([...changes, ...changesByInputs(model)], ({ shared }) => shared.slot)].flatMap(([slot, all]) =>
    judge(project, slot, all),
  );
}
