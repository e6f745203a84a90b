import { initialOf } from '../../model/declarations.js';
import { lifetimeOf, runsOnce } from '../../model/lifetimes.js';
import { type Lock, lockHeldAt, releasesOf } from '../../model/locks.js';
import { type Model } from '../../model/model.js';
import { canPrecede, firstYieldBetween, yieldsBetween } from '../../model/order.js';
import { type Route } from '../../model/routes.js';
import { rootOf, type Slot } from '../../model/slots.js';
import { closest, contains, functionAround, type Node, startOf, T, unwrap, userOf } from '../../model/syntax.js';
import { functionDeclaring } from '../../model/variables.js';
import { canReject, isSwallowed, runsOnFailure } from './failures.js';
export type LockFault = 'lockWithoutRecheck' | 'lockPerCall' | 'lockNotReleased' | 'lockReleasedEarly';

/** The first lock that is taken on a route. */
export const lockOn = (model: Model, { steps }: Route): Lock | undefined =>
  steps.map(({ node }) => lockHeldAt(model, node)).find((lock) => lock !== undefined);

/** Whether each caller, or each of many objects, brings a lock of its own to a slot that they all share. */
export function isPerCall(model: Model, lock: Slot | undefined, slot: Slot): boolean {
  const root = rootOf(slot);
  if (!lock || unwrap(initialOf(model, lock) ?? model.program).type !== T.NewExpression) return false;
  if (!lock.variable)
    return lifetimeOf(model, lock) === 'instance' && root.kind === 'static' && root.owner === rootOf(lock).owner;
  const maker = functionDeclaring(lock.variable);
  const home = root.variable?.identifiers[0] ?? root.owner;
  return (
    maker !== undefined && !(home && contains(maker, home)) && !runsOnce(model, lock.variable.identifiers[0] ?? maker)
  );
}

export function isUnderLock(model: Model, node: Node, slot: Slot): boolean {
  const lock = lockHeldAt(model, node);
  return lock !== undefined && !isPerCall(model, lock.slot, slot);
}

/** What is wrong with a lock that is held when the route's guard runs, if anything. */
export function faultOfHeldLock(model: Model, lock: Lock, { guard, steps }: Route): LockFault | undefined {
  const declaration = userOf(lock.taking).parent;
  if (lock.callback || (declaration?.type === T.VariableDeclaration && declaration.kind.endsWith('using')))
    return undefined;
  const releases = releasesOf(model, lock).filter((release) => startOf(release) > startOf(lock.taking));
  if (releases.length === 0) return undefined;
  const isOwn = (node: Node): boolean => functionAround(node) === guard.fn;
  const early = releases.find((release) => isOwn(release) && canPrecede(release, steps[0].node));
  if (early) return firstYieldBetween(model, early, steps[0].node) ? 'lockReleasedEarly' : undefined;

  const finallies = releases.flatMap(
    (release) => closest(release, (node) => node.type === T.TryStatement && !contains(node.block, release)) ?? [],
  );
  const keepsIt = (exit: Node): boolean =>
    isOwn(exit) &&
    canPrecede(lock.taking, exit) &&
    !finallies.some((statement) => contains(statement, exit)) &&
    !releases.some((release) => contains(exit, release) || startOf(release) < startOf(exit));
  if (guard.whenFilled && model.nodes(T.ReturnStatement, guard.whenFilled).some(keepsIt)) return 'lockNotReleased';
  if (releases.some((release) => runsOnFailure(model, release))) return undefined;
  const risks = [...yieldsBetween(model, guard.check.read, releases.at(-1))];
  return risks.some((point) => !isSwallowed(model, point) && canReject(model, point)) ? 'lockNotReleased' : undefined;
}
