import { type Write, writesOf } from '../../../model/accesses.js';
import type { Model } from '../../../model/model.js';
import { latchesOver } from '../../../model/once.js';
import { firstYieldBetween, isUnconditional } from '../../../model/order.js';
import { rootOf, thisAt, thisBinderOf } from '../../../model/slots.js';
import { empties } from '../../../model/stores.js';
import {
  baseOf,
  closest,
  contains,
  endOf,
  functionAround,
  isFunction,
  isLoop,
  keyOf,
  type Node,
  startOf,
  statementAround,
  T,
  unwrap,
} from '../../../model/syntax.js';
import { derivesFrom, functionDeclaring, initOf, isParameter, valueOf, variableOf } from '../../../model/variables.js';
import { callsOf } from '../../../project/callers.js';
import type { Project } from '../../../project/project.js';
import type { Filler } from '../filler.js';
import { isCallersIn } from './callers.js';
import type { Change } from './changes.js';
import type { Run } from './run.js';

const MOST_CALLERS_UP = 5;

const isConstructor = (fn: Node | undefined): boolean =>
  isFunction(fn) && (keyOf(fn.parent) === 'constructor' || /^[A-Z]/.test(fn.id?.name ?? ''));

/** Whether code may call the getter: it is in its file, or in one that loads that. */
function mayAskFrom(project: Project, node: Node): boolean {
  const { path } = project.modelOf(node);
  return path === project.own.path || project.codebase?.graph.reaches([path], project.own.path) !== false;
}

/** Whether a place is reached by one chain of calls, from the top level or from a function that passes `isStart`. */
function runsOnceFrom(project: Project, node: Node, isStart: (fn: Node) => boolean, depth = 0): boolean {
  const around = closest(node, (at) => isFunction(at) || (depth > 0 && isLoop(at) && mayAskFrom(project, at)));
  if (!around || isStart(around)) return true;
  const [call, another] = isFunction(around) ? callsOf(project, around) : [];
  if (!call || another || depth >= MOST_CALLERS_UP) return false;
  const isUntaken =
    around.parent?.type.startsWith('Export') === true && project.modelOf(call) === project.modelOf(around);
  return !isUntaken && runsOnceFrom(project, call, isStart, depth + 1);
}

/** Whether a change happens as the program starts, or builds up an object that no other code has seen yet. */
function isAtStart(project: Project, { model, node, target }: Change): boolean {
  const [fn, base] = [functionAround(node), baseOf(target)];
  const self = valueOf(model, base);
  if (self.type === T.ThisExpression) {
    const isBuilding = (at: Node): boolean =>
      isConstructor(at) && isFunction(at) && thisAt(model, at.body) === thisAt(model, self);
    if (isConstructor(thisBinderOf(self)) && (self !== base || fn === thisBinderOf(self))) return true;
    return runsOnceFrom(project, node, isBuilding);
  }
  const variable = variableOf(model, base);
  const init = fn && variable && functionDeclaring(variable) === fn ? initOf(variable) : undefined;
  const isNew =
    init !== undefined && [T.NewExpression, T.ObjectExpression, T.ArrayExpression].includes(unwrap(init).type);
  return isNew || runsOnceFrom(project, node, () => false);
}

/** Whether a change empties another lazy value, which the set-up gets through that value's own getter. */
function isOfLazyValue({ model, write }: Change, run: Run): boolean {
  const isLazy = (store: Write): boolean =>
    run.includes(store.node) && latchesOver(model, store.node).some((latch) => latch.write === store);
  return write !== undefined && empties(model, write) && writesOf(model, write.slot).some(isLazy);
}

/** Whether `other` runs whenever `node` does, with no wait between them. */
function goesWith(model: Model, node: Node, other: Node): boolean {
  const fn = functionAround(node);
  if (!fn || functionAround(other) !== fn) return false;
  const [first, second] = startOf(node) < startOf(other) ? [node, other] : [other, node];
  const isSkipped = model
    .nodes(T.ReturnStatement, fn)
    .some((exit) => functionAround(exit) === fn && startOf(node) < startOf(exit) && endOf(exit) <= startOf(other));
  const block = closest(statementAround(other), (at) => contains(at, node)) ?? fn;
  const inside = { range: [startOf(block) + 1, endOf(block)] } as const;
  const isInArm = block.type === T.IfStatement || block.type === T.ConditionalExpression;
  return !isSkipped && !isInArm && isUnconditional(other, inside) && !firstYieldBetween(model, first, second);
}

/** Whether whoever makes a change also drops the attempt, there or by a call. */
function comesWithReset(project: Project, { model, node }: Change, resets: readonly Node[]): boolean {
  return resets.some((reset) => {
    if (reset === node || (model === project.own && goesWith(model, node, reset))) return true;
    const resetter = functionAround(reset);
    const [start] = resetter?.body.type === T.BlockStatement ? resetter.body.body : [];
    const isCertain =
      resetter &&
      (!start || contains(start, reset)
        ? isUnconditional(reset, resetter)
        : goesWith(project.own, start, reset) && !project.own.nodes(T.ReturnStatement, start).length);
    return (
      isCertain &&
      callsOf(project, resetter).some((call) => project.modelOf(call) === model && goesWith(model, node, call))
    );
  });
}

const takesArgument = ({ model, node }: Change): boolean =>
  derivesFrom(model, node, (variable) => isParameter(variable) && functionDeclaring(variable) === functionAround(node));

/** Whether a change is the set-up's own doing. A setter that others call too is not. */
function isSetUps(project: Project, change: Change, run: Run): boolean {
  const fn = functionAround(change.node);
  if (!run.includes(change.node)) return false;
  const isSetter =
    fn &&
    !fn.async &&
    change.write?.how === 'assign' &&
    !change.isInside &&
    change.write.value !== undefined &&
    isParameterOf(change.model, change.write.value, fn);
  return (
    !isSetter || callsOf(project, fn).every((call) => run.includes(call) || runsOnceFrom(project, call, () => false))
  );
}

function isParameterOf(model: Model, value: Node, fn: Node): boolean {
  const variable = variableOf(model, value);
  return variable !== undefined && isParameter(variable) && functionDeclaring(variable) === fn;
}

export interface Attempt {
  readonly filler: Filler;
  readonly run: Run;
  readonly resets: readonly Node[];
}

/** Whether a change to an input of a set-up cannot give a caller who joins an attempt something else than it asked for. */
export function isHarmless(project: Project, change: Change, { filler, run, resets }: Attempt): boolean {
  const { model, node, write } = change;
  const { slot } = filler.route.write;
  if (model === project.own && write?.slot === slot) return true;
  if (functionAround(node) === filler.fn && !run.includes(node)) return !isCallersIn(model, filler)(node);
  // The slot's own object keeps its books as it likes. What a caller hands it, that caller expects to count.
  const isBookkeeping =
    write !== undefined &&
    rootOf(slot).kind === 'instance' &&
    rootOf(write.slot) === rootOf(slot) &&
    !takesArgument(change) &&
    !resets.some((reset) => functionAround(reset) === functionAround(node));
  return (
    isBookkeeping ||
    isSetUps(project, change, run) ||
    isOfLazyValue(change, run) ||
    comesWithReset(project, change, resets) ||
    isAtStart(project, change)
  );
}
