import type { Model } from '../../../model/model.js';
import { calleeOf } from '../../../model/calls.js';
import { exits } from '../../../model/order.js';
import type { Route } from '../../../model/routes.js';
import {
  asMethodCall,
  callOf,
  callTaking,
  closest,
  contains,
  functionAround,
  type FunctionNode,
  isFunction,
  methodCallOn,
  type Node,
  statementAround,
  T,
  unwrap,
  userOf,
} from '../../../model/syntax.js';
import { isChainMethod, isExecutor } from '../../../model/values.js';
import { mentionsOf, valueOf, type Variable, variableOf } from '../../../model/variables.js';
import type { Project } from '../../../project/project.js';
import { isLost, type Value } from '../../../project/value.js';
import { factAt, usagesOf, valuesOf } from '../../../project/values.js';
import { refuse } from '../../rewrite.js';
import { bodyOf, hasYield } from '../statements.js';
import { sourcesIn } from './retry.js';
import type { Run } from './run.js';

const NEVER_SETTLES = 'its promise never settles when the set-up fails, so later callers would wait for ever';

const usesParameter = (model: Model, fn: FunctionNode, index: number): boolean => {
  const variable = fn.params[index] && variableOf(model, fn.params[index]);
  return variable !== undefined && mentionsOf(model, variable).length > 0;
};

/** Refuses unless the guard's function holds a promise that settles only after the store. */
export function checkWaitsForStore(model: Model, { steps }: Route): void {
  for (const [index, { node }] of steps.slice(0, -1).entries()) {
    const [executor, next] = [closest(node, isExecutor), steps[index + 1]];
    if (executor && !usesParameter(model, executor, 1) && next?.timing === 'chained') refuse(NEVER_SETTLES);
    if (executor) continue;
    if (next?.timing === 'later') refuse('it is filled in a callback that no promise waits for');
    let end = node;
    for (let link = methodCallOn(end); link && isChainMethod(link.method); link = methodCallOn(end)) end = link.call;
    const isDropped = userOf(end).type === T.ExpressionStatement || userOf(end).type === T.UnaryExpression;
    const isLater = functionAround(next?.node ?? node)?.async === true || next?.timing !== 'now';
    if (isDropped && isLater) refuse('nothing waits for its set-up');
  }
}

/** Whether an executor has a way through it that neither settles its promise nor arranges for that. */
function mayNeverSettle(project: Project, executor: FunctionNode): boolean {
  const model = project.modelOf(executor);
  const settlers = model.scopes.getDeclaredVariables(executor).flatMap((variable) => mentionsOf(model, variable));
  const isListener = (node: Node): boolean => {
    const [taker, user] = [callTaking(node), userOf(node)];
    if (!taker) return user.type === T.AssignmentExpression && /\.on[a-z]+$/.test(model.textOf(user.left));
    return factAt(project, taker, ({ runs }) => runs) === 'event' || asMethodCall(taker)?.method === 'once';
  };
  const isHeard = (use: Node): boolean =>
    isListener(use) || closest(use, (at) => at !== executor && contains(executor, at) && isListener(at)) !== undefined;
  const givesUp = (exit: Node): boolean => {
    const fn = functionAround(exit) ?? executor;
    const isErrorFirst =
      callTaking(fn) !== undefined &&
      fn.params.length > 0 &&
      !isListener(fn) &&
      factAt(project, callTaking(fn) ?? fn, ({ runs }) => runs) !== 'each';
    const isSettled = settlers.some(
      (use) => contains(fn, use) && use.range[0] < exit.range[1] && contains(statementAround(use).parent ?? use, exit),
    );
    return (
      (fn === executor || (isErrorFirst && settlers.some((use) => contains(fn, use)))) &&
      !isSettled &&
      !settlers.some((use) => contains(exit, use)) &&
      !model.nodes(T.CallExpression, exit).some((call) => calleeOf(model, call))
    );
  };
  const hearsOneEvent = settlers.length === 1 && settlers.every(isHeard);
  return hearsOneEvent || model.nodes(T.ReturnStatement, executor).some(givesUp);
}

