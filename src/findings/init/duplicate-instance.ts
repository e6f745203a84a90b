import { allWrites, readsOf, referencesOf, writesInside, writesOf } from '../../model/accesses.js';
import { nameOfFunction, returnedBy } from '../../model/calls.js';
import { initialOf, isPrivate } from '../../model/declarations.js';
import { type Guard, guardsOf, isGuardedBy } from '../../model/guards.js';
import { classBuiltBy } from '../../model/lifetimes.js';
import { groupBy, perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { functionsRunBy } from '../../model/reach.js';
import { isComponentFile } from '../../model/scripts.js';
import { childOf, labelOf, type Slot, slotOf, staticsOf, variableSlot } from '../../model/slots.js';
import { madeBy } from '../../model/stores.js';
import {
  type ClassNode,
  closest,
  contains,
  functionAround,
  isClass,
  keyOf,
  type Node,
  T,
  type TSESTree,
  unwrap,
} from '../../model/syntax.js';
import { isEmptyValue, isNull, isUndefined } from '../../model/values.js';
import { functionDeclaring, valueOf } from '../../model/variables.js';
import type { Finder, Finding } from '../finding.js';

export interface DuplicateFinding extends Finding {
  /** For a class that has a proper getter: the class, and each `new` that fills the slot. */
  readonly singleton?: Singleton;
}

export interface Singleton {
  readonly owner: ClassNode;
  readonly slot: Slot;
  readonly builds: readonly TSESTree.NewExpression[];
}

const constructorOf = (owner: ClassNode): TSESTree.MethodDefinition | undefined =>
  owner.body.body.findLast(
    (member): member is TSESTree.MethodDefinition =>
      member.type === T.MethodDefinition && member.kind === 'constructor',
  );

/** Module variables and static fields that start empty. */
function emptySlots(model: Model): Slot[] {
  const variables = model.scopes.scopes
    .filter((scope) => scope.variableScope === scope && scope.block.type === T.Program)
    .flatMap((scope) => scope.variables)
    .filter(
      (variable) =>
        !functionDeclaring(variable) &&
        variable.defs.some(
          ({ parent }) =>
            parent?.type === T.VariableDeclaration &&
            parent.kind !== 'const' &&
            !parent.declare &&
            !parent.parent.type.startsWith('For'),
        ),
    )
    .map((variable) => variableSlot(model, variable));
  const statics = model
    .nodes(T.PropertyDefinition)
    .flatMap((field) =>
      field.static && !field.declare ? [childOf(staticsOf(model, field.parent.parent), keyOf(field))] : [],
    );
  return [...(isComponentFile(model.path) ? [] : variables), ...statics].filter((slot) => {
    const initial = initialOf(model, slot);
    return (
      !initial ||
      (isEmptyValue(initial) &&
        unwrap(initial).type !== T.ArrayExpression &&
        unwrap(initial).type !== T.ObjectExpression)
    );
  });
}

/** Whether a guard's function returns the slot when it is filled, and builds something when it is not. */
function buildsAnew(model: Model, guard: Guard): boolean {
  const { fn, slot } = guard;
  if (!fn || !/^(?:falsy|nullish|null|undefined)$/.test(guard.check.kind)) return false;
  const results = returnedBy(model, fn).map((result) => valueOf(model, result));
  const returnsSlot = returnedBy(model, fn).some(
    (result) => unwrap(result) === guard.branch || slotOf(model, result) === slot,
  );
  const built = [...model.nodes(T.NewExpression, guard.region), ...model.nodes(T.CallExpression, guard.region)].filter(
    (node) => isGuardedBy(guard, node) && functionAround(node) === fn,
  );
  const isReturned = (node: Node): boolean =>
    results.some(
      (result) =>
        contains(result, node) && (result === node || result === guard.branch || result.type === T.AwaitExpression),
    );
  const isMisplaced = writesInside(model, guard.region).some(
    (write) => isGuardedBy(guard, write) && write.slot.name === slot.name,
  );
  const buildsOwnClass = built.some(
    (node) => slot.parent?.owner !== undefined && classBuiltBy(model, node) === slot.parent.owner,
  );
  return buildsOwnClass || (returnsSlot && (isMisplaced || built.some(isReturned)));
}

function findNeverStored(model: Model): DuplicateFinding[] {
  return emptySlots(model).flatMap((slot) => {
    if (writesOf(model, slot).some(({ value }) => !value || !(isNull(value) || isUndefined(value)))) return [];
    const guard = guardsOf(model, slot).find((candidate) => buildsAnew(model, candidate));
    const isAccessor =
      guard?.fn && /instance|singleton|shared/i.test(`${slot.name} ${nameOfFunction(model, guard.fn) ?? ''}`);
    if (!guard || !(isPrivate(model, slot) || (isAccessor && !slot.variable))) return [];
    const stray = allWrites(model).some(
      (write) =>
        write.slot !== slot &&
        write.slot.name === slot.name &&
        !isGuardedBy(guard, write) &&
        write.slot.parent?.kind !== 'instance',
    );
    return stray ? [] : [{ messageId: 'neverStored', node: guard.check.node, slot, data: { slot: labelOf(slot) } }];
  });
}

const buildsByClass = perModel((model) => groupBy(model.nodes(T.NewExpression), (node) => classBuiltBy(model, node)));

/** Classes that keep their one instance in a static field of their own, filled under a guard. */
function singletonsIn(model: Model): Singleton[] {
  return [...buildsByClass(model)].flatMap(([owner, all]) => {
    if (!isClass(owner)) return [];
    const isHome = (slot: Slot): boolean =>
      slot.kind !== 'entry' &&
      (slot.parent === staticsOf(model, owner) || (slot.variable !== undefined && !functionDeclaring(slot.variable)));
    const stores = writesInside(model, owner).filter(
      (write) => write.fn && isHome(write.slot) && all.some((build) => build === madeBy(model, write)),
    );
    const slot = stores[0]?.slot;
    if (!slot || stores.some((store) => store.slot !== slot) || guardsOf(model, slot).length === 0) return [];
    const builds = all.filter((build) => stores.some((store) => madeBy(model, store) === build));
    return [{ owner, slot, builds }];
  });
}

function findOtherBuilds(model: Model, singleton: Singleton): DuplicateFinding[] {
  const { owner, slot, builds } = singleton;
  const constructor = constructorOf(owner);
  // A constructor that looks at the slot hands out the one instance, or throws.
  if (constructor && referencesOf(model, slot).some((reference) => contains(constructor, reference))) return [];
  const getter = builds[0] && functionAround(builds[0]);
  if (!getter || !/instance|singleton/i.test(`${slot.name} ${nameOfFunction(model, getter) ?? ''}`)) return [];
  const helpers = functionsRunBy(model, [getter]);
  return (buildsByClass(model).get(owner) ?? [])
    .filter(
      (build) => !builds.includes(build) && !closest(build, (node) => node === owner || helpers.has(node as never)),
    )
    .filter((build) => build.arguments.length === 0 || !functionAround(build))
    .map((node) => ({
      messageId: 'builtElsewhere',
      node,
      slot,
      singleton,
      data: { slot: labelOf(slot), name: owner.id?.name ?? 'the class' },
    }));
}

function findOpenConstructor(model: Model, singleton: Singleton): DuplicateFinding[] {
  const { owner, slot } = singleton;
  const constructor = constructorOf(owner);
  const refuses =
    constructor &&
    (model.nodes(T.ThrowStatement, constructor).some((thrown) => isSealCheck(model, thrown)) ||
      readsOf(model, slot).some((read) => contains(constructor, read)));
  if (refuses || constructor?.accessibility === 'protected' || owner.abstract) return [];
  const node = constructor?.key ?? owner.id;
  return node
    ? [
        {
          messageId: 'openConstructor',
          node,
          slot,
          singleton,
          data: { slot: labelOf(slot), name: owner.id?.name ?? 'the class' },
        },
      ]
    : [];
}

/** A throw that depends on a private token or flag, and not merely on the arguments being valid. */
function isSealCheck(model: Model, thrown: Node): boolean {
  const branch = closest(thrown, (node) => node.type === T.IfStatement);
  if (branch?.type !== T.IfStatement) return false;
  const test = unwrap(branch.test);
  const operands =
    test.type === T.BinaryExpression
      ? [test.left, test.right]
      : test.type === T.UnaryExpression
        ? [test.argument]
        : [test];
  return operands.some((operand) => {
    const checked = slotOf(model, operand);
    return (
      checked !== undefined &&
      (checked.parent?.kind === 'static' || (checked.variable !== undefined && !functionDeclaring(checked.variable)))
    );
  });
}

export const findDuplicateInstance: Finder<DuplicateFinding> = (model, { requireRuntimeGuard }) => [
  ...findNeverStored(model),
  ...singletonsIn(model).flatMap((singleton) => {
    const others = findOtherBuilds(model, singleton);
    return others.length === 0 && requireRuntimeGuard ? findOpenConstructor(model, singleton) : others;
  }),
];
