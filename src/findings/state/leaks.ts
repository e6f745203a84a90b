import { RESPONSE_METHODS } from '../../libraries/http.js';
import { matches } from '../../libraries/patterns.js';
import { readsOf, writesOf } from '../../model/accesses.js';
import { initialOf } from '../../model/declarations.js';
import { type Guard, guardsOf, isGuardedBy } from '../../model/guards.js';
import type { Model } from '../../model/model.js';
import { canPrecede, exits, firstYieldBetween, isUnconditional } from '../../model/order.js';
import { rootOf, type Slot, slotOf } from '../../model/slots.js';
import {
  baseOf,
  callTaking,
  contains,
  functionAround,
  keyOf,
  methodCallOn,
  type Node,
  startOf,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { isClear } from '../../model/values.js';
import { isOpen } from '../../project/offers.js';
import type { Project } from '../../project/project.js';
import { usesOfSlot } from '../../project/slot-uses.js';
import type { Evidence } from '../evidence.js';
import { isResultUsed } from './accidents.js';
import { readBackAfterWait, servesValue } from './read-back.js';
import { isForBrowser, isRunInRendering, otherPageUsing } from './rendering.js';
import { type Datum, handlerOf, requestDataIn } from './request-data.js';
import { purposeOf } from './request-handlers.js';
import { isDecoration, type Store } from './shared-stores.js';
import { isShared } from './sharing.js';
import { isOffered } from './visibility.js';

/** `res.json(stats)` is there to show what other requests have left. */
const isShownWhole = (use: Node): boolean => matches(RESPONSE_METHODS, keyOf(callTaking(use)?.callee ?? use) ?? '');

/** The reads of a slot and of the object around it. Nothing where a library or another file's object has it. */
function readsThatServe(project: Project, slot: Slot | undefined): Node[] | undefined {
  if (!slot) return undefined;
  const [model, root] = [project.own, rootOf(slot)];
  const literal = root.variable && initialOf(model, root);
  if (slot !== root && !root.owner && (!literal || unwrap(literal).type !== T.ObjectExpression)) return undefined;
  const wholes = slot.parent && !slot.parent.owner ? usesOfSlot(project, model, slot.parent) : [];
  return [
    ...usesOfSlot(project, model, slot),
    ...wholes.filter((use) => userOf(use).type !== T.MemberExpression && !isShownWhole(use)),
  ].filter((read) => servesValue(read) && !userOf(read).type.startsWith('Export'));
}

const guardOver = (model: Model, { slot, node, values: [value = node] }: Store): Guard | undefined =>
  slot && guardsOf(model, slot).find((guard) => isGuardedBy(guard, value));

/** `all = all.filter(...)` and `tail = tail.then(...)` carry on a table or a queue. */
const readsOfItself = (model: Model, { slot, values }: Store): Node[] =>
  (slot ? readsOf(model, slot) : []).filter(
    (read) => values.some((value) => contains(value, read)) && userOf(read).type !== T.LogicalExpression,
  );

/** `if (key !== cachedKey) { cachedKey = key; cached = make(key) }` is a cache of one keyed entry. */
function isKeyedByComparison(project: Project, { node }: Store): boolean {
  const fn = functionAround(node);
  return (fn ? project.own.nodes(T.BinaryExpression, fn) : []).some(({ operator, left, right }) => {
    const isKey = (kept: Node, given: Node): boolean =>
      isShared(project, kept) && requestDataIn(project, given).length > 0 && isWrittenIn(project.own, fn, kept);
    return /^[!=]==?$/.test(operator) && startOf(left) < startOf(node) && (isKey(left, right) || isKey(right, left));
  });
}

const isWrittenIn = (model: Model, fn: Node | undefined, read: Node): boolean =>
  model.nodes(T.AssignmentExpression, fn).some(({ left }) => model.textOf(left) === model.textOf(read));

/** A text that each request fills in or adds to, and that nothing empties. */
function accumulates(model: Model, store: Store, datum: Datum): boolean {
  const { slot, how, node } = store;
  if (!slot || writesOf(model, slot).some(isClear)) return false;
  if (how === 'add') {
    const isReturned = (read: Node): boolean =>
      functionAround(read) === functionAround(node) && userOf(read).type !== T.MemberExpression;
    return datum.isSerial === true && readsOf(model, slot).some(isReturned);
  }
  const initial = initialOf(model, slot);
  if (!initial || !/^['"`]/.test(model.textOf(initial))) return false;
  return (
    how === 'merge' || readsOfItself(model, store).some((read) => methodCallOn(read)?.method.startsWith('replace'))
  );
}

/** What was asked for or sent may be stored on purpose. It leaks where each request treats the slot as its own. */
function readBackOf(project: Project, { node, slot }: Store, isSent: boolean): Node | undefined {
  const model = project.own;
  const around = slot?.parent?.variable ? readsOf(model, slot.parent) : [];
  const wholes = around.filter((use) => userOf(use).type !== T.MemberExpression);
  const read = slot && readBackAfterWait(project, slot, node, wholes);
  const isEchoed = slot?.parent && [...wholes, ...readsOf(model, slot)].some(isShownWhole);
  return isSent && isEchoed ? undefined : read;
}

/** `current?.end(); current = response` serves one visitor at a time on purpose. */
const endsPrevious = (model: Model, { slot, node }: Store): boolean =>
  (slot ? readsOf(model, slot) : []).some(
    (read) =>
      functionAround(read) === functionAround(node) &&
      canPrecede(read, node) &&
      /^(?:end|close|destroy|abort)$/.test(methodCallOn(read)?.method ?? ''),
  );

/** `if (query.sort) options.sort = query.sort; find(options);` leaves it set for the next request, which asks for none. */
function isOptionOfOwnRun(model: Model, { slot, node }: Store): boolean {
  const fn = functionAround(node);
  if (!fn || !slot?.parent?.variable || isUnconditional(node, fn)) return false;
  const isHandedOn = (use: Node): boolean =>
    functionAround(use) === fn && canPrecede(node, use) && callTaking(use) !== undefined && !isShownWhole(use);
  return writesOf(model, slot).length === 1 && readsOf(model, slot.parent).some(isHandedOn);
}

/** A client that only checks passwords acts for nobody. One that is also asked for data does so as the last who signed in. */
function isAskedElsewhere(project: Project, { target }: Store): boolean {
  const client = slotOf(project.own, baseOf(target));
  const partOf = (use: Node): string | undefined => keyOf(userOf(use));
  return (client ? usesOfSlot(project, project.own, client) : []).some(
    (use) => partOf(use) !== undefined && partOf(use) !== partOf(baseOf(target)),
  );
}

/** Whether it is a mistake, and not the purpose of the route, that the slot keeps this part of a request. */
function isUnintended(project: Project, store: Store, data: readonly Datum[], datum: Datum): boolean {
  const [model, { how, node, slot, target }] = [project.own, store];
  if (how === 'account') return datum.part !== 'request' && !datum.isIndirect && isAskedElsewhere(project, store);
  if (isDecoration(model, target) || accumulates(model, store, datum)) return true;
  if (how === 'add' || (how === 'merge' && node.type !== T.CallExpression) || readsOfItself(model, store).length > 0)
    return false;
  // A change that was sent is meant to stay, also with the name of its sender.
  const part = how !== 'answer' && data.some((other) => other.part === 'sent') ? 'sent' : datum.part;
  if (how === 'answer') return part === 'visitor';
  if (how !== 'settings' && readBackOf(project, store, part === 'sent')) return true;
  const handler = handlerOf(datum);
  const purpose = handler && purposeOf(project, handler);
  // A command may well note who has given it, and a sign-in link may set up the one account that the server acts for.
  if (datum.isIndirect && (purpose === 'changes' || part === 'asked')) return false;
  if (how === 'settings') return part !== 'sent' && part !== 'request';
  const guard = guardOver(model, store);
  // `if (job) return busy()` lets one request in at a time.
  const turnsAway =
    guard?.whenFilled &&
    exits(guard.whenFilled) &&
    slot &&
    !readsOf(model, slot).some((read) => guard.whenFilled && contains(guard.whenFilled, read));
  if (turnsAway) return false;
  if (part === 'visitor' || part === 'request') return !endsPrevious(model, store);
  // What the first request sets up from its surroundings is as a rule the same for all.
  if (part === 'derived') return !guard && data.every((other) => other.part !== 'asked');
  if (part !== 'asked' || purpose === 'changes') return false;
  const isOutOfSight = target.type !== T.Identifier && !readsThatServe(project, slot);
  if (isOptionOfOwnRun(model, store)) return true;
  return purpose === 'renders' || isOutOfSight || (guard !== undefined && guard.check.kind !== 'match');
}

/** `options = forRequest(req); USE`, with no wait between: whatever another request left in the variable is gone. */
function followsOverwrite(model: Model, slot: Slot, use: Node): boolean {
  const fn = functionAround(use);
  return (slot.variable && fn ? writesOf(model, slot) : []).some(
    (write) =>
      write.fn === fn &&
      write.node.type === T.AssignmentExpression &&
      write.node.operator === '=' &&
      !readsOf(model, slot).some((read) => contains(write, read)) &&
      isUnconditional(write.node, fn ?? use) &&
      canPrecede(write.node, use) &&
      !firstYieldBetween(model, write.node, use),
  );
}

/** Where another request gets at what is stored. `open` if that is out of sight. */
function readerOf(project: Project, store: Store, datum: Datum): Node | 'open' | undefined {
  const [model, { node, slot, how }] = [project.own, store];
  const fn = functionAround(node);
  const overwrites =
    how !== 'add' &&
    how !== 'merge' &&
    isUnconditional(node, fn ?? model.program) &&
    !guardOver(model, store) &&
    readsOfItself(model, store).length === 0;
  if (overwrites && datum.isSerial) return undefined;
  // A part of what the variable has just been given is shared only as far as the variable is.
  if (slot?.parent && followsOverwrite(model, rootOf(slot), node)) return undefined;
  if (overwrites && !fn) return model.path.includes('+layout') ? undefined : otherPageUsing(project, store.target);
  const isLazy = node.type === T.AssignmentExpression && (node.operator === '??=' || node.operator === '||=');
  if (isLazy && isResultUsed(node)) return node.left;
  const readBack = how === 'assign' ? readBackOf(project, store, false) : undefined;
  if (readBack) return readBack;
  const reads =
    how === 'settings' || how === 'account' || how === 'answer' || isDecoration(model, store.target)
      ? undefined
      : readsThatServe(project, slot);
  if (!reads || !slot) return 'open';
  const isUsedAtOnce = (read: Node): boolean =>
    overwrites &&
    functionAround(read) === fn &&
    canPrecede(node, read) &&
    !firstYieldBetween(model, node, read) &&
    (slot.variable !== undefined || !callTaking(read) || !fn?.async);
  const isUndone = writesOf(model, slot).some(
    (other) =>
      other.fn === fn &&
      other.node !== node &&
      isClear(other) &&
      canPrecede(node, other.node) &&
      !firstYieldBetween(model, node, other.node),
  );
  if (isUndone) return undefined;
  const { variable, owner } = rootOf(slot);
  const offered = owner ?? variable?.identifiers[0];
  const isForStrangers =
    offered !== undefined && isOffered(model, variable ? rootOf(slot) : slot) && isOpen(project, offered);
  return (
    reads.find((read) => !isUsedAtOnce(read) && !followsOverwrite(model, slot, read)) ??
    (isForStrangers ? 'open' : undefined)
  );
}

/** The options of a query, unless the visitor's data is in its key too. */
function dataOf(project: Project, { how, values }: Store): Datum[] {
  const keys =
    how === 'answer' ? values.flatMap((value) => (value.type === T.ObjectExpression ? value.properties : [])) : [];
  const isKeyed = keys.some(
    (part) =>
      part.type === T.Property &&
      /^(?:variables|queryKey)$/.test(keyOf(part) ?? '') &&
      requestDataIn(project, part.value).some((one) => one.part === 'visitor'),
  );
  return isKeyed
    ? []
    : values
        .flatMap((value) => requestDataIn(project, value))
        .filter(({ part, isAssumed }) => !isAssumed || part !== 'request');
}

/** How one request's data gets into a store and out to another. Nothing if it is not a request's, or is meant to stay. */
export function evidenceOfLeak(project: Project, store: Store): Evidence | undefined {
  const { node } = store;
  const data = dataOf(project, store);
  const datum = data.find((one) => store.isShared(one) && isUnintended(project, store, data, one));
  if (!datum || isForBrowser(project.own, node) || isKeyedByComparison(project, store)) return undefined;
  if (datum.isUniversal && !isRunInRendering(project, datum.calls[0] ?? node)) return undefined;
  // Of a page's script, the server runs only the top level.
  if (
    project.modelOf(datum.source).path.endsWith('.svelte') &&
    !handlerOf(datum) &&
    functionAround(datum.calls[0] ?? node)
  )
    return undefined;
  const reader = readerOf(project, store, datum);
  if (!reader) return 'latent';
  return [
    { node: datum.source, says: 'each request brings its own' },
    ...datum.calls.map((call) => ({ node: call, says: 'this hands it on' })),
    ...(reader === 'open' ? [] : [{ node: reader, says: 'another request reads it here' }]),
    { node, says: 'this keeps it for all' },
  ];
}