/** Today a caller who comes after an attempt that never ends makes a new one. Shared, that attempt would be the last. */
export function checkSettles(project: Project, run: Run): void {
  for (const [code, { isWaited, isGuess }] of run.reached)
    if (isWaited && !isGuess && isExecutor(code) && mayNeverSettle(project, code)) refuse(NEVER_SETTLES);
}

/** Whether a loop is of the kind that serves for as long as the program does. */
function mayGoOnForEver(model: Model, loop: Node): boolean {
  if (loop.type === T.ForOfStatement) return loop.await;
  const test = 'test' in loop ? (loop.test as Node | null) : null;
  if (!hasYield(model, loop) || (test?.type === T.BinaryExpression && /^[<>]/.test(test.operator))) return false;
  const leaves = model.nodes(T.TryStatement, loop).some(({ block }) => exits(block));
  return !leaves;
}

/** Whether a promise waits for an end: it is never resolved, or only by an event that says so. */
function waitsForEnd(model: Model, executor: FunctionNode): boolean {
  const resolve = executor.params[0] && variableOf(model, executor.params[0]);
  const isOnEnd = (use: Node): boolean =>
    closest(
      use,
      (at) =>
        contains(executor, at) &&
        /\.(?:on|once|addEventListener)\(\s*['"](?:close|disconnect|abort|SIG\w+)|\.onclose\s*=/.test(
          model.textOf(at).split(/[,{]/, 1)[0] ?? '',
        ) &&
        !isFunction(at) &&
        at.type !== T.BlockStatement,
    ) !== undefined;
  const isKept = (use: Node): boolean =>
    userOf(use).type === T.AssignmentExpression && !/\.on\w+\s*=/.test(model.textOf(userOf(use)));
  const uses = resolve ? mentionsOf(model, resolve) : [];
  const isQueued = (use: Node): boolean =>
    /^(?:push|add|set)$/.test(asMethodCall(callTaking(use) ?? use)?.method ?? '');
  return uses.every(isOnEnd) || uses.some((use) => isKept(use) || isQueued(use));
}

/** Whether only a library can send the events of an object, so that no caller of the getter is needed for them. */
function isLibrarys(project: Project, source: Node): boolean {
  const values = valuesOf(project, source);
  const isForeign = (value: Value): boolean =>
    value.kind === 'outside' &&
    !isLost(value) &&
    !/events|emitter|mitt/i.test(value.source) &&
    !/^(?:\.document|\.EventTarget\(\))?$/.test(value.path);
  return values.length > 0 && values.every(isForeign);
}

/** The objects whose events a piece of code waits for. */
function sourcesWaitedFor(project: Project, code: Node): Node[] {
  const model = project.modelOf(code);
  const isOnce = (call: Node): boolean =>
    usagesOf(project, call).some(
      ({ source, path }) =>
        /^(?:events|p-event|rxjs)$/.test(source) && /^(?:\.(?:once|on|pEvent|(?:first|last)ValueFrom))?\(/.test(path),
    );
  const awaited = model
    .nodes(T.CallExpression, code)
    .filter(isOnce)
    .flatMap((call) => call.arguments.slice(0, 1));
  return [...awaited, ...(isExecutor(code) ? sourcesIn(model, code) : [])];
}

/** Callers that used to pass an early store or a flag will wait for the rest of the set-up, so that has to end by itself. */
export function checkEnds(project: Project, run: Run): void {
  for (const [code, { isWaited, isGuess }] of run.reached) {
    if (!isWaited || isGuess) continue;
    const model = project.modelOf(code);
    const isOwn = (node: Node): boolean => functionAround(node) === (isFunction(code) ? code : functionAround(code));
    const loops = [T.WhileStatement, T.DoWhileStatement, T.ForStatement, T.ForOfStatement].flatMap((type) =>
      model.nodes(type, code),
    );
    const isOthers = (promise: Node): boolean => {
      const value = valueOf(model, promise);
      return (
        value.type === T.MemberExpression ||
        (unwrap(promise).type === T.Identifier && !functionAround(value) && value.type !== T.Identifier)
      );
    };
    const held = model.nodes(T.AwaitExpression, code).filter(({ argument }) => isOthers(argument));
    const isEndless =
      loops.some((loop) => isOwn(loop) && mayGoOnForEver(model, loop)) ||
      (isExecutor(code) && waitsForEnd(model, code));
    if (sourcesWaitedFor(project, code).some((source) => !isLibrarys(project, source)))
      refuse('its set-up waits for an event that a later caller may be the one to send');
    if (isEndless || held.some((wait) => isOwn(wait) && model === project.own))
      refuse('its set-up may go on for as long as the value lives, and later callers would wait for that');
  }
}

/** Refuses unless every way through a callback-style set-up calls back, since later callers will wait for that. */
export function checkAlwaysAnswers(project: Project, shared: readonly Node[], callback: Variable): void {
  const model = project.own;
  const uses = mentionsOf(model, callback);
  const mentions = (node: Node): boolean => uses.some((use) => contains(node, use));
  const isFailure = (call: Node): boolean =>
    /^['"]error['"]$/.test(model.textOf(asMethodCall(call)?.call.arguments[0] ?? call));
  const answersIn = (fn: Node): boolean =>
    isFunction(fn) ? answers(fn.body.type === T.BlockStatement ? fn.body.body : [fn.body]) : uses.includes(fn);
  const isAnswer = (expression: Node): boolean => {
    const call = unwrap(expression);
    if (call.type !== T.CallExpression) return false;
    if (uses.some((use) => callOf(use) === call)) return true;
    const link = asMethodCall(call);
    const handlers = call.arguments.filter(mentions);
    if (handlers.length === 0 || !handlers.every(answersIn)) return false;
    if (link?.method === 'catch') return asMethodCall(link.object)?.call.arguments.some(answersIn) === true;
    if (link?.method === 'then') return handlers.length === 2;
    const isEvent = factAt(project, call, ({ runs }) => runs) === 'event' || link?.method === 'once';
    // A callback that takes no error is not called after one.
    const hearsFailure = handlers.every(
      (handler) => callTaking(handler) === call && (!isFunction(handler) || handler.params.length > 0),
    );
    return isEvent ? isFailure(call) : hearsFailure;
  };
  const answers = (code: readonly Node[]): boolean => {
    const [first, ...rest] = code;
    if (!first) return false;
    if (first.type === T.IfStatement) {
      const arms = [bodyOf(first.consequent), first.alternate ? bodyOf(first.alternate) : []];
      return arms.every(
        (arm) =>
          answers(arm) ||
          (!arm.some((statement) =>
            model.nodes(T.ReturnStatement, statement).some((exit) => functionAround(exit) === functionAround(first)),
          ) &&
            !exits(arm.at(-1)) &&
            answers(rest)),
      );
    }
    if (first.type === T.TryStatement && first.handler) {
      return [first.block, first.handler.body].every(
        (block) => answers(block.body) || (!exits(block) && answers(rest)),
      );
    }
    if (first.type === T.ReturnStatement) return first.argument !== null && isAnswer(first.argument);
    if (first.type === T.ThrowStatement) return functionAround(first) === functionAround(shared[0] ?? first);
    const leaves = model.nodes(T.ReturnStatement, first).some((exit) => functionAround(exit) === functionAround(first));
    return isAnswer(first.type === T.ExpressionStatement ? first.expression : first) || (!leaves && answers(rest));
  };
  if (!answers(shared)) refuse('its set-up may end without calling back, and later callers would wait for ever');
}
