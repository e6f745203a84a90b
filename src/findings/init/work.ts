import { calleeOf, nameOfFunction, returnedBy } from '../../model/calls.js';
import { guardsOf } from '../../model/guards.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { yieldPointsOf, yieldsBetween } from '../../model/order.js';
import type { Route } from '../../model/routes.js';
import { slotOf, variableSlot } from '../../model/slots.js';
import {
  asMethodCall,
  type Call,
  functionAround,
  isFunction,
  lastName,
  type Node,
  T,
  unwrap,
} from '../../model/syntax.js';
import { isChainMethod, isConstant } from '../../model/values.js';
import { declaratorOf, isParameter, valueOf, variableOf } from '../../model/variables.js';
import { sharesRuns } from './overlap.js';
import { speaksOfMaking, speaksOfSettingUp, wordsOf } from './vocabulary.js';

/** What is done once for each caller when a route races: nothing new, a look-up, or the making of something. */
export type Work = 'none' | 'lookup' | 'making';

const heaviest = (works: Work[]): Work =>
  works.includes('making') ? 'making' : works.includes('lookup') ? 'lookup' : 'none';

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

/** The work that it takes to get a value. */
export function workFor(model: Model, node: Node, depth = 0): Work {
  const value = valueOf(model, node);
  const of = (...parts: (Node | null | undefined)[]): Work =>
    heaviest(parts.map((part) => (part && depth < 8 ? workFor(model, part, depth + 1) : 'none')));
  switch (value.type) {
    case T.AwaitExpression:
    case T.SpreadElement:
      return of(value.argument);
    case T.MemberExpression:
      return of(value.object);
    case T.LogicalExpression:
    case T.BinaryExpression:
      return of(value.left, value.right);
    case T.ConditionalExpression:
      return of(value.consequent, value.alternate);
    case T.AssignmentExpression:
      return of(value.right);
    case T.ArrayExpression:
      return of(...value.elements);
    case T.ObjectExpression:
      return of(...value.properties.map((part) => (part.type === T.Property ? part.value : part)));
    case T.NewExpression:
      return /^(?:Map|Set|Date|URL|RegExp|Error|\w*Array|Blob)$/.test(lastName(value.callee) ?? '')
        ? of(...value.arguments)
        : 'making';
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
  if (link && (isChainMethod(name) || lastName(link.object) === 'Promise')) {
    const results = call.arguments.flatMap((argument) =>
      isFunction(argument) ? returnedBy(model, argument) : argument,
    );
    return of(link.object, ...(name === 'catch' ? [] : results));
  }
  if (isMemoised(model, call) || /^(?:getInstance|require|sleep|delay|wait|now)$/.test(name ?? '')) return 'none';
  const callee = calleeOf(model, call);
  const inner = callee ? of(...returnedBy(model, callee), ...yieldPointsOf(model, callee)) : 'lookup';
  if (callee && inner === 'none' && yieldPointsOf(model, callee).length === 0) return 'none';
  const isLookup =
    /^(?:get|find|read|list|query|lookup|resolve|is|has|check|stat|exists?|parse|to|json|text|map|filter|trim|split|access|count|detect|select)$/.test(
      wordsOf(name)[0] ?? '',
    );
  return heaviest([
    isLookup || (callee && inner === 'none' && !speaksOfMaking(name)) ? 'lookup' : 'making',
    inner,
    link ? of(link.object) : 'none',
  ]);
}

/** The work that a second caller repeats on a route that races. */
export function workOn(model: Model, { guard, write, steps }: Route): Work {
  const awaited = steps.flatMap(({ node, timing }, index) => [
    ...yieldsBetween(model, index === 0 ? guard.check.read : undefined, node),
    ...(timing === 'now' ? [] : [sourceOfCallback(functionAround(node) ?? node) ?? steps[index - 1]?.node ?? node]),
  ]);
  const isFlag = write.how === 'add' || (write.value !== undefined && isConstant(write.value));
  if (!isFlag) {
    const work = write.value ? workFor(model, write.value) : 'lookup';
    return work === 'none' && write.value && isClock(model, write.value)
      ? heaviest(awaited.map((point) => workFor(model, point)))
      : work;
  }
  const work = heaviest(awaited.map((point) => workFor(model, point)));
  const isSetUp = [write.slot.name, write.slot.parent?.name, guard.fn && nameOfFunction(model, guard.fn)].some(
    speaksOfSettingUp,
  );
  return work === 'none' ? work : isSetUp ? 'making' : 'lookup';
}

const isClock = (model: Model, value: Node): boolean => /\bnow\b/i.test(model.textOf(valueOf(model, value)));
