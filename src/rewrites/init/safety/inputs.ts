import { functionOf } from '../../../model/calls.js';
import { type Model, walk } from '../../../model/model.js';
import { latchesOver } from '../../../model/once.js';
import { isUnconditional } from '../../../model/order.js';
import {
  baseOf,
  callOf,
  closest,
  contains,
  functionAround,
  type FunctionNode,
  isFunction,
  isLoop,
  keyOf,
  type Node,
  startOf,
  statementAround,
  T,
  unwrap,
  userOf,
  wrapped,
} from '../../../model/syntax.js';
import {
  functionDeclaring,
  initOf,
  isParameter,
  mentionsOf,
  variableOf,
  variablesIn,
} from '../../../model/variables.js';
import { guardsOf } from '../../../model/guards.js';
import { writesOf } from '../../../model/accesses.js';
import { isWithin, slotOf } from '../../../model/slots.js';
import { empties } from '../../../model/stores.js';
import { callsOf } from '../../../project/callers.js';
import type { Project } from '../../../project/project.js';
import { refuse, type RewriteContext } from '../../rewrite.js';
import { shown } from '../../survey.js';
import type { Filler } from '../filler.js';
import { isRemark, returnsIn, statementsAfter } from '../statements.js';
import { commonArguments, isData } from './arguments.js';
import { agreedOn, callersInputsIn } from './callers.js';
import { type Change, changesBehind, isWholePath } from './changes.js';
import { Run } from './run.js';

/** Checks what each caller brings. Gives the expressions that all of them pass, which have to be fixed as well. */
export function checkCallersInputs(context: RewriteContext, filler: Filler, callback: Node | undefined): Node[] {
  const { model, project, firstCallDecides } = context;
  const { route, shared, rest } = filler;
  const forcing = callersInputsIn(model, filler, [route.guard.test]);
  const isSaid = (use: Node): boolean =>
    isRemark(model, statementAround(use)) &&
    statementAround(use).type === T.ExpressionStatement &&
    !contains(statementAround(use), route.steps[0].node) &&
    /^console\b/.test(model.textOf(statementAround(use)));
  return [...forcing, ...callersInputsIn(model, filler, shared).filter((use) => !isSaid(use))].flatMap((use) => {
    const [variable, name] = [variableOf(model, use), model.textOf(use)];
    if (variable?.identifiers[0] === callback && callback) return [];
    const isArgument = variable !== undefined && isParameter(variable);
    const common = isArgument ? commonArguments(project, variable) : undefined;
    if (common && !(forcing.includes(use) && common.length > 0)) return common;
    if (forcing.includes(use)) refuse(`a caller can force a fresh attempt by \`${name}\``);
    if (!isArgument || !isData(project, variable)) refuse(`each caller's \`${name}\` has a part in the set-up`);
    const later = [
      ...rest,
      ...statementsAfter(statementAround(shared.at(-1) ?? use)),
      ...(route.guard.whenFilled ? [route.guard.whenFilled] : []),
    ];
    const isAlsoForOthers = mentionsOf(model, variable).some((mention) =>
      later.some((code) => contains(code, mention)),
    );
    if (isAlsoForOthers) refuse(`each caller's \`${name}\` has a part in the set-up`);
    return firstCallDecides ? [] : refuse(`callers may differ in \`${name}\`; \`to-holder\` lets the first one decide`);
  });
}

/** The getter's own code above the set-up that works out values for it. */
function preparationsOf(model: Model, filler: Filler, code: readonly Node[], seen = new Set<Node>()): Node[] {
  const agreed = agreedOn(model, filler);
  const values = code
    .flatMap((node) => variablesIn(model, node))
    .filter(({ variable }) => functionDeclaring(variable) === filler.fn && !agreed.has(variable.name))
    .flatMap(({ variable }) => [initOf(variable), ...variable.references.map(({ writeExpr }) => writeExpr)])
    .flatMap((value) =>
      value && !seen.has(value) && !filler.shared.some((part) => contains(part, value)) ? value : [],
    );
  for (const value of values) seen.add(value);
  return values.length === 0 ? [] : [...values, ...preparationsOf(model, filler, values, seen)];
}

/** Whether a place runs once, as the program starts: at the top level, or by one chain of calls from there. */
function runsAtLoad(project: Project, node: Node, depth = 0): boolean {
  const around = closest(node, (at) => isFunction(at) || isLoop(at));
  if (!around) return true;
  if (!isFunction(around)) return runsAtLoad(project, around, depth) && depth === 0;
  const [call, another] = callsOf(project, around);
  const isExported =
    around.parent.type.startsWith('Export') && call !== undefined && project.modelOf(call) === project.modelOf(around);
  return call !== undefined && !another && !isExported && depth < 5 && runsAtLoad(project, call, depth + 1);
}

/** Whether a change makes or builds up an object that no other code has seen yet. */
function isOfNewObject({ model, node, target }: Change): boolean {
  const [fn, base] = [functionAround(node), baseOf(target)];
  if (base.type === T.ThisExpression)
    return fn !== undefined && (keyOf(fn.parent) === 'constructor' || /^[A-Z]/.test(fn.id?.name ?? ''));
  const variable = variableOf(model, base);
  const init = variable && functionDeclaring(variable) === fn ? initOf(variable) : undefined;
  return (
    fn !== undefined &&
    init !== undefined &&
    [T.NewExpression, T.ObjectExpression, T.ArrayExpression].includes(unwrap(init).type)
  );
}

