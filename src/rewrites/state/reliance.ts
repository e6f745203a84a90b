import { readsOf } from '../../model/accesses.js';
import { callSitesOf, returnedBy, slotHolding } from '../../model/calls.js';
import { runsOnlyAtLoad } from '../../model/load-time.js';
import type { Model } from '../../model/model.js';
import { isInSetter } from '../../model/mutations.js';
import { slotOf } from '../../model/slots.js';
import {
  callOf,
  closest,
  type FunctionNode,
  isLoop,
  contains,
  endOf,
  functionAround,
  keyOf,
  type Node,
  startOf,
  T,
  unwrap,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import { functionDeclaring, valueOf, variableOf } from '../../model/variables.js';
import { callsOf } from '../../project/callers.js';
import { exportsOf } from '../../project/exports/own-exports.js';
import { refuse, type RewriteContext } from '../rewrite.js';
import { shown } from '../survey.js';
import type { Change } from './changes.js';
import type { Path } from './containers.js';
import { isAt } from './export-behind.js';
import { isWritten } from './readers.js';
import type { Shared } from './shared-object.js';

const BLIND_TO_ORDER = /^(?:length|includes|some|every)$/;

export const isDiscarded = (value: Node): boolean => {
  const user = userOf(value);
  return user.type === T.AwaitExpression ? isDiscarded(user) : user.type === T.ExpressionStatement;
};

/** The member by which a read turns away from all that a change touches. Nothing if it may see the change. */
function turningOf(read: Node, path: Path, change: Change): Node | undefined {
  const user = userOf(read);
  const [next = change.key, ...rest] = path;
  if (user.type === T.VariableDeclarator && user.id.type === T.ObjectPattern) {
    return next !== undefined && user.id.properties.every((part) => (keyOf(part) ?? next) !== next) ? user : undefined;
  }
  const key = user.type === T.MemberExpression && user.object === wrapped(read) ? keyOf(user) : undefined;
  if (key === undefined) return undefined;
  if (next === undefined) return change.mutation.how === 'reorder' && BLIND_TO_ORDER.test(key) ? user : undefined;
  if (key !== next) return callOf(user) ? undefined : user;
  return path.length > 0 ? turningOf(user, rest, change) : undefined;
}

/** Refuses unless the changes are all that can tell the shared object from a copy of it. */
export function refuseOtherReaders(
  { model }: RewriteContext,
  shared: Shared,
  changes: readonly Change[],
  label: string,
): void {
  const reader = shared.reads
    .filter((read) => !changes.some(({ reference }) => isAt(model, reference, read)))
    .find((read) =>
      changes.some((change) => {
        const turning = turningOf(read.node, change.path, change);
        return !turning || isWritten({ node: turning });
      }),
    );
  const isRepeatedBy = (change: Change, { source }: Change): boolean =>
    changes.some(
      (other) =>
        other.source.node === source.node && other.key === change.key && other.path.join() === change.path.join(),
    );
  // A function that sets one header may count on the header that another function sets.
  if (!reader && changes.every((change) => changes.every((other) => isRepeatedBy(change, other)))) return;
  const where = !reader || reader.model.path === model.path ? 'other code' : shown(reader.model.path);
  refuse(`${where} uses \`${label}\` and may rely on the change`);
}

/** `count++`, `table[key] ??= made`, `pool.pop()`, and a write that follows a look at what is there. */
function buildsOnEarlierCalls(model: Model, change: Change, all: readonly Change[]): boolean {
  const { node, how } = change.mutation;
  const ofOneCall = change.carriers.filter(({ slot }) => slot.variable && functionDeclaring(slot.variable));
  if (how === 'reorder' || ofOneCall.length < change.carriers.length) return false;
  if (node.type === T.UpdateExpression || (node.type === T.AssignmentExpression && node.operator !== '=')) return true;
  if (how === 'write' && node.type === T.CallExpression && !isDiscarded(node)) return true;
  const isOnTheWay = (read: Node): boolean =>
    all.some(({ carriers }) => carriers.some((carrier) => carrier.node === read)) || isHandedBack(model, read);
  return ofOneCall.some(({ slot, path }) =>
    readsOf(model, slot).some(
      (read) => startOf(read) < endOf(node) && !isOnTheWay(read) && !turningOf(read, path, change),
    ),
  );
}

/** The second `options` of `options = options || defaults`, and an early `return options`. */
function isHandedBack(model: Model, read: Node): boolean {
  const user = userOf(read);
  const outer = user.type === T.LogicalExpression ? userOf(user) : user;
  if (outer.type === T.AssignmentExpression) return variableOf(model, outer.left) === variableOf(model, read);
  return user.type === T.ReturnStatement;
}

/** `settings().theme = 'dark'` has a point only if the next call gives the same object. */
function isWrittenInto(value: Node): boolean {
  const user = userOf(value);
  return user.type === T.MemberExpression && (isWritten({ node: user }) || isWrittenInto(user));
}

/** Every call in sight. Where the function is exported by name, that is all of them. */
function callsInSight({ model, project, survey }: RewriteContext, fn: FunctionNode): Node[] {
  const variable = slotHolding(model, fn)?.variable;
  const imported = exportsOf(model)
    .filter(({ node }) => valueOf(model, node) === fn || (variable && variableOf(model, node) === variable))
    .flatMap(({ name }) => survey?.usesOfExport(model, name) ?? []);
  return [...callSitesOf(model, fn), ...callsOf(project, fn), ...imported.flatMap(({ node }) => callOf(node) ?? [])];
}

/**
 * Whether a function that does no more with the changed object than return it is called without a look at that.
 * With no call in sight, it may be there to configure the other functions that change the object.
 */
function isCalledForEffect(context: RewriteContext, { mutation, carriers }: Change, all: readonly Change[]): boolean {
  const { model } = context;
  const fn = functionAround(mutation.node);
  if (!fn || carriers.some(({ slot }) => !slot.variable || functionDeclaring(slot.variable) !== fn)) return false;
  const returned = returnedBy(model, fn).map(unwrap);
  const isPassedOn = (value: Node): boolean => {
    const user = userOf(value);
    const holder = user.type === T.VariableDeclarator ? slotOf(model, user.id) : undefined;
    if (holder) return readsOf(model, holder).some(isPassedOn);
    const isOnTheWay = all.some((change) => change.carriers.some(({ node }) => node === value));
    return !isOnTheWay && !isDiscarded(value) && !returned.includes(value);
  };
  const isValue = mutation.how !== 'write';
  if ([...(isValue ? [mutation.node] : []), ...carriers.flatMap(({ slot }) => readsOf(model, slot))].some(isPassedOn)) {
    return false;
  }
  const calls = callsInSight(context, fn);
  const isAlone = all.every((other) => contains(fn, other.mutation.node));
  if (returned.length === 0 || (calls.length === 0 && !isAlone && mutation.how !== 'reorder')) return true;
  return calls.some((call) => isDiscarded(call) || isWrittenInto(call));
}

/** Whether one call changes the object twice, in a loop or through two names, and so sees its own first change. */
function addsUpInOneCall({ mutation: { node }, source }: Change, all: readonly Change[]): boolean {
  const fn = functionAround(node);
  const isHere = (found: Node | undefined): boolean => found !== undefined && functionAround(found) === fn;
  if (userOf(node).type === T.ReturnStatement) return false;
  const loop = closest(source.node, isLoop);
  if (isHere(loop) && source.kind !== 'copy' && userOf(node).type !== T.VariableDeclarator) return true;
  return all.some(
    (other) =>
      other.source.node !== source.node &&
      other.mutation.node !== node &&
      isHere(other.mutation.node) &&
      startOf(other.mutation.node) > startOf(node),
  );
}

/** Refuses where the code shows that a change is meant to outlast its call. */
export function refuseMeantToLast(context: RewriteContext, changes: readonly Change[], label: string): void {
  const { model } = context;
  for (const change of changes) {
    const { mutation, source } = change;
    const isOnPurpose = source.kind !== 'copy' && source.kind !== 'fallback' && isInSetter(model, mutation.node);
    if (isOnPurpose || runsOnlyAtLoad(model, mutation.node) || isCalledForEffect(context, change, changes)) {
      refuse(`a change to \`${label}\` is meant to last, and later calls may rely on it`);
    }
    if (buildsOnEarlierCalls(model, change, changes) || addsUpInOneCall(change, changes)) {
      refuse(`it builds on what earlier changes left in \`${label}\``);
    }
  }
}
