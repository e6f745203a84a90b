import { alternativesOf, isEmptyType, nameOfType, type TypeNode } from '../../model/annotations.js';
import { returnedBy } from '../../model/calls.js';
import type { Model } from '../../model/model.js';
import { exits } from '../../model/order.js';
import {
  asMethodCall,
  callOf,
  callTaking,
  closest,
  functionAround,
  type FunctionNode,
  isClass,
  isFunction,
  keyOf,
  type Node,
  T,
  unwrap,
} from '../../model/syntax.js';
import { isChainMethod } from '../../model/values.js';
import { functionDeclaring, isGlobalNamed, mentionsOf, valueOf, variableOf } from '../../model/variables.js';
import { factOf } from '../../libraries/lookup.js';
import type { Project } from '../../project/project.js';
import { valuesOfType } from '../../project/types.js';
import { isLost } from '../../project/value.js';
import { functionsBehind, usagesOf, valuesOf } from '../../project/values.js';
import type { RewriteContext } from '../rewrite.js';
import { returnsIn } from './statements.js';
import { promisedBy, resultTypeOf } from './types.js';

const DEEPEST = 5;
const OBJECTS = new Set([T.ObjectExpression, T.ArrayExpression, T.ClassExpression, T.ImportExpression]);

/** The functions that a call runs, if all that it may run is in sight. */
function calleesOf(project: Project, call: Node): FunctionNode[] {
  if (call.type !== T.CallExpression || call.optional) return [];
  const values = valuesOf(project, call.callee);
  return values.some((value) => value.kind === 'outside') ? [] : functionsBehind(project, call.callee);
}

/** Whether a type, or the one that it promises, is plainly that of an object. */
export function isObjectType(project: Project, type: TypeNode | undefined): boolean {
  if (!type) return false;
  const model = project.modelOf(type);
  return alternativesOf(model, type).every((one) => {
    if (promisedBy(model, one)) return isObjectType(project, promisedBy(model, one));
    if (one.type === T.TSIntersectionType)
      return one.types.every((part) => isObjectType(project, part) || promisedBy(model, part));
    if ([T.TSTypeLiteral, T.TSArrayType, T.TSFunctionType, T.TSTupleType].includes(one.type)) return true;
    if (/^(?:Record|Readonly(?:Map|Set|Array))$/.test(nameOfType(one) ?? '')) return true;
    const values = valuesOfType(project, one);
    // A library's type may be another name for a string, unless it is the platform's own.
    return (
      values.length > 0 &&
      values.every((value) => value.kind === 'instance' || (value.kind === 'outside' && value.source === 'globalThis'))
    );
  });
}

/** What a function gives on every way through it. Nothing if it may run off its end. */
function resultsOf(model: Model, fn: FunctionNode): readonly Node[] {
  const { body } = fn;
  const alwaysReturns =
    body.type !== T.BlockStatement || (exits(body) && returnsIn(model, body.body).every(({ argument }) => argument));
  return alwaysReturns && !fn.generator ? returnedBy(model, fn) : [];
}

/** What the executor of `new Promise(...)` resolves it with. Nothing if `resolve` is handed on. */
function resolutionsOf(model: Model, executor: Node | undefined): Node[] {
  const resolve = isFunction(executor) && executor.params[0] ? variableOf(model, executor.params[0]) : undefined;
  const given = (resolve ? mentionsOf(model, resolve) : []).map((use) => {
    const timer = callTaking(use);
    return timer && isGlobalNamed(model, timer.callee, 'setTimeout') ? timer.arguments[2] : callOf(use)?.arguments[0];
  });
  return given.every((value) => value !== undefined) ? given : [];
}

/** `request.result` where `request` is what `indexedDB.open` gave. */
const isOpenedDatabase = (project: Project, value: Node): boolean =>
  usagesOf(project, value).some(({ path }) => /\.indexedDB\.open\(.*\)\.result$/.test(path));

