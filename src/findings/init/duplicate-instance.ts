import { readsOf, referencesOf, type Write, writesInside } from '../../model/accesses.js';
import { nameOfFunction } from '../../model/calls.js';
import { guardsOf } from '../../model/guards.js';
import { classBuiltBy } from '../../model/lifetimes.js';
import { groupBy, perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { functionsRunBy } from '../../model/reach.js';
import { labelOf, type Slot, slotOf, staticsOf } from '../../model/slots.js';
import { madeBy } from '../../model/stores.js';
import {
  type ClassNode,
  closest,
  contains,
  functionAround,
  isClass,
  type Node,
  T,
  type TSESTree,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { isPromise } from '../../model/values.js';
import { functionDeclaring } from '../../model/variables.js';
import type { Finder, Finding } from '../finding.js';
import { findAlwaysRebuilt, findNeverStored } from './never-stored.js';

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

const buildsByClass = perModel((model) => groupBy(model.nodes(T.NewExpression), (node) => classBuiltBy(model, node)));

/** Whether what a `new` builds goes into a slot: at once, by either arm of a choice, or as what a promise gives. */
function isStoredBy(model: Model, write: Write, build: Node): boolean {
  const made = madeBy(model, write);
  const isResult = userOf(build).type === T.ConditionalExpression || (made !== undefined && isPromise(model, made));
  return made === build || (made !== undefined && isResult && contains(made, build));
}

/** Classes that keep their one instance in a static field of their own, filled under a guard. */
function singletonsIn(model: Model): Singleton[] {
  return [...buildsByClass(model)].flatMap(([owner, all]) => {
    if (!isClass(owner)) return [];
    const isHome = (slot: Slot): boolean =>
      slot.kind !== 'entry' &&
      (slot.parent === staticsOf(model, owner) || (slot.variable !== undefined && !functionDeclaring(slot.variable)));
    const stores = writesInside(model, owner).filter(
      (write) => write.fn && isHome(write.slot) && all.some((build) => isStoredBy(model, write, build)),
    );
    const slot = stores[0]?.slot;
    if (!slot || stores.some((store) => store.slot !== slot) || guardsOf(model, slot).length === 0) return [];
    const builds = all.filter((build) => stores.some((store) => isStoredBy(model, store, build)));
    return [{ owner, slot, builds }];
  });
}

function findOtherBuilds(model: Model, singleton: Singleton): DuplicateFinding[] {
  const { owner, slot, builds } = singleton;
  const constructor = constructorOf(owner);
  // A constructor that looks at the slot hands out the one instance, or throws.
  if (constructor && referencesOf(model, slot).some((reference) => contains(constructor, reference))) return [];
  const getter = builds[0] && functionAround(builds[0]);
  if (!getter || !/instance|singleton|^#?_?shared\b/i.test(`${slot.name} ${nameOfFunction(model, getter) ?? ''}`))
    return [];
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
  const isValueClass =
    (buildsByClass(model).get(owner)?.length ?? 0) > singleton.builds.length &&
    constructor?.accessibility !== 'private';
  if (refuses || isValueClass || constructor?.accessibility === 'protected' || owner.abstract) return [];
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
  ...findAlwaysRebuilt(model),
  ...singletonsIn(model).flatMap((singleton) => {
    const others = findOtherBuilds(model, singleton);
    return others.length === 0 && requireRuntimeGuard ? findOpenConstructor(model, singleton) : others;
  }),
];
