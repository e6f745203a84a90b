import { readsOf, referencesOf, type Write, writesInside, writesOf } from '../../model/accesses.js';
import { guardsOf, isGuardedBy } from '../../model/guards.js';
import { classBuiltBy, runsOnce } from '../../model/lifetimes.js';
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
import { callsOf } from '../../project/callers.js';
import { firstOrigin, originsOf, repeats } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { codeBehind } from '../../project/values.js';
import { type Evidence, evidenceFrom } from '../evidence.js';
import type { Finder, Finding } from '../finding.js';
import { endingAt, reportable, type Suspect } from '../state/suspect.js';
import { findAlwaysRebuilt } from './always-rebuilt.js';
import { changesOfInstance } from './instance-state.js';
import { findNeverStored } from './never-stored.js';
import { findMadePerRequest } from './per-request.js';
import { findProvidedAgain } from './provided-again.js';
import { findReloaded } from './reloaded.js';
import { findRootedAgain } from './rooted-again.js';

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

const isModuleVariable = ({ variable }: Slot): boolean => variable !== undefined && !functionDeclaring(variable);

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

const argumentsOf = (model: Model, { arguments: given }: Pick<TSESTree.NewExpression, 'arguments'>): string =>
  given.map((argument) => model.textOf(argument)).join();

/** Two instances do harm where the getter's is used too, and they have something to disagree on. */
function evidenceOfSecond(project: Project, { owner, builds }: Singleton, getter: Node, other: Node): Evidence {
  const isRun = (node: Node): Evidence => evidenceFrom(originsOf(project, node), () => true);
  const [first, second] = [isRun(getter), isRun(other)];
  const isHere = project.modelOf(other) === project.own;
  if (first === 'latent' || second === 'latent') return 'latent';
  if (!isHere && (first === 'open' || second === 'open')) return 'latent';
  if (first === 'open') return first;
  if (changesOfInstance(project.own, owner).length === 0) return 'latent';
  if (isHere) return endingAt(first, { node: other, says: 'this builds a second' });
  return [
    { node: other, says: 'a second is built with `new`' },
    { node: builds[0] ?? getter, says: 'the getter builds its own' },
  ];
}

/** `new X()` outside a class that has a getter for its instance. With other arguments it builds another thing. */
function findOtherBuilds(model: Model, project: Project, singleton: Singleton): Suspect<DuplicateFinding>[] {
  const { owner, slot, builds } = singleton;
  const [constructor, [own]] = [constructorOf(owner), builds];
  // A constructor that looks at the slot hands out the one instance, or throws.
  if (constructor && referencesOf(model, slot).some((reference) => contains(constructor, reference))) return [];
  const getter = own && functionAround(own);
  if (!getter) return [];
  const insiders = new Set<Node>([owner, ...functionsRunBy(model, [getter])]);
  const others = callsOf(project, owner).filter(
    (build) =>
      build.type === T.NewExpression &&
      codeBehind(project, build.callee).includes(owner) &&
      !closest(build, (node) => insiders.has(node)) &&
      argumentsOf(project.modelOf(build), build) === (build.arguments.length > 0 ? argumentsOf(model, own) : ''),
  );
  const here = others.filter((build) => project.modelOf(build) === model);
  return (here.length > 0 ? here : others.slice(0, 1)).map((build) => ({
    finding: findingFor(
      singleton,
      here.length > 0 ? 'builtElsewhere' : 'builtByImporter',
      here.length > 0 ? build : own,
    ),
    ask: () => evidenceOfSecond(project, singleton, getter, build),
  }));
}

/** A second function overwrites the slot, while some module has kept what the getter gave it as it loaded. */
function findOtherWriters(model: Model, project: Project, singleton: Singleton): Suspect<DuplicateFinding>[] {
  const { owner, slot } = singleton;
  const stores = writesOf(model, slot).filter((write) => classBuiltBy(model, madeBy(model, write) ?? owner) === owner);
  const isGuarded = (write: Write): boolean =>
    guardsOf(model, slot).some((guard) => isGuardedBy(guard, write.value ?? write));
  const getter = stores.find(isGuarded)?.fn;
  return stores
    .filter((write) => getter && write.fn !== getter && !isGuarded(write))
    .flatMap(({ node }) => {
      const kept = callsOf(project, getter ?? owner).find(
        (call) => runsOnce(project.modelOf(call), call) && userOf(call).type === T.VariableDeclarator,
      );
      const origin = kept && firstOrigin(originsOf(project, node), (one) => repeats(one) && one.kind !== 'open');
      if (!origin) return [];
      const steps = [{ node: kept, says: 'a module keeps the first' }, ...origin.steps];
      const ask = (): Evidence => endingAt(steps, { node, says: 'this replaces it' });
      return { finding: findingFor(singleton, 'replaced', node), ask };
    });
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

export const findDuplicateInstance: Finder<DuplicateFinding> = (model, switches, project) => [
  ...[findNeverStored, findAlwaysRebuilt, findReloaded, findMadePerRequest, findProvidedAgain, findRootedAgain].flatMap(
    (find) => reportable(project, switches, find(model, project)),
  ),
  ...singletonsIn(model).flatMap((singleton) => {
    const suspects = [...findOtherBuilds(model, project, singleton), ...findOtherWriters(model, project, singleton)];
    const others = reportable(project, switches, suspects);
    return others.length === 0 && switches.requireRuntimeGuard ? findOpenConstructor(model, singleton) : others;
  }),
];
