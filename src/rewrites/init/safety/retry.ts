import type { Model } from '../../../model/model.js';
import { isUnconditional } from '../../../model/order.js';
import { choicesOf } from '../../../model/origins.js';
import { asMethodCall, baseOf, functionAround, keyOf, type Node, T, unwrap } from '../../../model/syntax.js';
import { isExecutor } from '../../../model/values.js';
import { functionDeclaring, variableOf } from '../../../model/variables.js';
import type { Project } from '../../../project/project.js';
import { refuse } from '../../rewrite.js';
import type { Run } from './run.js';

const LISTENING = /^(?:on|once|off|(?:add|remove)(?:Event)?Listener)$/;
const FINDING = /^(?:querySelector|getElementById|find)$/;

/** The objects whose events an executor waits for. */
function sourcesIn(model: Model, executor: Node): Node[] {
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

/** Refuses unless a second attempt would set going what it waits for. An event that is past never comes again. */
export function checkRetryable(project: Project, run: Run): void {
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
