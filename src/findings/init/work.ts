import { calleeOf, returnedBy } from '../../model/calls.js';
import { initialOf } from '../../model/declarations.js';
import { guardsOf } from '../../model/guards.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { yieldPointsOf, yieldsBetween } from '../../model/order.js';
import { handoverOf, type Route } from '../../model/routes.js';
import { globalObject, slotOf, variableSlot } from '../../model/slots.js';
import { latestValueOf, madeBy } from '../../model/stores.js';
import {
  asMethodCall,
  type Call,
  contains,
  functionAround,
  type FunctionNode,
  isFunction,
  lastName,
  type MethodCall,
  type Node,
  T,
  type TSESTree,
  unwrap,
} from '../../model/syntax.js';
import { isChainMethod, isPromise } from '../../model/values.js';
import { declaratorOf, isParameter, variableOf } from '../../model/variables.js';
import { isFlagWrite } from './attempts.js';
import { sharesRuns } from './overlap.js';
import { nameCalledBy, valuesIn } from './shapes.js';
import {
  isFetchName,
  isFreeCall,
  isValueHolder,
  namesCredential,
  namesEndpoint,
  namesSecret,
  speaksOfAsking,
  speaksOfLookingUp,
  speaksOfMaking,
  speaksOfNetwork,
  speaksOfResource,
  speaksOfStorage,
  verbOf,
} from './vocabulary.js';

const WORKS = ['none', 'lookup', 'other', 'making', 'resource'] as const;

/** What is done once for each caller when a route races, from nothing new up to the making of a resource. */
export type Work = (typeof WORKS)[number];

/** The heaviest work that it takes to get any of some values. */
type WorkOfParts = (...parts: (Node | null | undefined)[]) => Work;

const MAX_DEPTH = 8;

const heaviest = (works: Work[]): Work => WORKS.findLast((work) => works.includes(work)) ?? 'none';

export function workNamed(name: string | undefined): Work {
  if (speaksOfLookingUp(name)) return namesCredential(name) ? 'making' : 'lookup';
  if (verbOf(name) === 'fetch') return namesSecret(name) ? 'resource' : 'making';
  if (speaksOfResource(name) || (speaksOfMaking(name) && speaksOfStorage(name))) return 'resource';
  return speaksOfMaking(name) || speaksOfNetwork(name) ? 'making' : 'other';
}

/** A getter that hands every caller the same thing. */
function isMemoised(model: Model, call: Call): boolean {
  const callee = calleeOf(model, call);
  if (!callee) return sharesRuns(model, call);
  const results = returnedBy(model, callee);
  return results.length > 0 && results.every((result) => isGuardedResult(model, callee, result));
}

/** `return slot` or `return (slot ??= make())`, awaited or not, in a function that guards the slot. */
function isGuardedResult(model: Model, getter: FunctionNode, result: Node): boolean {
  const value = unwrap(result.type === T.AwaitExpression ? result.argument : result);
  const slot = slotOf(model, value.type === T.AssignmentExpression ? value.left : value);
  if (!slot || lifetimeOf(model, slot) === 'call') return false;
  return guardsOf(model, slot).some(({ fn }) => fn === getter);
}

/** The function whose each call runs a node, with the callbacks that it hands over counted as part of it. */
function callAround(model: Model, node: Node): Node {
  const fn = functionAround(node);
  return fn && handoverOf(model, fn) && functionAround(fn) ? callAround(model, fn) : (fn ?? node);
}

/** The work that it takes to get a value. */
function workFor(model: Model, node: Node, depth = 0): Work {
  const value = latestValueOf(model, node);
  if (!contains(callAround(model, node), value)) return 'none';
  const of: WorkOfParts = (...parts) =>
    heaviest(parts.map((part) => (part && depth < MAX_DEPTH ? workFor(model, part, depth + 1) : 'none')));
  switch (value.type) {
    case T.AwaitExpression:
    case T.SpreadElement:
      return of(value.argument);
    case T.MemberExpression:
      return of(value.object);
    case T.LogicalExpression:
      return of(value.left, value.right);
    case T.BinaryExpression:
      return /^[!=<>]/.test(value.operator) ? 'lookup' : of(value.left, value.right);
    case T.ConditionalExpression:
      return of(value.consequent, value.alternate);
    case T.AssignmentExpression:
      return of(value.right);
    case T.ArrayExpression:
      return of(...value.elements);
    case T.ObjectExpression:
      return of(...valuesIn(value));
    case T.NewExpression:
      return workOfNew(value, of);
    case T.CallExpression:
      return workOfCall(model, value, of);
    case T.Identifier:
      return workOfLocal(model, value, of);
    default:
      return 'none';
  }
}

