import { methodCallsNamed } from '../../../model/accesses.js';
import type { Model } from '../../../model/model.js';
import { allMutations } from '../../../model/mutations.js';
import {
  asMethodCall,
  baseOf,
  contains,
  callTaking,
  closest,
  functionAround,
  isFunction,
  type Node,
  T,
  unwrap,
  userOf,
} from '../../../model/syntax.js';
import { isChainMethod, isExecutor } from '../../../model/values.js';
import { isGlobalNamed, mentionsOf, valueOf, variableOf } from '../../../model/variables.js';
import { callsOf } from '../../../project/callers.js';
import type { Project } from '../../../project/project.js';
import { usesOf } from '../../../project/uses.js';
import { functionsBehind, usagesOf } from '../../../project/values.js';
import { refuse } from '../../rewrite.js';
import { shown } from '../../survey.js';

const [MOST_CALLERS_UP, MOST_CALLS] = [3, 200];

/** Whether a call gives up on what it is handed: a race, a library's time limit, or a function that sets one. */
function givesUp(project: Project, call: Node): boolean {
  if (
    usagesOf(project, call).some(
      ({ source, path }) =>
        /^\.Promise\.race\(|time-?out|deadline/i.test(path.replace('.setTimeout', '') || source) ||
        source === 'p-timeout',
    )
  )
    return true;
  return ('callee' in call ? functionsBehind(project, call.callee) : []).some((fn) => {
    const model = project.modelOf(fn);
    return model
      .nodes(T.CallExpression, fn)
      .some((inner) => model.textOf(inner.callee) === 'Promise.race' || isDeadline(project, inner));
  });
}

/** `setTimeout(() => reject(...))` in an executor. */
function isDeadline(project: Project, call: Node & { callee: Node }): boolean {
  const [model, executor] = [project.modelOf(call), closest(call, isExecutor)];
  if (!executor || !isGlobalNamed(model, call.callee, 'setTimeout')) return false;
  const settlers = model.scopes.getDeclaredVariables(executor).flatMap((variable) => mentionsOf(model, variable));
  const inside = settlers.filter((use) => closest(use, (at) => at === call));
  return inside.length > 0 && inside.length < settlers.length;
}

/** Whether a promise, or a function that makes one, ends up with something that may stop waiting for it. */
function isAbandoned(project: Project, promise: Node): boolean {
  const [model, user] = [project.modelOf(promise), userOf(promise)];
  const taker = callTaking(promise);
  if (taker) return givesUp(project, taker);
  if (user.type === T.ArrayExpression || user.type === T.SpreadElement) return isAbandoned(project, user);
  const link = asMethodCall(userOf(user));
  if (link && unwrap(link.object) === promise && isChainMethod(link.method) && isAbandoned(project, link.call))
    return true;
  const local = user.type === T.VariableDeclarator && !isFunction(promise) ? variableOf(model, user.id) : undefined;
  if (local) return mentionsOf(model, local).some((use) => isAbandoned(project, use));
  const executor = closest(promise, isExecutor);
  return executor !== undefined && model.nodes(T.CallExpression, executor).some((call) => isDeadline(project, call));
}

/** Whether a function writes on an error that it catches, itself or through a function that it hands the error to. */
function labelsErrors(project: Project, fn: Node): boolean {
  const model = project.modelOf(fn);
  const isChanged = (home: Model, binding: Node | null | undefined, depth: number): boolean => {
    const variable = binding && variableOf(home, binding);
    if (!variable) return false;
    if (allMutations(home).some(({ object }) => variableOf(home, valueOf(home, baseOf(object))) === variable))
      return true;
    return mentionsOf(home, variable).some((use) => {
      const call = depth < 2 ? callTaking(use) : undefined;
      const index = call?.arguments.findIndex((argument) => unwrap(argument) === use) ?? -1;
      return (
        call &&
        functionsBehind(project, call.callee).some((taker) =>
          isChanged(project.modelOf(taker), taker.params[index], depth + 1),
        )
      );
    });
  };
  const handlers = methodCallsNamed(model, 'catch')
    .filter(({ call }) => contains(fn, call))
    .flatMap(({ call }) => call.arguments.flatMap((handler) => functionsBehind(project, handler)));
  return (
    model.nodes(T.CatchClause, fn).some(({ param }) => isChanged(model, param, 0)) ||
    handlers.some((handler) => isChanged(project.modelOf(handler), handler.params[0], 0))
  );
}

/**
 * Refuses where a caller needs an attempt to itself: it may give up on one that hangs, and its next call would join
 * that same one; or it writes on the error, which would be every caller's.
 */
export function checkCallersWait(project: Project, getter: Node): void {
  const depths = new Map([[getter, 0]]);
  let budget = MOST_CALLS;
  for (const [fn, depth] of depths) {
    if (labelsErrors(project, fn))
      refuse(`${shown(project.modelOf(fn).path)} changes the error that it catches, which callers would share`);
    const handed = depth === 0 || callTaking(fn) ? usesOf(project, fn).nodes.filter(callTaking) : [];
    const calls = callsOf(project, fn).slice(0, Math.max(0, budget));
    budget -= calls.length;
    const place = [...handed, ...calls].find((use) => isAbandoned(project, use));
    if (place) refuse(`${shown(project.modelOf(place).path)} may stop waiting for it, and could then not start afresh`);
    for (const caller of depth < MOST_CALLERS_UP ? calls.map(functionAround) : [])
      if (caller && !depths.has(caller)) depths.set(caller, depth + 1);
  }
}