function givesObject(project: Project, node: Node, depth: number): boolean {
  const model = project.modelOf(node);
  const value = valueOf(model, node);
  const all = (results: readonly Node[]): boolean =>
    depth < DEEPEST && results.length > 0 && results.every((result) => givesObject(project, result, depth + 1));
  if (value.type === T.AwaitExpression) return givesObject(project, value.argument, depth);
  if (value.type === T.ConditionalExpression) return all([value.consequent, value.alternate]);
  if (value.type === T.LogicalExpression) return value.operator === '||' && all([value.right]);
  if (value.type === T.NewExpression) {
    return !isGlobalNamed(model, value.callee, 'Promise') || all(resolutionsOf(model, value.arguments[0]));
  }
  if (OBJECTS.has(value.type) || isFunction(value) || isOpenedDatabase(project, value)) return true;
  if (value.type !== T.CallExpression) return false;
  const link = asMethodCall(value);
  if (link?.method === 'finally') return all([link.object]);
  if (link?.method === 'then')
    return value.arguments.every((handler) => isFunction(handler) && all(resultsOf(model, handler)));
  if (/^(?:Object\.(?:freeze|assign)|Promise\.resolve)$/.test(model.textOf(value.callee)))
    return all(value.arguments.slice(0, 1));
  const callees = calleesOf(project, value);
  if (callees.length === 0) return givesHandle(project, value);
  return callees.every((fn) => {
    const home = project.modelOf(fn);
    const declared = resultTypeOf(home, fn);
    return (
      isObjectType(project, declared) || (!alternativesOf(home, declared).some(isEmptyType) && all(resultsOf(home, fn)))
    );
  });
}

/** Whether a library's entry says that a call opens something. A method of a client may do that and give nothing. */
function givesHandle(project: Project, call: Node): boolean {
  const usages = usagesOf(project, call);
  return (
    usages.length > 0 &&
    usages.every(
      (usage) =>
        factOf(usage, ({ does }) => does) === 'opens' &&
        !/\)\.\$?(?:connect|init\w*|start|open|load)\(/.test(usage.path),
    )
  );
}

/** Whether an expression, once it has been waited for, never gives a value that a guard would count as empty. */
export const isNeverEmpty = ({ project }: RewriteContext, node: Node): boolean => givesObject(project, node, 0);

function givesPromise(project: Project, node: Node, depth: number): boolean {
  const model = project.modelOf(node);
  const value = valueOf(model, node);
  if (value.type === T.ImportExpression) return true;
  if (value.type === T.NewExpression) return isGlobalNamed(model, value.callee, 'Promise');
  if (value.type !== T.CallExpression || depth > DEEPEST) return false;
  const link = asMethodCall(value);
  if (link && isChainMethod(link.method)) return givesPromise(project, link.object, depth);
  if (isGlobalNamed(model, link?.object ?? value.callee, link ? 'Promise' : 'fetch'))
    return link?.method !== 'withResolvers';
  const callees = calleesOf(project, value);
  const gives = (fn: FunctionNode): boolean => {
    const [home, results] = [project.modelOf(fn), resultsOf(project.modelOf(fn), fn)];
    if (fn.generator) return false;
    if (fn.async || promisedBy(home, fn.returnType?.typeAnnotation)) return true;
    return results.length > 0 && results.every((result) => givesPromise(project, result, depth + 1));
  };
  return callees.length > 0 && callees.every(gives);
}

/** Whether an expression gives the platform's own promise: no thenable that starts anew for each `await`, and no more. */
export const isNativePromise = ({ project }: RewriteContext, node: Node): boolean => givesPromise(project, node, 0);

/** Whether a call's type is the same whatever is expected of it. */
export function hasOwnType({ project }: RewriteContext, call: Node): boolean {
  const callees = calleesOf(project, unwrap(call));
  const isOverloaded = (fn: FunctionNode): boolean => {
    const model = project.modelOf(fn);
    const signatures = [...model.nodes(T.TSDeclareFunction), ...model.nodes(T.TSEmptyBodyFunctionExpression)];
    return signatures.some((one) => (one.id?.name ?? keyOf(one.parent)) === (fn.id?.name ?? keyOf(fn.parent)));
  };
  return callees.length > 0 && callees.every((fn) => !fn.typeParameters && !callOf(fn) && !isOverloaded(fn));
}

/** The type of a call that gives a promise, as it can be written beside the slot. */
export function typeOfCall(context: RewriteContext, call: Node): string | undefined {
  const { model, project } = context;
  if (call.type !== T.CallExpression || !hasOwnType(context, call) || !isNativePromise(context, call)) return undefined;
  const [fn, another] = calleesOf(project, call);
  const declared =
    fn && !another && project.modelOf(fn) === model && !functionAround(fn) ? fn.returnType?.typeAnnotation : undefined;
  const isInSameClass = fn && closest(fn, isClass) === closest(call, isClass);
  if (declared && (isInSameClass || !closest(declared, isClass))) return model.textOf(declared);
  const variable = variableOf(model, call.callee);
  return variable && !functionDeclaring(variable) && !valuesOf(project, call.callee).some(isLost)
    ? `ReturnType<typeof ${variable.name}>`
    : undefined;
}