/** Whether a change is that of another lazy value, which the set-up gets through that value's own getter. */
function isOfLazyValue({ model, write }: Change, run: Run): boolean {
  if (!write || guardsOf(model, write.slot).length === 0) return false;
  const isLazy = (store: typeof write): boolean =>
    run.includes(store.node) && latchesOver(model, store.node).some((latch) => latch.write === store);
  return empties(model, write) && writesOf(model, write.slot).some(isLazy);
}

/** Whether the function that makes a change also drops the attempt, whenever it makes that change. */
function comesWithReset(project: Project, node: Node, resets: readonly Node[]): boolean {
  const [model, fn] = [project.modelOf(node), functionAround(node)];
  const isCertainIn = (owner: FunctionNode, place: Node): boolean => {
    const block = statementAround(place).parent ?? owner;
    const exits = returnsIn(model, [owner.body]).concat(
      model.nodes(T.ReturnStatement, owner).filter((exit) => functionAround(exit) === owner),
    );
    const [from, to] = [contains(owner, node) ? startOf(node) : startOf(owner), startOf(place)];
    const isSkipped = exits.some((exit) => from < startOf(exit) && exit.range[1] <= to);
    return (
      functionAround(place) === owner &&
      !isSkipped &&
      isUnconditional(place, contains(block, node) ? { range: [block.range[0] + 1, block.range[1]] } : owner)
    );
  };
  if (!fn || model !== project.own) return fn !== undefined && callsReset(project, fn, resets, isCertainIn);
  return (
    resets.some((reset) => reset === node || isCertainIn(fn, reset)) || callsReset(project, fn, resets, isCertainIn)
  );
}

function callsReset(
  project: Project,
  fn: FunctionNode,
  resets: readonly Node[],
  isCertainIn: (owner: FunctionNode, place: Node) => boolean,
): boolean {
  return resets.some((reset) => {
    const resetter = functionAround(reset);
    if (!resetter || resetter === fn || !isUnconditional(reset, resetter)) return false;
    if (project.own.nodes(T.ReturnStatement, resetter).some((exit) => exit.range[1] <= startOf(reset))) return false;
    return callsOf(project, resetter).some((call) => isCertainIn(fn, call));
  });
}

/** The paths that a piece of a run reads from outside the run. */
function readsIn(model: Model, code: Node, run: Run, filler: Filler): Node[] {
  const reads: Node[] = [];
  walk(model, code, (node) => {
    if ((node !== code && isFunction(node)) || isRemark(model, node)) return false;
    if (!isWholePath(node)) return true;
    const [user, variable] = [userOf(node), variableOf(model, baseOf(node))];
    const isTarget =
      ('left' in user && user.type === T.AssignmentExpression && user.left === wrapped(node)) ||
      (user.type === T.UpdateExpression && userOf(user).type === T.ExpressionStatement);
    const call = callOf(node);
    const isAdding =
      call && userOf(call).type === T.ExpressionStatement && /^(?:push|add|set|delete)$/.test(keyOf(node) ?? '');
    const owner = variable && functionDeclaring(variable);
    const isLocal = owner !== undefined && (owner === filler.fn || run.reached.has(owner));
    if (!isTarget && !isAdding && !isLocal && !(call && functionOf(model, node) && node.type === T.MemberExpression))
      reads.push(node);
    return true;
  });
  return reads;
}

/** Refuses unless all that the set-up reads is fixed after load, or changes only together with a reset. */
export function checkFixedInputs(
  context: RewriteContext,
  filler: Filler,
  passed: readonly Node[],
  setUp: Run,
  resets: readonly Node[],
): void {
  const { model, project } = context;
  const prepared = [...preparationsOf(model, filler, filler.shared), ...passed];
  const run = prepared.length > 0 ? new Run(project, [...filler.shared, ...prepared]) : setUp;
  const agreed = agreedOn(model, filler);
  const seen = new Set<string>();
  for (const [code, { isGuess }] of run.reached) {
    const home = project.modelOf(code);
    for (const read of isGuess ? [] : readsIn(home, code, run, filler)) {
      const slot = slotOf(home, read);
      if (slot && isWithin(slot, filler.route.write.slot)) continue;
      const name = home.textOf(read);
      const identity = `${home.path} ${name} ${String(closest(read, (at) => at.type === T.ClassBody || at.type === T.ObjectExpression)?.range[0])}`;
      if (seen.has(identity) || (home === model && agreed.has(name))) continue;
      seen.add(identity);
      if (keyOf(read) === 'getStore') refuse(`its set-up asks \`${name}\` for its caller's context`);
      const change = changesBehind(project, read, { isDeep: !callOf(read), doubts: false }).find(
        (one) =>
          !(
            one.model === model &&
            (one.write?.slot === filler.route.write.slot ||
              (functionAround(one.node) === filler.fn && !callersInputsIn(model, filler, [one.node]).length))
          ) &&
          !run.includes(one.node) &&
          !isOfNewObject(one) &&
          !isOfLazyValue(one, run) &&
          !comesWithReset(project, one.node, resets) &&
          !runsAtLoad(project, one.node),
      );
      if (!change) continue;
      const line = change.model.text.slice(0, startOf(change.node)).split('\n').length;
      refuse(
        `its set-up reads \`${name}\`, which ${shown(change.model.path)}:${String(line)} may change during an attempt`,
      );
    }
  }
}
