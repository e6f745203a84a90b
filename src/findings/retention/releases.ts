import { methodCallsNamed, type Write, writesOf } from '../../model/accesses.js';
import { alternativesOf, isEmptyType, typeOfVariable } from '../../model/annotations.js';
import { callSitesOf, usesOfFunction } from '../../model/calls.js';
import { isConstructorOf } from '../../model/declarations.js';
import { guardsOf, isGuardedBy } from '../../model/guards.js';
import { isKnownFilled } from '../../model/filled.js';
import { runsOnce } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { canPrecede } from '../../model/order.js';
import { originsOf, parameterPlace } from '../../model/origins.js';
import { functionsReachedFrom } from '../../model/reach.js';
import { isWithin, objectOf, rootOf, type Slot, slotOf, variableSlot } from '../../model/slots.js';
import {
  asMethodCall,
  callTaking,
  closest,
  functionAround,
  keyOf,
  lastName,
  methodCallOn,
  type Node,
  T,
  unwrap,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import { isClear, isEmptyValue, isNullish } from '../../model/values.js';
import { valueOf, variableOf } from '../../model/variables.js';
import type { Project } from '../../project/project.js';
import { usesOfSlot } from '../../project/slot-uses.js';
import { referencesThroughAliases } from './slot-values.js';
import { appendedBy, type Store } from './stores.js';

const EMPTYING_METHODS = /^(?:clear|delete|splice|pop|shift|remove\w*|delete\w+|reset|dispose|destroy|fill)$/;
const READING_FUNCTIONS = /^(?:from|keys|values|entries|isArray|stringify|log|Set|Map|all|allSettled|concat)$/;

/** The slot, and every entry or property that the file reaches under it. */
const partsOf = (slot: Slot): Slot[] => [slot, ...[...slot.children.values()].flatMap(partsOf)];

const ancestorsOf = ({ parent }: Slot): Slot[] => (parent ? [parent, ...ancestorsOf(parent)] : []);

/** Whether a removal only makes room: it runs when the collection has grown past a limit, or keeps its newest part. */
function isCap(model: Model, removal: Node, { slot, fn }: Store): boolean {
  if (functionAround(removal) !== fn) return false;
  const branch = closest(removal, ({ type }) => type === T.IfStatement || type === T.WhileStatement);
  const test = branch && 'test' in branch && branch.test ? unwrap(branch.test) : undefined;
  if (test?.type !== T.BinaryExpression || [test.left, test.right].some(isEmptyValue)) return false;
  return [test.left, test.right]
    .map(unwrap)
    .some(
      (side) =>
        side.type === T.MemberExpression &&
        /^(?:length|size)$/.test(lastName(side) ?? '') &&
        objectOf(model, side.object) === slot,
    );
}

/** Whether a removal only prepares for the store, and so waits for the next use: clearing or pruning. */
function isHousekeeping(model: Model, removal: Node, store: Store): boolean {
  const fn = functionAround(removal);
  if (fn === store.fn && store.shape === 'single') return canPrecede(removal, store.write.node);
  if (!fn || !/\.isConnected\b/.test(model.textOf(removal))) return false;
  // A sweep misses all that is detached after it, unless something keeps running it.
  const isRepeated = usesOfFunction(model, fn).some((use) =>
    closest(
      use,
      (around) => 'callee' in around && /^(?:MutationObserver|setInterval)$/.test(lastName(around.callee) ?? ''),
    ),
  );
  return !isRepeated && (fn === store.fn || functionsReachedFrom(model, [store.fn]).has(fn));
}

function releasesByWriting(model: Model, write: Write, store: Store, holds: (write: Write) => boolean): boolean {
  const { fn, how, value, slot } = write;
  if (!fn || isConstructorOf(fn, rootOf(slot)) || runsOnce(model, write.node) || how === 'add') return false;
  if (how === 'delete') return true;
  if (write.node.type === T.AssignmentExpression && /^(?:\?\?|\|\|)=$/.test(write.node.operator)) return false;
  if (slot.name === 'length') return !value || isEmptyValue(value) || fn !== store.fn;
  if (store.shape !== 'single' && isMakingRoom(model, write)) return false;
  if (isClear(write)) return true;
  if (holds(write) || appendedBy(model, write)) return false;
  const copy = value && asMethodCall(value);
  const isTrim = copy?.method === 'slice' && objectOf(model, copy.object) === slot && fn === store.fn;
  return !isTrim && (slot.kind !== 'entry' || store.shape === 'list');
}

/** `if (!table[k]) table[k] = []` and `list = list || []` create a collection; they empty nothing. */
function isMakingRoom(model: Model, { value, slot, node, fn }: Write): boolean {
  if (!value || isNullish(value)) return false;
  const isOldOrNew = originsOf(model, value).some((origin) => slotOf(model, origin) === slot);
  return isOldOrNew || guardsOf(model, slot).some((guard) => guard.fn === fn && isGuardedBy(guard, node));
}

/** The call that may take entries out of a collection: one of its own methods, or a function that is handed it. */
function emptyingCall(reference: Node): Node | undefined {
  const own = methodCallOn(reference);
  if (own) return EMPTYING_METHODS.test(own.method) ? own.call : undefined;
  const taker = callTaking(reference);
  return taker && !READING_FUNCTIONS.test(lastName(taker.callee) ?? '') ? taker : undefined;
}

/** The calls that may take entries out of the collection, or out of a collection of collections around it. */
function emptyingCalls(model: Model, { slot, shape, write }: Store): Node[] {
  if (shape === 'single') return [];
  const innermost = write.how === 'add' || shape === 'keyed' ? write.slot.parent : write.slot;
  const collections = innermost ? [innermost, ...ancestorsOf(innermost)].filter((part) => isWithin(part, slot)) : [];
  return collections.flatMap((part) => referencesThroughAliases(model, part)).flatMap((use) => emptyingCall(use) ?? []);
}

/** `Object.assign(state, initial)` may overwrite any property of `state`. */
function bulkWrites(model: Model, { slot }: Store): Node[] {
  return methodCallsNamed(model, 'assign').flatMap(({ call }) => {
    const [target] = call.arguments;
    return target && slot.parent && objectOf(model, target) === slot.parent ? [call] : [];
  });
}

/** `last = { element }` is released by `last.element = null`. */
function clearsInRecord(model: Model, { slot, value }: Store): Node[] {
  if (valueOf(model, value).type !== T.ObjectExpression) return [];
  const isEmptied = ({ how, value }: Write): boolean => how === 'delete' || (!!value && isNullish(value));
  const fields = partsOf(slot).filter((part) => part !== slot && part.kind === 'property');
  return fields.flatMap((field) => writesOf(model, field).filter(isEmptied)).map(({ node }) => node);
}

/**
 * Everything in the file that can make a slot let go of what a store gave it.
 * `holds` tells the writes that only put another value of the same sort in its place.
 */
export function releasesOf(model: Model, store: Store, holds: (write: Write) => boolean): Node[] {
  const lengths = store.shape === 'single' ? [] : partsOf(store.slot).filter(({ name }) => name === 'length');
  const written = [store.write.slot, ...ancestorsOf(store.write.slot), ...lengths]
    .flatMap((part) => writesOf(model, part))
    .filter((write) => write !== store.write && releasesByWriting(model, write, store, holds))
    .map(({ node }) => node);
  return [...written, ...[emptyingCalls, bulkWrites, clearsInRecord].flatMap((find) => find(model, store))].filter(
    (removal) => !isCap(model, removal, store) && !isHousekeeping(model, removal, store),
  );
}

/** What other files do that may empty the slot. */
export function releasesElsewhere(project: Project, { slot, shape, write }: Store): Node[] {
  const model = project.modelOf(write.node);
  return usesOfSlot(project, model, slot).filter((use) => {
    if (project.modelOf(use) === model) return false;
    const user = userOf(use);
    const target = user.type === T.MemberExpression && (user.computed || keyOf(user) === 'length') ? user : use;
    const outer = userOf(target);
    if (outer.type === T.UnaryExpression) return outer.operator === 'delete';
    if (outer.type === T.AssignmentExpression && outer.left === wrapped(target)) return true;
    return shape !== 'single' && emptyingCall(use) !== undefined;
  });
}

/** Whether callers empty the slot through the function that fills it, as in `setAnchor(null)`. */
export function isClearedByCallers(model: Model, { shape, value, fn, write }: Store): boolean {
  const bare = unwrap(value);
  const variable = variableOf(model, bare.type === T.LogicalExpression ? bare.left : bare);
  const place = variable && parameterPlace(variable);
  if (shape === 'list' || !variable || place?.fn !== fn) return false;
  if (isKnownFilled(model, variableSlot(model, variable), write.node)) return false;
  const passesEmpty = callSitesOf(model, fn).some(({ arguments: given }) => {
    const argument = given[place.index];
    return !argument || isEmptyValue(argument);
  });
  // Frameworks call a `ref` function with null on unmount.
  const isRefCallback = [fn, ...usesOfFunction(model, fn)].some((use) => {
    const user = userOf(use);
    return user.type === T.JSXExpressionContainer
      ? model.textOf(user.parent).startsWith('ref=')
      : keyOf(user) === 'ref';
  });
  return passesEmpty || isRefCallback || alternativesOf(model, typeOfVariable(model, variable)).some(isEmptyType);
}
