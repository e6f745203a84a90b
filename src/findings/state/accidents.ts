import { readsOf } from '../../model/accesses.js';
import { initialOf } from '../../model/declarations.js';
import { runsOnlyAtLoad } from '../../model/load-time.js';
import { perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { allMutations, type Mutation } from '../../model/mutations.js';
import { isUnconditional } from '../../model/order.js';
import { parameterPlace } from '../../model/origins.js';
import { containerAt, type SharedObject, sharedObjectOf } from '../../model/shared-objects.js';
import { thisAt } from '../../model/slots.js';
import {
  baseOf,
  closest,
  contains,
  functionAround,
  isFunction,
  type Node,
  T,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import { isEmptyValue, isNullish } from '../../model/values.js';
import { derivesFrom, functionDeclaring, isParameter, valueOf, variableOf } from '../../model/variables.js';
import { callsOf } from '../../project/callers.js';
import { isOpen } from '../../project/offers.js';
import { originsOf, repeats } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { nodesOf } from '../../project/value.js';
import { valuesOf } from '../../project/values.js';
import { type Evidence, evidenceFrom } from '../evidence.js';
import { endingAt, evidenceOfRepeat } from './suspect.js';
import { isOffered } from './visibility.js';

export interface Change extends Mutation {
  readonly shared: SharedObject;
}

export const isResultUsed = (node: Node): boolean => userOf(node).type !== T.ExpressionStatement;

/** The literals that a file changes outright after it has loaded. They are state, and nobody takes them for fixed. */
const stateIn = perModel((model): Node[] =>
  allMutations(model).flatMap(({ node, object, how }) => {
    const isPlain = how === 'write' || (how !== 'reorder' && !isResultUsed(node));
    const shared = isPlain ? sharedObjectOf(model, object) : undefined;
    const literal = shared?.through === 'name' && !runsOnlyAtLoad(model, node) && initialOf(model, shared.slot);
    return literal || [];
  }),
);

/** The whole literal that a change reaches into, in whatever file it is written out. */
function literalBehind(project: Project, { shared: { slot, path, literal }, node, how }: Change): Node | undefined {
  // A plain object's `set` or `add` is a method of its own.
  const isChanged = (part: Node | undefined): boolean =>
    part !== undefined && (how !== 'write' || node.type !== T.CallExpression || part.type !== T.ObjectExpression);
  if (literal) return isChanged(literal) ? initialOf(project.own, slot) : undefined;
  const [name] = readsOf(project.own, slot);
  const made = name ? nodesOf(valuesOf(project, name), 'made') : [];
  return made.find((whole) =>
    isChanged(
      containerAt(project.modelOf(whole), userOf(whole).type === T.CallExpression ? userOf(whole) : whole, path),
    ),
  );
}

function kindOf(model: Model, { how, shared, node }: Change): string | undefined {
  const { through, literal, slot } = shared;
  if (through === 'copy') return 'shallowCopy';
  if (how === 'reorder') {
    return (!literal || isOffered(model, slot)) && (through !== 'name' || isResultUsed(node)) ? 'reordered' : undefined;
  }
  if (through === 'field' || through === 'fallback') return 'aliased';
  return how !== 'write' && isResultUsed(node) ? 'mergedDefaults' : undefined;
}

/** What the code shows that its author took for a copy, as the message that says so. An empty object is there to be filled. */
export function accidentOf(project: Project, change: Change): string | undefined {
  const kind = kindOf(project.own, change);
  const literal = kind && literalBehind(project, change);
  if (!literal || isEmptyValue(literal) || literal.type === T.NewExpression) return undefined;
  return stateIn(project.modelOf(literal)).some((state) => contains(state, literal)) ? undefined : kind;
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

/** `return merge(settings, given)` in a function whose callers all drop the result is a setter. */
function isSetter(project: Project, { node, how }: Change): boolean {
  const [user, fn] = [userOf(node), functionAround(node)];
  const isReturned = user.type === T.ReturnStatement || (isFunction(user) && user.body === wrapped(node));
  if (how === 'write' || !fn || !isReturned) return false;
  const calls = callsOf(project, fn);
  return calls.length > 0 ? !calls.some(isResultUsed) : !isOpen(project, fn);
}

/** Whether one run can leave something behind that the next would not put there itself. */
function differsByRun(model: Model, { node, how, object, shared }: Change): boolean {
  const fn = functionAround(node);
  const takesInput = (part: Node): boolean => derivesFrom(model, part, isParameter);
  const isChosen = closest(node, (at) => at.type === T.IfStatement && takesInput(at.test)) !== undefined;
  const given = node.type === T.CallExpression ? node.arguments.filter((argument) => argument !== object) : [];
  if (how === 'reorder') {
    const isOuter = (part: Node): boolean =>
      derivesFrom(model, part, (variable) => isParameter(variable) && !contains(part, variable.scope.block));
    return isChosen || given.some(isOuter) || /\.reverse\(\)$/.test(model.textOf(node));
  }
  if (node.type === T.UnaryExpression) return isChosen;
  if (node.type !== T.AssignmentExpression || node.operator !== '=') return true;
  if (valueOf(model, node.right).type === T.Literal) return isChosen;
  const isOverwritten = fn !== undefined && isUnconditional(node, fn) && baseOf(object).type !== T.ThisExpression;
  const isKey = node.left.type === T.MemberExpression && node.left.computed;
  const hasOtherUsers = readsOf(model, shared.slot).length > 1 || !shared.literal || isOffered(model, shared.slot);
  return isKey || !isOverwritten || hasOtherUsers || fn.async;
}

/** An accident does harm where it happens again with other values, or for another instance. */
export function evidenceOfAccident(project: Project, change: Change): Evidence {
  const { node, object, shared } = change;
  if (!differsByRun(project.own, change) || isNeverFallenBackOn(project, shared) || isSetter(project, change)) {
    return 'latent';
  }
  const last = { node, says: 'this changes the shared object' };
  const maker = shared.slot.variable && functionDeclaring(shared.slot.variable);
  if (maker && !runsOnlyAtLoad(project.own, maker.body)) {
    const origins = originsOf(project, node, maker);
    return endingAt(
      evidenceFrom(origins, (origin) => repeats(origin) && !['each', 'loop'].includes(origin.kind)),
      last,
    );
  }
  const self = baseOf(object).type === T.ThisExpression ? thisAt(project.own, object) : undefined;
  return evidenceOfRepeat(originsOf(project, self?.kind === 'instance' && self.owner ? self.owner : node), last);
}
