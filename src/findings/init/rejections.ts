import { calleeOf, functionOf, returnedBy } from '../../model/calls.js';
import { isSwallowed, rethrows } from '../../model/catches.js';
import type { Model } from '../../model/model.js';
import { yieldPointsOf } from '../../model/order.js';
import { latestValueOf } from '../../model/stores.js';
import {
  asMethodCall,
  type Call,
  functionAround,
  type FunctionNode,
  isFunction,
  lastName,
  type MethodCall,
  type Node,
  T,
} from '../../model/syntax.js';
import { factInFile } from '../../model/usages.js';
import { isChainMethod, isPromise } from '../../model/values.js';
import { mentionsOf, valueOf, variableOf } from '../../model/variables.js';
import { isNewPromise } from './shapes.js';

const MAX_CALLS_DOWN = 4;

export const canReject = (model: Model, node: Node): boolean => failuresOf(model, node).length > 0;

/** Whether a failure at a yield point can end its function. */
export const mayThrowAt = (model: Model, point: Node): boolean => !isSwallowed(model, point) && canReject(model, point);

/** The calls, promises and `throw`s that can make a promise reject. */
export function failuresOf(model: Model, node: Node | null | undefined, depth = 0): Node[] {
  const value = node && latestValueOf(model, node);
  switch (value?.type) {
    case T.AwaitExpression:
      return failuresOf(model, value.argument, depth);
    case T.ConditionalExpression:
      return [value.consequent, value.alternate].flatMap((arm) => failuresOf(model, arm, depth));
    case T.ArrayExpression:
      return value.elements.flatMap((element) => failuresOf(model, element, depth));
    case T.NewExpression:
      return isNewPromise(value) && (depth > 0 || usesReject(model, value.arguments[0])) ? [value] : [];
    case T.CallExpression:
      return depth > MAX_CALLS_DOWN ? [] : failuresOfCall(model, value, depth);
    default:
      // That leaves out `import()`: a module that failed to load fails in the same way when it is imported again.
      return [];
  }
}

function failuresOfCall(model: Model, call: Call, depth: number): Node[] {
  const link = asMethodCall(call);
  if (link && isChainMethod(link.method)) return failuresOfChain(model, link, depth);
  if (link && (lastName(link.object) === 'Promise' || model.textOf(call.callee) === 'Object.assign')) {
    return link.method === 'allSettled' ? [] : failuresOf(model, call.arguments[0], depth);
  }
  const callee = calleeOf(model, call) ?? callbackOf(model, call);
  return callee ? failuresIn(model, callee, depth + 1) : [call];
}

/** `source.then(...)`, `source.catch(...)` or `source.finally(...)` */
function failuresOfChain(model: Model, { call, object: source, method }: MethodCall, depth: number): Node[] {
  if (method === 'finally') return failuresOf(model, source, depth);
  const [first, second] = functionsPassedTo(model, call);
  if (method === 'then' && call.arguments.length <= 1) {
    const handedOn = (first ? returnedBy(model, first) : []).filter(
      (result) => isPromise(model, result) || goesOutside(model, result),
    );
    const own = first?.async
      ? failuresIn(model, first, depth + 1)
      : handedOn.flatMap((result) => failuresOf(model, result, depth + 1));
    return [...failuresOf(model, source, depth), ...own];
  }
  const handler = method === 'catch' ? first : second;
  return handler && rethrows(model, handler) ? failuresOf(model, source, depth) : [];
}

const functionsPassedTo = (model: Model, call: Call): (FunctionNode | undefined)[] =>
  call.arguments.map((argument) => functionOf(model, argument));

/** `retry(() => ...)` and `trace('name', () => ...)` fail as their callback does. */
function callbackOf(model: Model, call: Call): FunctionNode | undefined {
  if (!isFunction(call.arguments.at(-1)) || call.arguments.length > 2) return undefined;
  const [first, second] = functionsPassedTo(model, call);
  return second ?? first;
}

export function failuresIn(model: Model, fn: FunctionNode, depth: number): Node[] {
  const points = yieldPointsOf(model, fn);
  const isPassedOn = (result: Node): boolean =>
    valueOf(model, result).type !== T.AwaitExpression &&
    (points.length === 0 || isPromise(model, result) || goesOutside(model, result));
  const thrown = model
    .nodes(T.ThrowStatement, fn)
    .filter((statement) => functionAround(statement) === fn && !isSwallowed(model, statement));
  const sources = [
    ...points.filter((point) => !isSwallowed(model, point)),
    ...returnedBy(model, fn).filter(isPassedOn),
  ];
  return [...sources.flatMap((source) => failuresOf(model, source, depth)), ...thrown];
}

/** `return connect()` in an async function may well hand on a promise; `return text.trim()` does not. */
const goesOutside = (model: Model, result: Node): boolean =>
  result.type === T.CallExpression &&
  ['opens', 'writes', 'fetches'].includes(factInFile(model, result, ({ does }) => does) ?? '');

export function usesReject(model: Model, executor: Node | undefined): boolean {
  const reject = isFunction(executor) ? executor.params[1] : undefined;
  const variable = reject && variableOf(model, reject);
  return variable !== undefined && mentionsOf(model, variable).length > 0;
}
