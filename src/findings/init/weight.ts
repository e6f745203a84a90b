import { type Write, writesInside } from '../../model/accesses.js';
import { callSitesOf, nameOfFunction, slotHolding } from '../../model/calls.js';
import { isPrivate } from '../../model/declarations.js';
import type { Guard } from '../../model/guards.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import type { Route } from '../../model/routes.js';
import { objectOf, rootOf, type Slot } from '../../model/slots.js';
import { madeBy } from '../../model/stores.js';
import { asMethodCall, functionAround, type FunctionNode, type Node, T } from '../../model/syntax.js';
import { isConstant } from '../../model/values.js';
import { isFlagWrite, isRefill, storesAttempt } from './attempts.js';
import { hasCallNamed, nameCalledBy, nameOfGuardFunction, nameOfSlot } from './shapes.js';
import {
  isEnsureName,
  isInitName,
  isRegistration,
  namesOpening,
  speaksOfData,
  speaksOfFetching,
  speaksOfNetwork,
  speaksOfResource,
  speaksOfSettingUp,
} from './vocabulary.js';
import { isClock, type Work, workNamed, workOn } from './work.js';

/** How much it matters that a second caller repeats a route's work. */
export function weightOf(model: Model, route: Route): 'none' | 'minor' | 'major' {
  const { guard, write } = route;
  const work = workOn(model, route);
  if (work === 'none' || !guard.fn) return 'none';
  if (!isFlagWrite(write)) {
    return isPlainlyWrong(model, write) || valueMatters(model, route, guard.fn, work) ? 'major' : 'minor';
  }
  const names = [write.slot.name, write.slot.parent?.name, nameOfGuardFunction(model, guard)];
  if (!names.some(speaksOfSettingUp)) return 'none';
  return flagMatters(model, route, guard.fn, work) ? 'major' : 'minor';
}

/** Whoever stores a promise means it to be shared, and a list that is filled twice has everything twice. */
const isPlainlyWrong = (model: Model, write: Write): boolean =>
  storesAttempt(model, write) || (isRefill(write) && asMethodCall(write.node)?.method === 'push');

const isOwnField = (slot: Slot): boolean => rootOf(slot).kind === 'instance';

function flagMatters(model: Model, { guard, write: { slot } }: Route, fn: FunctionNode, work: Work): boolean {
  const lifetime = lifetimeOf(model, slot);
  // In a component or a long call, a flag is more often a note of progress than of a set-up.
  if (lifetime === 'component' || (lifetime === 'closure' && !speaksOfSettingUp(slot.name))) return false;
  if (accumulates(model, guard)) return true;
  const opensResource = hasCallNamed(model, guard.region, (name) => workNamed(name) === 'resource');
  if (!isOwnField(slot)) return opensResource || work !== 'lookup';
  if (hasCallNamed(model, guard.region, namesOpening)) return true;
  return !isOwnInit(model, fn) && (opensResource || work === 'resource');
}

/** Whether running the set-up twice leaves two of something behind, as a listener or a row in a list. */
function accumulates(model: Model, { region }: Guard): boolean {
  return model.nodes(T.CallExpression, region).some((call) => {
    const link = asMethodCall(call);
    if (link?.method !== 'push') return isRegistration(nameCalledBy(call));
    const list = objectOf(model, link.object);
    return list !== undefined && lifetimeOf(model, list) !== 'call';
  });
}

/** An object's own `init()` is as a rule called once, by whoever made the object. */
const isOwnInit = (model: Model, fn: FunctionNode): boolean =>
  isInitName(nameOfFunction(model, fn)) && !isOnDemand(model, fn);

/** A private function that one other function calls. */
function isSoleHelper(model: Model, fn: FunctionNode): boolean {
  const holder = slotHolding(model, fn);
  return holder !== undefined && (isPrivate(model, holder) || holder.name.startsWith('_')) && !isOnDemand(model, fn);
}

/** Whether the file calls a function from several places, or names it as one that any caller may run first. */
function isOnDemand(model: Model, fn: FunctionNode): boolean {
  const callers = new Set(callSitesOf(model, fn).map(functionAround));
  return callers.size > 1 || isEnsureName(nameOfFunction(model, fn));
}

function valueMatters(model: Model, route: Route, fn: FunctionNode, work: Work): boolean {
  const { guard, write } = route;
  const { slot } = write;
  const made = madeBy(model, write) ?? write.node;
  if (isClock(model, made)) return storesResourceToo(model, route);
  if (guard.check.kind === 'expiry' && slot.kind !== 'entry') {
    return work === 'resource' || speaksOfResource(slot.name) || storesResourceToo(model, route);
  }
  if (work === 'lookup' || isPlainData(model, route, made)) return false;
  if (speaksOfResource(nameOfSlot(slot))) return true;

  const lifetime = lifetimeOf(model, slot);
  const isLasting = lifetime === 'process';
  if (made.type === T.MemberExpression && !isLasting) return false;
  if (work === 'resource') return true;
  if (isOneOfMany(write)) return work === 'making' && isConstructed(model, made);
  if (!isOwnField(slot) && lifetime !== 'closure') return isLasting;
  if (work !== 'making' || isSoleHelper(model, fn)) return false;
  return (
    isConstructed(model, made) || !speaksOfFetching(makerOf(model, made)) || (isLasting && isFetched(model, guard))
  );
}

/** `token = await renew(); renewedAt = Date.now();` */
const storesResourceToo = (model: Model, { guard, write }: Route): boolean =>
  writesInside(model, guard.region).some(({ slot }) => slot !== write.slot && speaksOfResource(slot.name));

function isPlainData(model: Model, { guard, write: { slot } }: Route, made: Node): boolean {
  if (!speaksOfData(nameOfSlot(slot)) || isConstructed(model, made)) return false;
  return isOwnField(slot) || !isFetched(model, guard);
}

/** `table[key] = ...` or `table[key].field = ...` */
const isOneOfMany = ({ key, slot }: Write): boolean =>
  (key !== undefined && !isConstant(key)) || slot.parent?.kind === 'entry';

/** `await db.open` in `await db.open(url)`. */
const makerOf = (model: Model, made: Node): string => model.textOf(made).split('(', 1).join('');

const isConstructed = (model: Model, made: Node): boolean =>
  /^(?:await )?(?:new |[\w.#]*\b(?:create|build|make|init))/.test(makerOf(model, made));

const isFetched = (model: Model, { region }: Guard): boolean =>
  model.nodes(T.CallExpression, region).some(({ callee }) => speaksOfNetwork(model.textOf(callee)));
