import { invocationOf, slotHolding, usesOfFunction } from './calls.js';
import { isExported } from './declarations.js';
import { classBuiltBy, runsOnce } from './lifetimes.js';
import { perItem, perModel } from './memo.js';
import type { Model } from './model.js';
import { functionsReachedFrom } from './reach.js';
import {
  asMethodCall,
  callTaking,
  contains,
  endOf,
  functionAround,
  type FunctionNode,
  type Node,
  T,
} from './syntax.js';

const CALLS_BACK_AT_ONCE = /^(?:forEach|each|map|flatMap|filter|reduce|some|every)$/;
const asking = new WeakSet<FunctionNode>();

const isCalledOnlyAtLoad = perItem((model, fn: FunctionNode): boolean => {
  if (fn.async || fn.generator) return false;
  const iteration = callTaking(fn);
  if (iteration)
    return CALLS_BACK_AT_ONCE.test(asMethodCall(iteration)?.method ?? '') && runsOnlyAtLoad(model, iteration);
  const variable = slotHolding(model, fn)?.variable;
  if (!variable || isExported(model, variable)) return false;
  if (asking.has(fn)) return false;
  asking.add(fn);
  const uses = usesOfFunction(model, fn).filter((use) => functionAround(use) !== fn);
  const isEarly =
    uses.length > 0 &&
    uses.every((use) => {
      const call = invocationOf(use) ?? asMethodCall(callTaking(use) ?? use)?.call;
      const isAtOnce =
        invocationOf(use) !== undefined || CALLS_BACK_AT_ONCE.test((call && asMethodCall(call)?.method) ?? '');
      return isAtOnce && runsOnlyAtLoad(model, use);
    });
  asking.delete(fn);
  return isEarly;
});

/** Whether a node has run for the last time before any importer sees the module. */
export function runsOnlyAtLoad(model: Model, node: Node): boolean {
  const fn = functionAround(node);
  return runsOnce(model, node) || (fn !== undefined && isCalledOnlyAtLoad(model, fn));
}

const reachedAtLoad = perModel((model) =>
  functionsReachedFrom(
    model,
    model.nodes(T.CallExpression).filter((call) => runsOnce(model, call)),
  ),
);

/** Whether a node may run while the module loads, through any calls in this file. */
export function mayRunAtLoad(model: Model, node: Node): boolean {
  for (let fn = functionAround(node); fn; fn = functionAround(fn)) if (reachedAtLoad(model).has(fn)) return true;
  return runsOnce(model, node);
}

/** Whether any of `uses` may run before a statement at the top of the module has finished. */
export function anyMayRunBefore(model: Model, uses: readonly Node[], statement: Node): boolean {
  const isEarly = (node: Node): boolean => endOf(node) <= endOf(statement) && runsOnce(model, node);
  const invoked = [...model.nodes(T.CallExpression), ...model.nodes(T.NewExpression)].filter(isEarly);
  const classes = invoked.flatMap((node) => classBuiltBy(model, node) ?? []);
  const running = [...classes, ...functionsReachedFrom(model, [...invoked, ...classes])];
  const callbacks = invoked.flatMap((call) => call.arguments.filter((argument) => !contains(argument, statement)));
  const isReached = (use: Node): boolean =>
    isEarly(use) || [...running, ...callbacks].some((code) => !contains(code, statement) && contains(code, use));
  return uses.some(isReached);
}
