import { allWrites, methodCallsNamed } from './accesses.js';
import { calleeOf, nameOfFunction } from './calls.js';
import { perModel } from './memo.js';
import type { Model } from './model.js';
import { importOf } from './modules.js';
import { parameterPlace } from './origins.js';
import { asMethodCall, type Call, callTaking, functionAround, type Node, startOf, T, unwrap } from './syntax.js';
import { isGlobalNamed, isReassigned, variableOf } from './variables.js';

/** A change to the inside of an object, which everyone who holds the object sees. */
export interface Mutation {
  readonly node: Node;
  readonly object: Node;
  /** `merge` is by a library that takes any number of sources; `ownMerge` is by a function of this file. */
  readonly how: 'write' | 'reorder' | 'merge' | 'ownMerge';
  /** Whether a merge also writes into the objects nested in its target. */
  readonly isDeep?: boolean;
}

const REORDERS = ['sort', 'reverse'];
const REMOVALS = ['pop', 'shift', 'splice', 'clear', 'fill'];
const MERGES = /^(?:merge(?:with)?|assign(?:in)?(?:with)?|extend|defaults(?:deep)?)$/i;
/** Packages whose merge functions write into their first argument. `deepmerge`, `defu` and `lodash/fp` do not. */
const MERGING_PACKAGES =
  /^(?:lodash(?:-es)?|underscore|jquery|es-toolkit(?:\/compat)?)(?:[./](?!fp\b)(\w+)(?:\.js)?)?$/;
const MERGING_MODULES = new Map([
  ['object-assign', 'assign'],
  ['extend', 'extend'],
  ['deep-extend', 'merge'],
]);

function libraryMergeOf(model: Model, call: Call): string | undefined {
  const method = asMethodCall(call);
  if (method && isGlobalNamed(model, method.object, 'Object', '_', '$', 'jQuery', 'angular')) return method.method;
  const imported = importOf(model, call.callee);
  const match = imported && MERGING_PACKAGES.exec(imported.source);
  return match ? (match[1] ?? imported.name) : MERGING_MODULES.get(imported?.source ?? '');
}

function mergeBy(model: Model, call: Call): Mutation | undefined {
  const [first, second] = call.arguments;
  if (!first || !second) return undefined;
  const name = libraryMergeOf(model, call);
  if (name !== undefined && MERGES.test(name)) {
    const hasFlag = first.type === T.Literal && first.value === true;
    return { node: call, object: hasFlag ? second : first, how: 'merge', isDeep: hasFlag || /merge|deep/i.test(name) };
  }
  const callee = mergersIn(model).size > 0 ? calleeOf(model, call) : undefined;
  return callee && mergersIn(model).has(callee) ? { node: call, object: first, how: 'ownMerge' } : undefined;
}

/** The functions that copy entries into their first parameter: `target[key] = source[key]`. */
const mergersIn = perModel((model): ReadonlySet<Node> => {
  const copies = allWrites(model).filter(({ slot, key }) => slot.kind === 'entry' && key && !isParameterAt(model, key));
  return new Set(
    copies.flatMap(({ slot: { parent } }) => {
      const place = parent?.variable && !isReassigned(parent.variable) ? parameterPlace(parent.variable) : undefined;
      return place?.index === 0 ? place.fn : [];
    }),
  );
});

export const mergesIntoFirst = (model: Model, fn: Node): boolean => mergersIn(model).has(fn);

function isParameterAt(model: Model, node: Node): boolean {
  const variable = variableOf(model, node);
  const place = variable && parameterPlace(variable);
  return place !== undefined && !callTaking(place.fn);
}

/** Every mutation in the file, in source order. */
export const allMutations = perModel((model): readonly Mutation[] => {
  const writes = allWrites(model).flatMap(({ node, target }): Mutation[] => {
    const member = unwrap(target);
    if (node.type === T.CallExpression) return [{ node, object: target, how: 'write' }];
    return member.type === T.MemberExpression ? [{ node, object: member.object, how: 'write' }] : [];
  });
  const calls = [...REORDERS, ...REMOVALS]
    .flatMap((name) => methodCallsNamed(model, name))
    .map(({ call, object, method }): Mutation => ({
      node: call,
      object,
      how: REORDERS.includes(method) ? 'reorder' : 'write',
    }));
  const merges = model.nodes(T.CallExpression).flatMap((call) => mergeBy(model, call) ?? []);
  return [...writes, ...calls, ...merges].sort((a, b) => startOf(a.node) - startOf(b.node));
});

const SETTER = /^_?(?:set|update|patch|configure|init|register|add|extend|override|reset|load|apply)(?![a-z])/;

/** Whether a node's function says by its name that it changes something for good. */
export function isInSetter(model: Model, node: Node): boolean {
  const fn = functionAround(node);
  return SETTER.test((fn && nameOfFunction(model, fn)) ?? '');
}
