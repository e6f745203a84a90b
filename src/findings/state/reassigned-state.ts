import { allWrites, readsOf, type Write, writesOf } from '../../model/accesses.js';
import { slotHolding } from '../../model/calls.js';
import { declarationOf, initialOf, isExportedValue, isPrivate } from '../../model/declarations.js';
import { classBuiltBy, lifetimeOf, runsOnce } from '../../model/lifetimes.js';
import { runsOnlyAtLoad } from '../../model/load-time.js';
import { groupBy } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { exportNamesOf, moduleFormatOf } from '../../model/modules.js';
import { functionsRunBy } from '../../model/reach.js';
import { childOf, exportsObject, instanceOf, labelOf, type Slot } from '../../model/slots.js';
import { baseOf, callTaking, isClass, isFunction, type Node, T, unwrap, userOf } from '../../model/syntax.js';
import { isClear, isEmptyValue } from '../../model/values.js';
import { isParameter, mentionsOf, valueOf, type Variable, variableOf } from '../../model/variables.js';
import type { Project } from '../../project/project.js';
import type { Evidence } from '../evidence.js';
import type { Switches } from '../finding.js';
import { witnessOfChange, witnessOfReplacement } from './dependants.js';
import type { Suspect } from './suspect.js';
import {
  isFilledOnDemand,
  isLeftToStrangers,
  isOffered,
  isRunByImporters,
  type StateFinding,
  takesCallersData,
} from './visibility.js';

type Verdict = Pick<StateFinding, 'messageId'> & Pick<Suspect, 'needs'>;

const PRIVATE: Verdict = { messageId: 'private', needs: 'includePrivate' };

/** `open = true` behind `if (open) return` looks lazy, but with `open = false` elsewhere it is a switch. */
const isToggled = (writes: readonly Write[]): boolean =>
  writes.some(isClear) && writes.every(({ value }) => value && unwrap(value).type === T.Literal);

/** A flag that is only ever raised has no order of writes to get wrong. */
const isLatch = (model: Model, writes: readonly Write[]): boolean =>
  writes.every(({ value }) => value && model.textOf(value) === 'true');

/** `export let app; export function setApp(value) { app = value; }` has no value of its own to lose: it is wiring. */
function isBoundLate(model: Model, slot: Slot, writes: readonly Write[]): boolean {
  const initial = initialOf(model, slot);
  const isPlaceholder = !initial || isFunction(initial) || model.textOf(initial) === '{}';
  const [write, another] = writes;
  const given = write?.value && variableOf(model, write.value);
  const isOnlyStatement = write?.fn?.body.type !== T.BlockStatement || write.fn.body.body.length === 1;
  return isPlaceholder && !another && given !== undefined && isParameter(given) && isOnlyStatement;
}

/** `if (!user) user = given` builds nothing, so it is a setter and not a lazy getter. */
const storesArgument = (model: Model, writes: readonly Write[]): boolean =>
  writes.some(({ value, fn }) => {
    const variable = value && variableOf(model, value);
    return variable !== undefined && isParameter(variable) && fn !== undefined && !callTaking(fn);
  });

/** `this.id = Thing.nextId++`, perhaps with a way to start again. */
const handsOutIds = (writes: readonly Write[]): boolean =>
  writes.some(({ node }) => node.type === T.UpdateExpression && userOf(node).type !== T.ExpressionStatement) &&
  writes.every(({ node, value }) => node.type === T.UpdateExpression || (value && unwrap(value).type === T.Literal));

/** `export default x` and `module.exports = { x }` copy the value once, at load. */
function isExportedByValue(model: Model, variable: Variable): boolean {
  const isKeptInStep = writesOf(model, childOf(exportsObject(model), variable.name)).some(({ fn }) => fn);
  return (
    !isKeptInStep && mentionsOf(model, variable).some((use) => isExportedValue(model, use) && runsOnce(model, use))
  );
}

function judgeVariable(model: Model, slot: Slot, variable: Variable, writes: readonly Write[]): Verdict | undefined {
  const isLive = exportNamesOf(model, variable).length > 0;
  if (!isLive && isExportedByValue(model, variable)) return { messageId: 'staleExport' };
  if (isFilledOnDemand(model, slot) && !(isLive && (isToggled(writes) || storesArgument(model, writes))))
    return undefined;
  if (!isLive) return PRIVATE;
  const isOwnBusiness = !writes.some(({ how, node }) => how === 'update' || isRunByImporters(model, node));
  const isDeliberate = isOwnBusiness || isLatch(model, writes) || isBoundLate(model, slot, writes);
  return { messageId: 'reassignedExport', needs: isDeliberate ? 'includeDeliberate' : undefined };
}

/** `this.rows = rows` in a static method, where only instances have and read `rows`. */
function isMeantForInstance(model: Model, slot: Slot, owner: Node, writes: readonly Write[]): boolean {
  return (
    !declarationOf(model, slot) &&
    readsOf(model, slot).length === 0 &&
    readsOf(model, childOf(instanceOf(model, owner), slot.name)).length > 0 &&
    writes.every(({ target }) => baseOf(target).type === T.ThisExpression)
  );
}

