import type { RaceFinding } from '../../findings/init/races.js';
import { writesOf } from '../../model/accesses.js';
import { type Guard, isGuardedBy } from '../../model/guards.js';
import type { Model } from '../../model/model.js';
import { firstYieldBetween } from '../../model/order.js';
import { type Route, routesTo, yieldOn } from '../../model/routes.js';
import { empties } from '../../model/stores.js';
import { contains, type FunctionNode, type Node, startOf } from '../../model/syntax.js';
import { refuse } from '../rewrite.js';
import { isPure } from './statements.js';

/** One guard with the set-up behind it: what a rewrite has to show safe to share, or to move. */
export interface Filler {
  readonly route: Route;
  readonly fn: FunctionNode;
  /** What tells one attempt from another. */
  readonly key: Node | undefined;
  /** The code that only one of several overlapping callers will run. */
  readonly shared: readonly Node[];
  /** The statements after it, still under the guard, that each caller runs itself. */
  readonly rest: readonly Node[];
}

/** All the fillers of one slot, the finding's own first. */
export type Fillers = readonly [Filler, ...Filler[]];

/** Whether a guard asks only whether its slot has a value. */
export const isPlainGuard = ({ test, check }: Guard): boolean =>
  test === check.node && /^(?:falsy|nullish|null|undefined|absent)$/.test(check.kind);

/** The key of the entry that a route fills. */
export function keyOfAttempt(model: Model, { guard: { check } }: Route): Node | undefined {
  return !check.key || isPure(model, check.key) ? check.key : refuse('its key cannot be worked out a second time');
}

/** Whether the set-up on a route goes on waiting once it has stored. */
export const waitsAfterStore = (model: Model, { guard, steps }: Route): boolean =>
  steps.some(({ node }, index) => firstYieldBetween(model, node, undefined, index === 0 ? guard.region : undefined));

/** The finding's route, and one for each other guard that fills its slot in the same faulty order. */
export function racingRoutes(model: Model, { setUp }: RaceFinding, found: Route): Route[] {
  const others = writesOf(model, found.write.slot)
    .filter((write) => !empties(model, write))
    .flatMap((write) => routesTo(model, write))
    .filter((route) => route.guard.fn && !route.isRechecked)
    .filter((route) => yieldOn(model, route) ?? (setUp && waitsAfterStore(model, route)))
    .sort((a, b) => startOf(a.guard) - startOf(b.guard));
  const isPartOf = ({ guard }: Route, { guard: other }: Route): boolean =>
    contains(guard.test, other.check.node) ||
    guard.branch === other.branch ||
    isGuardedBy(guard, other) ||
    isGuardedBy(other, guard);
  const routes = [found];
  for (const route of others) if (!routes.some((taken) => isPartOf(taken, route))) routes.push(route);
  return routes;
}
