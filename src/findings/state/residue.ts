import { readsOf } from '../../model/accesses.js';
import { runsOnlyAtLoad } from '../../model/load-time.js';
import type { Model } from '../../model/model.js';
import { allMutations } from '../../model/mutations.js';
import { isUnconditional } from '../../model/order.js';
import { parameterPlace } from '../../model/origins.js';
import type { SharedObject } from '../../model/shared-objects.js';
import {
  callTaking,
  closest,
  contains,
  functionAround,
  isFunction,
  keyOf,
  methodCallOn,
  type Node,
  T,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import { isNullish } from '../../model/values.js';
import { derivesFrom, functionDeclaring, isParameter, valueOf, variableOf } from '../../model/variables.js';
import { callsOf } from '../../project/callers.js';
import { isOpen } from '../../project/offers.js';
import { type Origin, originsOf, repeats } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { usesOfSlot } from '../../project/slot-uses.js';
import { type Evidence, evidenceFrom } from '../evidence.js';
import { type Change, isResultUsed } from './accidents.js';
import { endingAt, evidenceOfRepeat } from './suspect.js';
import { isOffered } from './visibility.js';

/**
 * What one run of a change leaves in the shared object.
 * - `same`: what every run puts there.
 * - `overwritten`: a value of its own, which the next run replaces. Only other users of the object see it.
 * - `stays`: something that the next run would not put there, and does not take away.
 */
type Residue = 'same' | 'overwritten' | 'stays';

const takesInput = (model: Model, part: Node): boolean => derivesFrom(model, part, isParameter);

/** The branches and loops that may skip a change once the object has been taken. A test that it is there is none. */
function conditionsOver(model: Model, { node, object, shared }: Change): Node[] {
  const found: Node[] = [];
  for (let at = node; at.parent && !isFunction(at.parent) && !contains(at.parent, shared.takenAt); at = at.parent) {
    const { parent } = at;
    const test = 'test' in parent ? parent.test : parent.type === T.LogicalExpression ? parent.left : undefined;
    if (test && test !== at && model.textOf(test) !== model.textOf(object)) found.push(test);
  }
  return found;
}

/** Whether a caller's or an instance's data decides that a change is made. */
function isChosen(model: Model, change: Change): boolean {
  const varies = (test: Node): boolean => takesInput(model, test) || model.nodes(T.ThisExpression, test).length > 0;
  const isOutright = contains(change.node, change.shared.takenAt);
  const around = isOutright ? closest(change.node, (at) => at.type === T.IfStatement)?.test : undefined;
  return [...conditionsOver(model, change), around ?? []].flat().some(varies);
}

function residueOfMerge(model: Model, change: Change, sources: readonly Node[]): Residue {
  const values = sources.map((source) => valueOf(model, source));
  const hasFixedKeys = values.every(
    (value) =>
      value.type === T.Literal ||
      (value.type === T.ObjectExpression && value.properties.every((part) => keyOf(part) !== undefined)),
  );
  if (!hasFixedKeys || isChosen(model, change)) return 'stays';
  if (!values.some((value) => takesInput(model, value))) return 'same';
  // Each holder of the result then has the last one's values.
  return userOf(change.node).type === T.AssignmentExpression ? 'stays' : 'overwritten';
}

function residueOf(model: Model, change: Change): Residue {
  const { node, how, object, shared } = change;
  const given = node.type === T.CallExpression ? node.arguments.filter((argument) => argument !== object) : [];
  if (how === 'merge' || how === 'ownMerge') return residueOfMerge(model, change, given);
  if (how === 'reorder') {
    const isOuter = (part: Node): boolean =>
      derivesFrom(model, part, (variable) => isParameter(variable) && !contains(part, variable.scope.block));
    if (isChosen(model, change) || methodCallOn(object)?.method === 'reverse') return 'stays';
    return given.some(isOuter) ? 'overwritten' : 'same';
  }
  const isPlain = node.type === T.AssignmentExpression && node.operator === '=';
  const isFixed = node.type === T.UnaryExpression || (isPlain && valueOf(model, node.right).type === T.Literal);
  const isKeyed = isPlain && node.left.type === T.MemberExpression && keyOf(node.left) === undefined;
  // Other users of the object count on a member that its literal spells out.
  if (isFixed && !isKeyed) return isChosen(model, change) ? 'stays' : isPlain ? 'same' : 'overwritten';
  const [fn, taker] = [functionAround(node), functionAround(shared.takenAt)];
  const isAtOnce = fn !== undefined && (fn === taker || callTaking(fn) !== undefined) && shared.through !== 'field';
  return isPlain && !isKeyed && isAtOnce && !fn.async && conditionsOver(model, change).length === 0
    ? 'overwritten'
    : 'stays';
}

/** A use of the shared object that takes it for unchanged: it makes no such change itself. */
function otherUserOf(project: Project, { shared: { slot, takenAt } }: Change): Node | undefined {
  const isInert = (use: Node): boolean =>
    !functionAround(use) ||
    closest(use, ({ type }) => type === T.TSTypeQuery) !== undefined ||
    allMutations(project.modelOf(use)).some(({ object }) => contains(object, use));
  return usesOfSlot(project, project.own, slot).find((use) => use !== takenAt && !isInert(use));
}

/** `given ?? defaults`, where every caller gives something. */
function isNeverFallenBackOn(project: Project, { unless }: SharedObject): boolean {
  const variable = unless && variableOf(project.own, unless);
  const place = variable && parameterPlace(variable);
  const isWhole = variable?.identifiers.every((name) => !closest(name, ({ type }) => type === T.ObjectPattern));
  if (!place || !isWhole || isOpen(project, place.fn)) return false;
  return callsOf(project, place.fn).every((call) => {
    const argument = call.arguments[place.index];
    return argument !== undefined && !isNullish(argument);
  });
}

function isReturned(node: Node): boolean {
  const user = userOf(node);
  return user.type === T.ReturnStatement || (isFunction(user) && user.body === wrapped(node));
}

/** `return merge(settings, given)` is a setter if its callers drop the result, or a getter stands beside it. */
function isSetter(project: Project, { node, how, shared }: Change): boolean {
  const fn = functionAround(node);
  if (how === 'write' || !fn || !isReturned(node)) return false;
  const isGetter = (read: Node): boolean => {
    const around = functionAround(read);
    return isReturned(read) && around?.params.length === 0 && isUnconditional(read, around);
  };
  if (readsOf(project.own, shared.slot).some(isGetter)) return true;
  const calls = callsOf(project, fn);
  return calls.length > 0 ? !calls.some(isResultUsed) : !isOpen(project, fn);
}

/** What makes the object be taken: at this place, or where a function of the file starts afresh from it. */
function* takings(project: Project, { slot, takenAt, through }: SharedObject): Generator<Origin> {
  yield* originsOf(project, takenAt);
  if (through !== 'copy' && through !== 'field') return;
  for (const read of readsOf(project.own, slot)) {
    const isTaken = userOf(read).type === T.SpreadElement || /^Object\.assign\(/.test(project.own.textOf(userOf(read)));
    if (read !== takenAt && isTaken && functionAround(read)) yield* originsOf(project, read);
  }
}

function evidenceOfRetaking(project: Project, { node, shared }: Change): Evidence {
  const last = { node, says: 'this changes the shared object' };
  const maker = shared.slot.variable && functionDeclaring(shared.slot.variable);
  if (!maker || runsOnlyAtLoad(project.own, maker.body)) return evidenceOfRepeat(takings(project, shared), last);
  const comesAgain = (origin: Origin): boolean => repeats(origin) && !['each', 'loop'].includes(origin.kind);
  return endingAt(evidenceFrom(originsOf(project, node, maker), comesAgain), last);
}

/** An accident does harm where it leaves something behind, and the object is then taken again. */
export function evidenceOfAccident(project: Project, change: Change): Evidence {
  const { shared, how } = change;
  const residue = residueOf(project.own, change);
  if (residue === 'same' || isNeverFallenBackOn(project, shared) || isSetter(project, change)) return 'latent';
  const evidence = evidenceOfRetaking(project, change);
  if (residue === 'stays' || evidence === 'latent') return evidence;
  if (evidence === 'open' && isOffered(project.own, shared.slot)) return evidence;
  // An entry of a table that is filled in on each use is read by its other users for its other members.
  const isOfEntry = how === 'write' && (shared.through !== 'copy' || shared.path.includes(undefined));
  return !isOfEntry && otherUserOf(project, change) ? evidence : 'latent';
}