function judgeStatic(model: Model, slot: Slot, owner: Node, writes: readonly Write[]): Verdict | undefined {
  const isOwnInstance = ({ value }: Write): boolean => {
    const stored = value && valueOf(model, value);
    return stored !== undefined && (stored.type === T.ThisExpression || classBuiltBy(model, stored) === owner);
  };
  const isAccessor = declarationOf(model, slot)?.type === T.MethodDefinition;
  if (isAccessor || writes.some(isOwnInstance) || isFilledOnDemand(model, slot)) return undefined;
  if (!isOffered(model, slot)) return PRIVATE;
  if (isMeantForInstance(model, slot, owner, writes)) return { messageId: 'staticThis' };
  // A class that only loads its own statics is a module by another name.
  const initial = initialOf(model, slot);
  const isSelfLoaded =
    (!initial || isEmptyValue(initial)) &&
    writes.every(({ how, node, fn }) => {
      const holder = fn && slotHolding(model, fn);
      return (
        how !== 'update' &&
        holder?.parent?.kind !== 'instance' &&
        (!takesCallersData(model, node) || (holder !== undefined && isPrivate(model, holder)))
      );
    });
  const isDeliberate = handsOutIds(writes) || isSelfLoaded || !isClass(owner);
  return { messageId: 'reassignedStatic', needs: isDeliberate ? 'includeDeliberate' : undefined };
}

/** A function that replaces itself, or has a helper do so, is a memo, and is left alone. */
function judge(model: Model, slot: Slot, writes: readonly Write[]): Verdict | undefined {
  const { variable, parent } = slot;
  if (writes.every(({ fn }) => fn && slotHolding(model, fn) === slot)) return undefined;
  const stub = initialOf(model, slot);
  const runByStub = isFunction(stub) ? [...functionsRunBy(model, [stub])] : [];
  if (writes.every(({ fn }) => fn && runByStub.includes(fn))) return undefined;
  if (variable) return judgeVariable(model, slot, variable, writes);
  if (parent?.owner) return judgeStatic(model, slot, parent.owner, writes);
  if (moduleFormatOf(model) !== 'commonjs' || (parent && isFilledOnDemand(model, slot))) return undefined;
  // An object that keeps its own fields is meant to be read through, so it takes a stale copy to show harm.
  const isOwnField = writes.every(({ target }) => baseOf(target).type === T.ThisExpression);
  return {
    messageId: parent ? 'reassignedExport' : 'replacedModule',
    needs: isOwnField ? 'includeDeliberate' : undefined,
  };
}

const isBinding = ({ kind, parent }: Slot): boolean =>
  kind === 'variable' ||
  kind === 'exports' ||
  (kind === 'property' && (parent?.kind === 'static' || parent?.kind === 'exports'));

/** An exported method may be called on any object, so its `this.x` is an export only if the module declares `x`. */
const isOnBorrowedThis = (model: Model, { slot, target }: Write): boolean =>
  slot.parent?.kind === 'exports' &&
  valueOf(model, baseOf(target)).type === T.ThisExpression &&
  !initialOf(model, slot);

function evidenceOf(project: Project, slot: Slot, writes: readonly Write[], { messageId, needs }: Verdict): Evidence {
  if (needs === 'includePrivate') return 'latent';
  if (messageId === 'replacedModule') return witnessOfReplacement(project, writes);
  if (messageId === 'staticThis' && slot.parent?.owner) {
    const reads = readsOf(project.own, childOf(instanceOf(project.own, slot.parent.owner), slot.name)).slice(0, 1);
    return [
      ...reads.map((node) => ({ node, says: 'an instance goes on with its own' })),
      ...writes.slice(0, 1).map(({ node }) => ({ node, says: 'this sets it on the class' })),
    ];
  }
  const witness = witnessOfChange(project, slot, writes, messageId);
  if (witness) return witness;
  const changes = writes.map(({ node }) => node);
  return !needs && isLeftToStrangers(project, slot, changes) ? 'open' : 'latent';
}

/** Module variables, static fields and CommonJS exports that get a new value after the module has loaded. */
export function findReassignedState(
  model: Model,
  { includePrivate }: Switches,
  project: Project,
): Suspect<StateFinding>[] {
  const isWatched = (slot: Slot): boolean =>
    isBinding(slot) &&
    (slot.variable?.identifiers.every((name) => runsOnce(model, name)) ?? true) &&
    (includePrivate === true || isOffered(model, slot)) &&
    lifetimeOf(model, slot) === 'process';
  const late = allWrites(model).filter(
    (write) => isWatched(write.slot) && !isOnBorrowedThis(model, write) && !runsOnlyAtLoad(model, write.node),
  );
  return [...groupBy(late, ({ slot }) => slot)].flatMap(([slot, writes]) => {
    const verdict = judge(model, slot, writes);
    const declaration = declarationOf(model, slot);
    const node =
      slot.variable?.identifiers[0] ?? (declaration && 'key' in declaration ? declaration.key : writes[0]?.target);
    const label = slot.kind === 'exports' ? 'module.exports' : labelOf(slot);
    if (!verdict || !node) return [];
    return {
      finding: { messageId: verdict.messageId, node, slot, data: { slot: label } },
      needs: verdict.needs,
      ask: () => evidenceOf(project, slot, writes, verdict),
    };
  });
}
