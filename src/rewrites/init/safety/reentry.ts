import type { Model } from '../../../model/model.js';
import type { Route } from '../../../model/routes.js';
import { labelOf } from '../../../model/slots.js';
import {
  callTaking,
  endOf,
  functionAround,
  type FunctionNode,
  keyOf,
  type Node,
  startOf,
  statementAround,
  T,
  unwrap,
  userOf,
} from '../../../model/syntax.js';
import type { Project } from '../../../project/project.js';
import { isLost } from '../../../project/value.js';
import { type Invocation, valuesOf } from '../../../project/values.js';
import { refuse, type RewriteContext } from '../../rewrite.js';
import { hasYield, isRemark, siblingsAfter } from '../statements.js';
import { Run } from './run.js';

/** The platform's ways to call, on the spot, listeners that anyone may have added. */
const EMITS = /^\$?(?:emit|dispatchEvent|dispatch|next|fire|trigger)$/;

const calleeText = (project: Project, call: Invocation): string =>
  `\`${project.modelOf(call).textOf(call.callee).replace(/\s+/g, '').slice(-60)}\``;

/** Refuses where a run leads back to a getter, which would then wait for its own end. */
export function checkNoWayBack(run: Run, { write }: Route, getters: readonly FunctionNode[]): void {
  if (getters.some((getter) => run.reached.has(getter)))
    refuse(`its set-up may ask for \`${labelOf(write.slot)}\` itself, and would wait for its own end`);
}

/** A function that was handed in, and is waited for only for what it does. */
function isHook(project: Project, call: Invocation): boolean {
  const [callee, user] = [unwrap(call.callee), userOf(call)];
  const isForEffect =
    user.type === T.AwaitExpression ? userOf(user).type === T.ExpressionStatement : callTaking(user) !== undefined;
  const isMethod =
    callee.type === T.MemberExpression &&
    keyOf(callee) !== undefined &&
    valuesOf(project, callee.object).every(
      (value) => isLost(value) || (value.kind === 'instance' && callee.object.type !== T.ThisExpression),
    );
  return isForEffect && (!isMethod || (call.type === T.CallExpression && call.optional));
}

/**
 * While the slot is empty, code that calls the getter starts a second set-up. So what makes the value cannot be doing
 * that as a rule, even where it is out of sight. A hook can.
 */
export function checkNoHooks({ project }: RewriteContext, run: Run, { write }: Route): void {
  const [hook] = [...run.blind].find(([call, way]) => way.isWaited && !way.isGuess && isHook(project, call)) ?? [];
  if (hook) refuse(`its set-up waits for ${calleeText(project, hook)}, which may ask for \`${labelOf(write.slot)}\``);
}

/** The calls of a run that tell listeners of something, on the spot. */
function emitsIn(project: Project, run: Run): Invocation[] {
  return [...run.reached]
    .flatMap(([code, { isGuess }]) => (isGuess ? [] : project.modelOf(code).nodes(T.CallExpression, code)))
    .filter((call) => EMITS.test(keyOf(unwrap(call.callee)) ?? '') && run.includes(call));
}

/** A holder throws when it is asked while its builder is on the stack, so that must call no stranger for its effect. */
export function checkNoStrangers({ model, project }: RewriteContext, route: Route, code: readonly Node[]): void {
  const run = new Run(project, untilFirstWait(model, code));
  const isForEffect = (call: Invocation): boolean =>
    (userOf(call).type === T.ExpressionStatement || callTaking(userOf(call)) !== undefined) &&
    (keyOf(unwrap(call.callee)) === undefined || (call.type === T.CallExpression && call.optional));
  const [call] = [
    ...[...run.blind].filter(([blind, { isGuess }]) => !isGuess && isForEffect(blind)).map(([blind]) => blind),
    ...emitsIn(project, run),
  ];
  if (call) refuse(`its set-up runs ${calleeText(project, call)}, which may ask for \`${labelOf(route.write.slot)}\``);
}

/** The code of a set-up that runs once `store` has: the statements after it, in each function on the way. */
export function codeAfter(store: Node, { steps }: Route, shared: readonly Node[]): Node[] {
  const helpers = steps.slice(1).flatMap(({ node }) => siblingsAfter(statementAround(node)));
  const own = functionAround(store) === functionAround(steps[0].node) ? store : steps[0].node;
  const holdsMore = (code: Node): boolean =>
    statementAround(own) !== code || userOf(own).type !== T.ExpressionStatement;
  return [...helpers, ...shared.filter((code) => endOf(code) > startOf(own) && holdsMore(code))];
}

function untilFirstWait(model: Model, code: readonly Node[]): readonly Node[] {
  const index = code.findIndex((node) => hasYield(model, node));
  return index < 0 ? code : code.slice(0, index + 1);
}

/**
 * Once the slot is filled or a flag is raised, any code may call the getter and get an answer. It would now wait for
 * itself, or find a set-up that has not even started, so all that runs from there on has to be in sight.
 */
export function checkAllInSight(
  { model, project }: RewriteContext,
  route: Route,
  getters: readonly FunctionNode[],
  after: readonly Node[],
): Run {
  const [run, start] = [
    new Run(project, after),
    new Run(project, untilFirstWait(model, after), { followsRemarks: true }),
  ];
  for (const one of [run, start]) checkNoWayBack(one, route, getters);
  const isSaid = (call: Node): boolean =>
    isRemark(project.modelOf(call), userOf(call)) &&
    'callee' in call &&
    unwrap(call.callee).type === T.MemberExpression;
  const [call] = [
    ...[...run.blind].filter(([, way]) => way.isWaited && !way.isGuess).map(([blind]) => blind),
    ...[...start.blind]
      .filter(([blind, way]) => !way.isGuess && !isSaid(blind) && run.blind.has(blind))
      .map(([blind]) => blind),
    ...emitsIn(project, start).filter((emit) => run.includes(emit)),
  ];
  if (call)
    refuse(
      `its set-up runs ${calleeText(project, call)}, which may ask for \`${labelOf(route.write.slot)}\` before it is ready`,
    );
  return run;
}
