import { readsOf, writesInside, writesOf } from '../../model/accesses.js';
import { returnedBy, slotHolding } from '../../model/calls.js';
import { isPrivate } from '../../model/declarations.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import { perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { type Route, routesTo } from '../../model/routes.js';
import { labelOf, rootOf, slotOf } from '../../model/slots.js';
import { empties } from '../../model/stores.js';
import { contains, type FunctionNode, type Node, T, unwrap } from '../../model/syntax.js';
import { isConstant } from '../../model/values.js';
import { derivesFrom, isParameter, mentionsOf, type Variable } from '../../model/variables.js';
import type { Finder, Finding } from '../finding.js';
import { guardedStores, storesAttempt } from './attempts.js';

/** A function that fills a process-long slot if it is empty, and returns it. */
export interface Getter {
  readonly route: Route;
  readonly fn: FunctionNode;
  /** The parameters that the stored value is built from. */
  readonly arguments: readonly Variable[];
}

export interface GetterFinding extends Finding {
  readonly getter: Getter;
}

function returnsSlot(model: Model, route: Route, result: Node): boolean {
  const { guard, write } = route;
  const value = unwrap(result);
  if (value.type === T.AwaitExpression) return returnsSlot(model, route, value.argument);
  return slotOf(model, value) === write.slot || value === guard.branch || value === write.node;
}

export function getterOf(model: Model, route: Route): Getter | undefined {
  const { guard, write, steps } = route;
  const { fn } = guard;
  if (!fn || steps.length > 1 || !write.value || write.slot.kind === 'entry' || isConstant(write.value))
    return undefined;
  if (!returnedBy(model, fn).some((result) => returnsSlot(model, route, result))) return undefined;
  // A constructor that stores `this` builds its value with all that it goes on to do.
  const value = write.value.type === T.ThisExpression ? fn.body : write.value;
  const parameters = model.scopes.getDeclaredVariables(fn).filter(isParameter);
  return {
    route,
    fn,
    arguments: parameters.filter((parameter) => derivesFrom(model, value, (used) => used === parameter)),
  };
}

export const gettersIn = perModel((model): Getter[] =>
  guardedStores(model).flatMap((write) => {
    if (lifetimeOf(model, write.slot) !== 'process') return [];
    const route = routesTo(model, write).findLast(({ steps }) => steps.length === 1);
    const getter = route && getterOf(model, route);
    return getter && slotHolding(model, getter.fn) ? [getter] : [];
  }),
);

const findingFor = (getter: Getter, messageId: string, more: Record<string, string> = {}): GetterFinding => {
  const { guard, write } = getter.route;
  return { messageId, getter, node: guard.check.node, slot: write.slot, data: { slot: labelOf(write.slot), ...more } };
};

export const findIgnoredInstanceArgs: Finder<GetterFinding> = (model) =>
  gettersIn(model).flatMap((getter) => {
    const { guard } = getter.route;
    const isOnlyForBuilding = (parameter: Variable): boolean =>
      mentionsOf(model, parameter).every((mention) => {
        const isInGuard = contains(guard.region, mention) && !(guard.whenFilled && contains(guard.whenFilled, mention));
        return isInGuard || getter.fn.params.some((declared) => contains(declared, mention));
      });
    const ignored = getter.arguments.filter(isOnlyForBuilding);
    const isRebuilt =
      guard.test !== guard.check.node ||
      writesInside(model, getter.fn).some(
        (write) => write.slot === guard.slot && empties(model, write) && !contains(guard.region, write),
      );
    const refusesLoudly = guard.whenFilled !== undefined && model.nodes(T.ThrowStatement, guard.whenFilled).length > 0;
    if (ignored.length === 0 || isRebuilt || refusesLoudly) return [];
    return [findingFor(getter, 'ignored', { names: ignored.map(({ name }) => `\`${name}\``).join(', ') })];
  });

/** Only what `lazy` can stand in for: a synchronous getter that does nothing else, on a slot of its own. */
export const findHandWrittenLazy: Finder<GetterFinding> = (model) =>
  gettersIn(model).flatMap((getter) => {
    const { guard, write } = getter.route;
    const { kind } = rootOf(write.slot);
    const isOwnSlot =
      write.slot.kind === 'variable'
        ? isPrivate(model, write.slot)
        : write.slot.parent?.kind === 'static' && kind === 'static';
    if (!isOwnSlot || getter.fn.async || getter.fn.params.length > 0 || storesAttempt(model, write)) return [];
    const isPlainGuard = guard.test === guard.check.node && /^(?:falsy|nullish|null|undefined)$/.test(guard.check.kind);
    const isOnlyStore = writesOf(model, write.slot).every((other) => other === write || empties(model, other));
    const isWholeResult = returnedBy(model, getter.fn).every(
      (result) => returnsSlot(model, getter.route, result) || unwrap(result).type === T.Identifier,
    );
    const isSelfMade =
      readsOf(model, write.slot).length > 0 && unwrap(write.value ?? write.node).type !== T.ThisExpression;
    return isPlainGuard && isOnlyStore && isWholeResult && isSelfMade ? [findingFor(getter, 'handWritten')] : [];
  });
