import { initialOf } from '../../model/declarations.js';
import type { Guard } from '../../model/guards.js';
import { lifetimeOf, runsOnce } from '../../model/lifetimes.js';
import { type Lock, lockHeldAt, releasesOf } from '../../model/locks.js';
import type { Model } from '../../model/model.js';
import { canPrecede, firstYieldBetween, yieldsBetween } from '../../model/order.js';
import type { Route } from '../../model/routes.js';
import { rootOf, type Slot } from '../../model/slots.js';
import { closest, contains, functionAround, type Node, startOf, T, unwrap, userOf } from '../../model/syntax.js';
import { functionDeclaring } from '../../model/variables.js';
import { runsOnFailure } from './failures.js';
import { mayThrowAt } from './rejections.js';

export type LockFault = 'lockWithoutRecheck' | 'lockPerCall' | 'lockNotReleased' | 'lockReleasedEarly';

/** The first lock that is taken on a route. */
export const lockOn = (model: Model, { steps }: Route): Lock | undefined =>
  steps.map(({ node }) => lockHeldAt(model, node)).find((lock) => lock !== undefined);

/** Whether each caller, or each of many objects, brings a lock of its own to a slot that they all share. */
export function isPerCall(model: Model, lock: Slot | undefined, slot: Slot): boolean {
  if (!lock || unwrap(initialOf(model, lock) ?? model.program).type !== T.NewExpression) return false;
  const root = rootOf(slot);
  if (!lock.variable) {
    return lifetimeOf(model, lock) === 'instance' && root.kind === 'static' && root.owner === rootOf(lock).owner;
  }
  const maker = functionDeclaring(lock.variable);
  const home = root.variable?.identifiers[0] ?? root.owner;
  if (!maker || (home && contains(maker, home))) return false;
  return !runsOnce(model, lock.variable.identifiers[0] ?? maker);
}

export function isUnderLock(model: Model, node: Node, slot: Slot): boolean {
  const lock = lockHeldAt(model, node);
  return lock !== undefined && !isPerCall(model, lock.slot, slot);
}

/** What is wrong with a lock that is held when the route's guard runs, if anything. */
export function faultOfHeldLock(model: Model, lock: Lock, { guard, steps: [step] }: Route): LockFault | undefined {
  if (releasesItself(lock)) return undefined;
  const releases = releasesOf(model, lock).filter((release) => startOf(release) > startOf(lock.taking));
  if (releases.length === 0) return undefined;
  const early = releases.find((release) => functionAround(release) === guard.fn && canPrecede(release, step.node));
  if (early) return firstYieldBetween(model, early, step.node) ? 'lockReleasedEarly' : undefined;
  const isKept = isKeptOnReturn(model, lock, guard, releases) || isKeptOnFailure(model, guard, releases);
  return isKept ? 'lockNotReleased' : undefined;
}

/** `lock.run(() => ...)` or `using held = await lock.acquire()` */
function releasesItself({ callback, taking }: Lock): boolean {
  if (callback) return true;
  const declaration = userOf(taking).parent;
  return declaration?.type === T.VariableDeclaration && declaration.kind.endsWith('using');
}

/** `await lock.acquire(); if (slot) return slot; ...; lock.release();` */
function isKeptOnReturn(model: Model, lock: Lock, { whenFilled, fn }: Guard, releases: readonly Node[]): boolean {
  if (!whenFilled) return false;
  const finallies = releases.flatMap(
    (release) => closest(release, (node) => node.type === T.TryStatement && !contains(node.block, release)) ?? [],
  );
  const isReleasedAt = (exit: Node): boolean =>
    finallies.some((statement) => contains(statement, exit)) ||
    releases.some((release) => contains(exit, release) || startOf(release) < startOf(exit));
  return model
    .nodes(T.ReturnStatement, whenFilled)
    .some((exit) => functionAround(exit) === fn && canPrecede(lock.taking, exit) && !isReleasedAt(exit));
}

/** `await lock.acquire(); if (!slot) slot = await mayFail(); lock.release();` */
function isKeptOnFailure(model: Model, { check }: Guard, releases: readonly Node[]): boolean {
  if (releases.some((release) => runsOnFailure(model, release))) return false;
  return [...yieldsBetween(model, check.read, releases.at(-1))].some((point) => mayThrowAt(model, point));
}
