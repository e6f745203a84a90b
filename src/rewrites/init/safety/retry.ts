import { calleeOf } from '../../../model/calls.js';
import type { Model } from '../../../model/model.js';
import { isUnconditional } from '../../../model/order.js';
import { choicesOf } from '../../../model/origins.js';
import {
  asMethodCall,
  baseOf,
  type Call,
  callTaking,
  contains,
  functionAround,
  keyOf,
  type Node,
  T,
  unwrap,
} from '../../../model/syntax.js';
import { isExecutor } from '../../../model/values.js';
import { functionDeclaring, valueOf, variableOf } from '../../../model/variables.js';
import { callsOf } from '../../../project/callers.js';
import type { Project } from '../../../project/project.js';
import { refuse } from '../../rewrite.js';
import { Run } from './run.js';

const LISTENING = /^(?:on|once|off|(?:add|remove)(?:Event)?Listener)$/;
const FINDING = /^(?:querySelector|getElementById|find)$/;

/** The objects whose events an executor waits for. */
export function sourcesIn(model: Model, executor: Node): Node[] {
  const calls = model.nodes(T.CallExpression, executor).flatMap((call) => asMethodCall(call) ?? []);
  const handlers = model.nodes(T.AssignmentExpression, executor).map(({ left }) => unwrap(left));
  return [
    ...calls.filter(({ method }) => LISTENING.test(method)).map(({ object }) => object),
    ...handlers.flatMap((left) =>
      left.type === T.MemberExpression && /^on[a-z]+$/.test(keyOf(left) ?? '') ? left.object : [],
    ),
  ];
}

/** Whether an object may be there from before the attempt, and so may have sent its events already. */
function mayBeOld(model: Model, run: Run, node: Node, seen = new Set<unknown>()): boolean {
  const value = unwrap(node);
  const choices = choicesOf(value);
  if (choices) return choices.some((choice) => mayBeOld(model, run, choice, seen));
  if (value.type === T.AwaitExpression) return mayBeOld(model, run, value.argument, seen);
  if (value.type === T.CallExpression) return FINDING.test(asMethodCall(value)?.method ?? '');
  if (value.type !== T.Identifier && value.type !== T.MemberExpression) return false;
  const variable = variableOf(model, baseOf(value));
  const given = writesTo(model, value).filter((write) => run.includes(write));
  if (seen.has(variable ?? value)) return false;
  seen.add(variable ?? value);
  const owner = variable && functionDeclaring(variable);
  if (!owner || !run.reached.has(owner)) return given.length === 0 || given.some((write) => isConditional(write));
  return variable.references.some(({ writeExpr }) => writeExpr && mayBeOld(model, run, writeExpr, seen));
}

const writesTo = (model: Model, target: Node): Node[] =>
  model.nodes(T.AssignmentExpression).filter(({ left }) => model.textOf(left) === model.textOf(target));

const isConditional = (write: Node): boolean =>
  ('operator' in write && write.operator !== '=') || !isUnconditional(write, functionAround(write) ?? write);

const SPENDING = /^(?:next|read|getReader|pipe(?:To|Through)?|shift|pop|splice|json|text|arrayBuffer|blob|formData)$/;

/** Whether a value is there from before the attempt: outside the run's functions, or handed to them from there. */
function isFromBefore(project: Project, run: Run, node: Node, depth = 0): boolean {
  const [model, value] = [project.modelOf(node), unwrap(node)];
  if (value.type === T.MemberExpression)
    return (
      !writesTo(model, value).some((write) => run.includes(write)) && isFromBefore(project, run, value.object, depth)
    );
  if (value.type !== T.Identifier) return value.type === T.ThisExpression;
  const variable = variableOf(model, value);
  if (!variable) return value.name === 'process';
  const [owner, name] = [functionDeclaring(variable), variable.identifiers[0]];
  if (!owner || !name || !(run.reached.has(owner) || run.includes(name))) return true;
  const index = owner.params.findIndex((parameter) => contains(parameter, name));
  const calls = index < 0 || callTaking(owner) ? [] : callsOf(project, owner).filter((call) => run.includes(call));
  const given = [
    ...calls.map((call) => call.arguments[index]),
    ...variable.references.map(({ writeExpr }) => writeExpr),
  ];
  return depth < 4 && given.some((source) => source && isFromBefore(project, run, source, depth + 1));
}

/** Refuses where an attempt uses up an iterator, stream, queue or body, so that a second would get only the remainder. */
function checkNothingSpent(project: Project, run: Run): void {
  for (const [code, { isGuess }] of run.reached) {
    const model = project.modelOf(code);
    const calls = (isGuess ? [] : model.nodes(T.CallExpression, code)).flatMap((call) => asMethodCall(call) ?? []);
    const taken = calls.filter(
      ({ call, method }) => SPENDING.test(method) && (call.arguments.length === 0 || /^(?:pipe|splice)/.test(method)),
    );
    const drained = (isGuess ? [] : model.nodes(T.ForOfStatement, code)).filter(
      (loop) =>
        loop.await ||
        (valueOf(model, loop.right).type === T.CallExpression &&
          calleeOf(model, valueOf(model, loop.right) as Call)?.generator),
    );
    const spent = [...taken.map(({ object }) => object), ...drained.map(({ right }) => right)].find(
      (source) => run.includes(source) && isFromBefore(project, run, source),
    );
    if (spent)
      refuse(`its set-up uses up \`${model.textOf(spent)}\`, and a second attempt would get only what is left`);
  }
}

/**
 * Refuses unless a second attempt would set going what it waits for. An event that is past never comes again.
 * Code that `isRepeated` after each success is written to find only what the last run has left.
 */
export function checkRetryable(project: Project, code: readonly Node[], { isRepeated = false } = {}): void {
  const run = new Run(project, code, { guesses: false });
  if (!isRepeated) checkNothingSpent(project, run);
  for (const [executor, { isWaited, isGuess }] of run.reached) {
    if (!isExecutor(executor) || !isWaited || isGuess) continue;
    const model = project.modelOf(executor);
    const scope = functionAround(executor) ?? executor;
    const methods = model.nodes(T.CallExpression, scope).flatMap((call) => asMethodCall(call) ?? []);
    const isPrompted = (source: Node): boolean =>
      methods.some(
        ({ object, method }) =>
          /^remove(?:Child)?$/.test(method) ||
          (model.textOf(object) === model.textOf(source) && !LISTENING.test(method) && !/Attribute$/.test(method)),
      );
    const stale = sourcesIn(model, executor).find(
      (source) => mayBeOld(model, run, source) && !isPrompted(source) && !/signal$/i.test(model.textOf(source)),
    );
    if (stale)
      refuse(`a second attempt would find the \`${model.textOf(stale)}\` of the first, and wait for it for ever`);
  }
}
