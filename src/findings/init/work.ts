import { calleeOf, returnedBy } from '../../model/calls.js';
import { initialOf } from '../../model/declarations.js';
import { guardsOf } from '../../model/guards.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { yieldPointsOf, yieldsBetween } from '../../model/order.js';
import type { Route } from '../../model/routes.js';
import { handoverOf } from '../../model/routes.js';
import { globalObject, slotOf, variableSlot } from '../../model/slots.js';
import { latestValueOf, madeBy } from '../../model/stores.js';
import {
  asMethodCall,
  type Call,
  contains,
  functionAround,
  isFunction,
  lastName,
  type Node,
  T,
  unwrap,
} from '../../model/syntax.js';
import { isChainMethod, isPromise } from '../../model/values.js';
import { declaratorOf, isParameter, variableOf } from '../../model/variables.js';
import { isFlagWrite } from './attempts.js';
import { sharesRuns } from './overlap.js';
import {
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

const heaviest = (works: Work[]): Work => WORKS.findLast((work) => works.includes(work)) ?? 'none';

export function workNamed(name: string | undefined): Work {
  if (speaksOfLookingUp(name)) return /token|secret|connection|credential/i.test(name ?? '') ? 'making' : 'lookup';
  if (verbOf(name) === 'fetch') return /token|secret/i.test(name ?? '') ? 'resource' : 'making';
  if (speaksOfResource(name) || (speaksOfMaking(name) && speaksOfStorage(name))) return 'resource';
  return speaksOfMaking(name) || speaksOfNetwork(name) ? 'making' : 'other';
}

/** A getter that hands every caller the same thing. */
function isMemoised(model: Model, call: Call): boolean {
  const callee = calleeOf(model, call);
  if (!callee) return sharesRuns(model, call);
  const results = returnedBy(model, callee).map((result) =>
    result.type === T.AwaitExpression ? result.argument : result,
  );
  return (
    results.length > 0 &&
    results.every((result) => {
      const value = unwrap(result);
      const slot = slotOf(model, value.type === T.AssignmentExpression ? value.left : value);
      return slot && lifetimeOf(model, slot) !== 'call' && guardsOf(model, slot).some(({ fn }) => fn === callee);
    })
  );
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
  const of = (...parts: (Node | null | undefined)[]): Work =>
    heaviest(parts.map((part) => (part && depth < 8 ? workFor(model, part, depth + 1) : 'none')));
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
      return of(...value.properties.map((part) => (part.type === T.Property ? part.value : part)));
    case T.NewExpression: {
      const name = lastName(value.callee) ?? '';
      if (name === 'Promise') return 'other';
      if (/^(?:Map|Set|Date|URL|RegExp|Error|\w*Array|Blob|Response|\w*Stream)$/.test(name))
        return of(...value.arguments);
      return speaksOfResource(name) ? 'resource' : 'making';
    }
    case T.CallExpression:
      return workOfCall(model, value, of);
    case T.Identifier: {
      const variable = variableOf(model, value);
      if (!variable || lifetimeOf(model, variableSlot(model, variable)) !== 'call') return 'none';
      if (isParameter(variable)) return of(sourceOfCallback(variable.scope.block));
      return of(declaratorOf(variable)?.init, ...variable.references.map(({ writeExpr }) => writeExpr));
    }
    default:
      return 'none';
  }
}

/** For the callback in `source.then(callback)` or `source(callback)`: the source. */
function sourceOfCallback(fn: Node): Node | undefined {
  const call = fn.parent?.type === T.CallExpression ? fn.parent : undefined;
  const link = call && asMethodCall(call);
  return link && isChainMethod(link.method) ? link.object : call;
}

function workOfCall(model: Model, call: Call, of: (...parts: (Node | undefined)[]) => Work): Work {
  const link = asMethodCall(call);
  const name = lastName(call.callee);
  if (
    slotOf(model, call) &&
    link &&
    initialOf(model, slotOf(model, link.object) ?? globalObject(model))?.type === T.NewExpression
  )
    return 'none';
  if (link && (isChainMethod(name) || lastName(link.object) === 'Promise')) {
    const results = call.arguments.flatMap((argument) =>
      isFunction(argument) ? returnedBy(model, argument) : argument,
    );
    return of(link.object, ...(name === 'catch' ? [] : results));
  }
  if (isMemoised(model, call) || /^(?:getInstance|require|sleep|delay|wait|now)$/.test(name ?? '')) return 'none';
  const callee = calleeOf(model, call);
  const isRemote = call.arguments.some(
    (argument) => !isFunction(argument) && /\b(?:baseUrl|endpoint|authToken|apiKey)\b/.test(model.textOf(argument)),
  );
  const named = heaviest([workNamed(name), isRemote ? 'making' : 'none']);
  if (/^(?:is|has|includes)$/.test(verbOf(name))) return 'lookup';
  if (!callee) return heaviest([named, link ? of(link.object) : 'none']);
  const inner = of(...returnedBy(model, callee), ...yieldPointsOf(model, callee));
  if (inner === 'none') return yieldPointsOf(model, callee).length > 0 || isPromise(model, call) ? named : 'none';
  // What a function that fetches data does on the way is not what it hands back.
  if (/^_?fetch/.test(name ?? '')) return named;
  return inner === 'lookup' ? inner : heaviest([inner, named]);
}

/** The work that a second caller repeats on a route that races. */
export function workOn(model: Model, { guard, write, steps }: Route): Work {
  const awaited = steps.flatMap(({ node, timing }, index) => [
    ...yieldsBetween(model, index === 0 ? guard.check.read : undefined, node),
    ...(timing === 'now' ? [] : [sourceOfCallback(functionAround(node) ?? node) ?? steps[index - 1]?.node ?? node]),
  ]);
  const waitedFor = (): Work => heaviest(awaited.map((point) => workFor(model, point)));
  const made = madeBy(model, write);
  if (isFlagWrite(write) || !made || isClock(model, made) || guard.check.kind === 'expiry') return waitedFor();
  const work = workFor(model, made);
  return work === 'making' || made.type === T.ObjectExpression ? heaviest([work, waitedFor()]) : work;
}

export const isClock = (model: Model, made: Node): boolean =>
  /^(?:Date\.now\(|performance\.now\(|new Date\b|now\b)/.test(model.textOf(made));
