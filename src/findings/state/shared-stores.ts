import { LIBRARIES } from '../../libraries/index.js';
import { factOf, guessOf, OUT_OF_SIGHT } from '../../libraries/lookup.js';
import { allWrites, methodCallsNamed } from '../../model/accesses.js';
import { initialOf } from '../../model/declarations.js';
import { runsOnce } from '../../model/lifetimes.js';
import { perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { allMutations } from '../../model/mutations.js';
import { objectOf, type Slot, slotOf, thisBinderOf } from '../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  type Call,
  contains,
  keyOf,
  type MethodCall,
  type Node,
  T,
  type TSESTree,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { isEmptyValue } from '../../model/values.js';
import { derivesFrom, functionDeclaring, isParameter, type Variable, variableOf } from '../../model/variables.js';
import type { Project } from '../../project/project.js';
import { codeBehind, usagesOf } from '../../project/values.js';
import type { Datum } from './request-data.js';
import { isBelowHandler } from './serving.js';
import { isShared, outlivesRequest } from './sharing.js';

/** A place where a value is put into something that may outlive a request. */
export interface Store {
  readonly node: Node;
  /** The expression for the slot, or for the object that keeps the value. */
  readonly target: Node;
  readonly slot: Slot | undefined;
  /** `merge` and `add` keep what was there. The rest are calls of a library, as `keeps` tells. */
  readonly how: 'assign' | 'merge' | 'add' | 'settings' | 'account' | 'answer';
  readonly values: readonly Node[];
  /** Whether all requests share the target. Without a datum: whether they may. */
  readonly isShared: (datum?: Datum) => boolean;
}

/** The names under which the file puts one literal on every request, and never another in its place. */
const decorationsIn = perModel((model): string[] =>
  LIBRARIES.flatMap(({ decorates }) => decorates?.split(' ') ?? [])
    .flatMap((method) => methodCallsNamed(model, method))
    .flatMap(
      ({
        call: {
          arguments: [key, value],
        },
      }) => {
        const isObject =
          value?.type === T.ArrayExpression ||
          (value?.type === T.ObjectExpression && !value.properties.map(keyOf).includes('getter'));
        return key?.type === T.Literal && isObject ? String(key.value) : [];
      },
    )
    .filter((name) => !allWrites(model).some(({ slot }) => slot.name === name)),
);

export function isDecoration(model: Model, object: Node): boolean {
  const node = unwrap(object);
  return (
    node.type === T.MemberExpression &&
    (decorationsIn(model).includes(keyOf(node) ?? '') || isDecoration(model, node.object))
  );
}

const sharedness =
  (project: Project, object: Node): Store['isShared'] =>
  (datum) =>
    isDecoration(project.own, object) || isShared(project, object, datum);

/** The store that `$name` stands for in a Svelte component. */
function storeNamedBy({ path, scopes }: Model, target: Node): Node | undefined {
  if (!path.endsWith('.svelte') || target.type !== T.Identifier || !target.name.startsWith('$')) return undefined;
  return scopes.scopes.flatMap(({ variables }) => variables).find(({ name }) => `$${name}` === target.name)
    ?.identifiers[0];
}

function storeOfAssignment(project: Project, node: TSESTree.AssignmentExpression): Store[] {
  const [model, target] = [project.own, unwrap(node.left)];
  const how = ['=', '??=', '||=', '&&='].includes(node.operator) ? 'assign' : 'merge';
  const store = { node, target, slot: slotOf(model, target), how, values: [node.right] } as const;
  // Of `+=` and its kin, only a text that grows keeps a request's data.
  const initial = store.slot && initialOf(model, store.slot);
  if (how === 'merge' && !/^['"`]/.test(initial ? model.textOf(initial) : '')) return [];
  if (target.type === T.MemberExpression)
    return keyOf(target) === undefined ? [] : [{ ...store, isShared: sharedness(project, target.object) }];
  const named = storeNamedBy(model, target);
  if (named)
    return [
      { ...store, target: named, slot: slotOf(model, named), how: 'settings', isShared: sharedness(project, named) },
    ];
  if (target.type !== T.Identifier) return [];
  const variable = variableOf(model, target);
  return [
    {
      ...store,
      isShared: () => (variable ? outlivesRequest(project, variable, node) : !model.path.endsWith('.svelte')),
    },
  ];
}

/** A name stands in only for a plain setter, whose result nobody waits for. An injected object may be one request's. */
function isPlainSetter(call: Call): boolean {
  const [key, value, more] = call.arguments;
  if (more || userOf(call).type !== T.ExpressionStatement || baseOf(call).type === T.ThisExpression) return false;
  return !value || (key?.type === T.Literal && keyOf(call.callee) !== 'set');
}

/** What the call's library says. */
function keptBy(project: Project, call: Call): Store['how'] | undefined {
  if (codeBehind(project, call.callee).length > 0) return undefined;
  const [kind] = usagesOf(project, call).flatMap(
    (usage) =>
      factOf(usage, ({ keeps }) => keeps) ??
      (isPlainSetter(call) ? guessOf(usage, ({ keeps }) => keeps) : undefined) ??
      [],
  );
  return kind === 'nothing' ? undefined : kind;
}

/** Every method that some table of `keeps` ends in. */
const KEEPING_METHODS = new Set(
  LIBRARIES.flatMap(({ keeps }) => Object.values(keeps ?? {}).flatMap((patterns) => patterns.match(/\w+/g) ?? [])),
);

/** Told from the file alone, so that other calls open no file. */
function mayKeep(model: Model, { call, object, method }: MethodCall): boolean {
  const [key, value] = call.arguments;
  if (value && key?.type !== T.Literal && /^(?:set|append)$/.test(method)) return false;
  const isNamed =
    KEEPING_METHODS.has(method) ||
    (isPlainSetter(call) && guessOf({ source: OUT_OF_SIGHT, path: `.${method}()` }, ({ keeps }) => keeps));
  return (
    Boolean(isNamed) &&
    object.type !== T.ThisExpression &&
    call.arguments.some((one) => mayCarryData(model, object, one))
  );
}

function storeOfCall(project: Project, node: Call): Store[] {
  const call = asMethodCall(node);
  if (!call || !mayKeep(project.own, call) || !isBelowHandler(project)) return [];
  const [target, shares] = [call.object, sharedness(project, call.object)];
  // A local variable is told to be a request's own in the file, and a field's library sooner than its owner's lifetime.
  const how = baseOf(target).type === T.ThisExpression || shares() ? keptBy(project, node) : undefined;
  return how
    ? [{ node, target, slot: slotOf(project.own, target), how, values: node.arguments, isShared: shares }]
    : [];
}

/**
 * Told from the file alone. An instance's field can get a request's data only from what its method is handed, and
 * anything else also from a call or a page's props.
 */
function mayCarryData(model: Model, target: Node, value: Node): boolean {
  if (unwrap(value).type === T.Literal || isEmptyValue(value)) return false;
  const isHanded = (variable: Variable): boolean => {
    const fn = isParameter(variable) ? functionDeclaring(variable) : undefined;
    return fn !== undefined && !contains(value, fn);
  };
  if (baseOf(target).type === T.ThisExpression) {
    const method = thisBinderOf(target);
    return keyOf(method?.parent ?? target) !== 'constructor' && derivesFrom(model, value, isHanded);
  }
  const isLocal = (variable: Variable): boolean => variable.identifiers.some((name) => !runsOnce(model, name));
  return model.nodes(T.CallExpression, value).length > 0 || derivesFrom(model, value, isLocal);
}

export function storesIn(project: Project): Store[] {
  const model = project.own;
  const into = (node: Node, target: Node, how: Store['how'], values: readonly Node[]): Store => ({
    node,
    target,
    slot: objectOf(model, target),
    how,
    values,
    isShared: sharedness(project, target),
  });
  const merges = allMutations(model).flatMap(({ node, object, how }) =>
    node.type === T.CallExpression && (how === 'merge' || how === 'ownMerge')
      ? into(
          node,
          object,
          'merge',
          node.arguments.filter((one) => one !== object),
        )
      : [],
  );
  const adds = allWrites(model).flatMap(({ node, target, how, value, slot }) =>
    how === 'add' && value && (slot.parent?.variable ?? isDecoration(model, target))
      ? into(node, target, 'add', [value])
      : [],
  );
  const isLate = (node: Node): boolean => !runsOnce(model, node);
  return [
    ...model
      .nodes(T.AssignmentExpression)
      .filter(isLate)
      .flatMap((node) => storeOfAssignment(project, node)),
    ...model
      .nodes(T.CallExpression)
      .filter(isLate)
      .flatMap((node) => storeOfCall(project, node)),
    ...[...merges, ...adds].filter(({ node }) => isLate(node)),
  ].filter(
    (store) =>
      store.values.some((value) => mayCarryData(model, store.target, value)) &&
      isBelowHandler(project) &&
      store.isShared(),
  );
}
