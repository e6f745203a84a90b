import { readsOf, writesInside, writesOf } from '../../model/accesses.js';
import { returnedBy, slotHolding } from '../../model/calls.js';
import { isPrivate } from '../../model/declarations.js';
import { isGuardedBy } from '../../model/guards.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import { perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { type Route, routesTo } from '../../model/routes.js';
import { labelOf, rootOf, type Slot, slotOf } from '../../model/slots.js';
import { empties } from '../../model/stores.js';
import { contains, type FunctionNode, type Node, T, unwrap } from '../../model/syntax.js';
import { derivesFrom, isParameter, mentionsOf, type Variable } from '../../model/variables.js';
import type { Finder, Finding } from '../finding.js';
import { guardedStores, storesAttempt, storesConstant } from './attempts.js';
import { checksNothingElse, checksPlainEmptiness, throwsWhenFilled } from './shapes.js';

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

/** `return slot`, `return (slot ??= make())` or `return (slot = make())`, awaited or not. */
function returnsSlot(model: Model, route: Route, result: Node): boolean {
  const { guard, write } = route;
  const value = unwrap(result);
  if (value.type === T.AwaitExpression) return returnsSlot(model, route, value.argument);
  return slotOf(model, value) === write.slot || value === guard.branch || value === write.node;
}

function getterOf(model: Model, route: Route): Getter | undefined {
  const { guard, write, steps } = route;
  const { fn } = guard;
  if (!fn || steps.length > 1 || write.slot.kind === 'entry') return undefined;
  if (!write.value || storesConstant(write)) return undefined;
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

const gettersIn = perModel((model): Getter[] =>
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

/** `function get(options) { return (slot ??= make(options)); }` drops the options of every call but the first. */
export const findIgnoredInstanceArgs: Finder<GetterFinding> = (model) =>
  gettersIn(model).flatMap((getter) => {
    const ignored = getter.arguments.filter((parameter) => isOnlyForBuilding(model, getter, parameter));
    if (ignored.length === 0 || mayRebuild(model, getter) || throwsWhenFilled(model, getter.route.guard)) return [];
    return [findingFor(getter, 'ignored', { names: ignored.map(({ name }) => `\`${name}\``).join(', ') })];
  });

const isOnlyForBuilding = (model: Model, { route, fn }: Getter, parameter: Variable): boolean =>
  mentionsOf(model, parameter).every(
    (mention) => isGuardedBy(route.guard, mention) || fn.params.some((declared) => contains(declared, mention)),
  );

/** `if (!slot || changed) ...`, or `if (changed) slot = null;` outside the guard. */
function mayRebuild(model: Model, { route: { guard }, fn }: Getter): boolean {
  if (!checksNothingElse(guard)) return true;
  return writesInside(model, fn).some(
    (write) => write.slot === guard.slot && empties(model, write) && !contains(guard.region, write),
  );
}

export const findHandWrittenLazy: Finder<GetterFinding> = (model) =>
  gettersIn(model)
    .filter((getter) => fitsLazy(model, getter))
    .map((getter) => findingFor(getter, 'handWritten'));

/** Only what `lazy` can stand in for: a synchronous getter that does nothing else, on a slot of its own. */
function fitsLazy(model: Model, { route, fn }: Getter): boolean {
  const { guard, write } = route;
  if (!isOwnSlot(model, write.slot) || fn.async || fn.params.length > 0 || storesAttempt(model, write)) return false;
  if (!checksNothingElse(guard) || !checksPlainEmptiness(guard)) return false;
  const isOnlyStore = writesOf(model, write.slot).every((other) => other === write || empties(model, other));
  const isWholeResult = returnedBy(model, fn).every(
    (result) => returnsSlot(model, route, result) || unwrap(result).type === T.Identifier,
  );
  const storesThis = unwrap(write.value ?? write.node).type === T.ThisExpression;
  return isOnlyStore && isWholeResult && !storesThis && readsOf(model, write.slot).length > 0;
}

/** A variable that other files cannot reach, or a static field. */
function isOwnSlot(model: Model, slot: Slot): boolean {
  if (slot.kind === 'variable') return isPrivate(model, slot);
  return slot.parent?.kind === 'static' && rootOf(slot).kind === 'static';
}
