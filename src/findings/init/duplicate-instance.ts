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
import type { Finder, Finding } from '../finding.js';
import { findAlwaysRebuilt } from './always-rebuilt.js';
import { findNeverStored } from './never-stored.js';
import { isModuleVariable } from './shapes.js';
import { namesSoleInstance } from './vocabulary.js';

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
  if (!made) return false;
  if (made === build) return true;
  return contains(made, build) && (userOf(build).type === T.ConditionalExpression || isPromise(model, made));
}

/** Classes that keep their one instance in a static field of their own, filled under a guard. */
function singletonsIn(model: Model): Singleton[] {
  return [...buildsByClass(model)].flatMap(([owner, all]) => {
    if (!isClass(owner)) return [];
    const isHome = (slot: Slot): boolean =>
      slot.kind !== 'entry' && (slot.parent === staticsOf(model, owner) || isModuleVariable(slot));
    const stores = writesInside(model, owner).filter(
      (write) => write.fn && isHome(write.slot) && all.some((build) => isStoredBy(model, write, build)),
    );
    const slot = stores[0]?.slot;
    if (!slot || stores.some((store) => store.slot !== slot) || guardsOf(model, slot).length === 0) return [];
    const builds = all.filter((build) => stores.some((store) => isStoredBy(model, store, build)));
    return [{ owner, slot, builds }];
  });
}

function findingFor(singleton: Singleton, messageId: string, node: Node): DuplicateFinding {
  const { owner, slot } = singleton;
  return { messageId, node, slot, singleton, data: { slot: labelOf(slot), name: owner.id?.name ?? 'the class' } };
}

/** `new X()` outside a class that has `X.getInstance()`. */
function findOtherBuilds(model: Model, singleton: Singleton): DuplicateFinding[] {
  const { owner, slot, builds } = singleton;
  const constructor = constructorOf(owner);
  // A constructor that looks at the slot hands out the one instance, or throws.
  if (constructor && referencesOf(model, slot).some((reference) => contains(constructor, reference))) return [];
  const getter = builds[0] && functionAround(builds[0]);
  if (!getter || !namesSoleInstance(`${slot.name} ${nameOfFunction(model, getter) ?? ''}`)) return [];
  const insiders = new Set<Node>([owner, ...functionsRunBy(model, [getter])]);
  return (buildsByClass(model).get(owner) ?? [])
    .filter((build) => !builds.includes(build) && !closest(build, (node) => insiders.has(node)))
    .filter((build) => build.arguments.length === 0 || !functionAround(build))
    .map((build) => findingFor(singleton, 'builtElsewhere', build));
}

/** A constructor that nothing stops from running a second time. */
function findOpenConstructor(model: Model, singleton: Singleton): DuplicateFinding[] {
  const { owner, slot, builds } = singleton;
  const constructor = constructorOf(owner);
  if (owner.abstract || constructor?.accessibility === 'protected') return [];
  if (constructor && isSealed(model, constructor, slot)) return [];
  const hasOtherBuilds = (buildsByClass(model).get(owner)?.length ?? 0) > builds.length;
  const isValueClass = hasOtherBuilds && constructor?.accessibility !== 'private';
  const node = constructor?.key ?? owner.id;
  return node && !isValueClass ? [findingFor(singleton, 'openConstructor', node)] : [];
}

const isSealed = (model: Model, constructor: Node, slot: Slot): boolean =>
  model.nodes(T.ThrowStatement, constructor).some((thrown) => isSealCheck(model, thrown)) ||
  readsOf(model, slot).some((read) => contains(constructor, read));

/** A throw that depends on a private token or flag, and not merely on the arguments being valid. */
function isSealCheck(model: Model, thrown: Node): boolean {
  const branch = closest(thrown, (node) => node.type === T.IfStatement);
  if (branch?.type !== T.IfStatement) return false;
  return operandsOf(unwrap(branch.test))
    .flatMap((operand) => slotOf(model, operand) ?? [])
    .some((checked) => checked.parent?.kind === 'static' || isModuleVariable(checked));
}

function operandsOf(test: Node): Node[] {
  if (test.type === T.BinaryExpression) return [test.left, test.right];
  return test.type === T.UnaryExpression ? [test.argument] : [test];
}

export const findDuplicateInstance: Finder<DuplicateFinding> = (model, { requireRuntimeGuard }) => [
  ...findNeverStored(model),
  ...findAlwaysRebuilt(model),
  ...singletonsIn(model).flatMap((singleton) => {
    const others = findOtherBuilds(model, singleton);
    return others.length === 0 && requireRuntimeGuard ? findOpenConstructor(model, singleton) : others;
  }),
];