function workOfNew(build: TSESTree.NewExpression, of: WorkOfParts): Work {
  const name = lastName(build.callee);
  if (name === 'Promise') return 'other';
  if (isValueHolder(name)) return of(...build.arguments);
  return speaksOfResource(name) ? 'resource' : 'making';
}

function workOfLocal(model: Model, name: Node, of: WorkOfParts): Work {
  const variable = variableOf(model, name);
  if (!variable || lifetimeOf(model, variableSlot(model, variable)) !== 'call') return 'none';
  if (isParameter(variable)) return of(sourceOfCallback(variable.scope.block));
  return of(declaratorOf(variable)?.init, ...variable.references.map(({ writeExpr }) => writeExpr));
}

/** For the callback in `source.then(callback)` or `source(callback)`: the source. */
function sourceOfCallback(fn: Node): Node | undefined {
  const call = fn.parent?.type === T.CallExpression ? fn.parent : undefined;
  const link = call && asMethodCall(call);
  return link && isChainMethod(link.method) ? link.object : call;
}

function workOfCall(model: Model, call: Call, of: WorkOfParts): Work {
  const link = asMethodCall(call);
  const name = nameCalledBy(call);
  if (link && readsTable(model, link)) return 'none';
  if (link && (isChainMethod(name) || lastName(link.object) === 'Promise')) {
    return of(link.object, ...(name === 'catch' ? [] : valuesPassedTo(model, call)));
  }
  if (isMemoised(model, call) || isFreeCall(name)) return 'none';
  if (speaksOfAsking(name)) return 'lookup';
  const named = heaviest([workNamed(name), isGivenEndpoint(model, call) ? 'making' : 'none']);
  const callee = calleeOf(model, call);
  if (!callee) return heaviest([named, of(link?.object)]);

  const points = yieldPointsOf(model, callee);
  const inner = of(...returnedBy(model, callee), ...points);
  if (inner === 'none') return points.length > 0 || isPromise(model, call) ? named : 'none';
  // What a function that fetches data does on the way is not what it hands back.
  if (isFetchName(name)) return named;
  return inner === 'lookup' ? inner : heaviest([inner, named]);
}

/** `table.get(key)`, where `table = new Map()`. */
function readsTable(model: Model, { call, object }: MethodCall): boolean {
  if (!slotOf(model, call)) return false;
  return initialOf(model, slotOf(model, object) ?? globalObject(model))?.type === T.NewExpression;
}

/** A call's arguments, with each callback standing for what it returns. */
const valuesPassedTo = (model: Model, call: Call): Node[] =>
  call.arguments.flatMap((argument) => (isFunction(argument) ? returnedBy(model, argument) : argument));

const isGivenEndpoint = (model: Model, call: Call): boolean =>
  call.arguments.some((argument) => !isFunction(argument) && namesEndpoint(model.textOf(argument)));

/** What is waited for between a route's guard and its write, by `await` or by callback. */
function waitsOn(model: Model, { guard, steps }: Route): Node[] {
  return steps.flatMap(({ node, timing }, index) => {
    const points = [...yieldsBetween(model, index === 0 ? guard.check.read : undefined, node)];
    if (timing === 'now') return points;
    return [...points, sourceOfCallback(functionAround(node) ?? node) ?? steps[index - 1]?.node ?? node];
  });
}

/** The work that a second caller repeats on a route that races. */
export function workOn(model: Model, route: Route): Work {
  const { guard, write } = route;
  const waitedFor = (): Work => heaviest(waitsOn(model, route).map((point) => workFor(model, point)));
  const made = madeBy(model, write);
  if (isFlagWrite(write) || !made || isClock(model, made) || guard.check.kind === 'expiry') return waitedFor();
  const work = workFor(model, made);
  return work === 'making' || made.type === T.ObjectExpression ? heaviest([work, waitedFor()]) : work;
}

export const isClock = (model: Model, made: Node): boolean =>
  /^(?:Date\.now\(|performance\.now\(|new Date\b|now\b)/.test(model.textOf(made));
