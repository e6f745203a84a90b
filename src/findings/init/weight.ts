import { writesInside } from '../../model/accesses.js';
import { callSitesOf, nameOfFunction, slotHolding } from '../../model/calls.js';
import { isPrivate } from '../../model/declarations.js';
import { type Guard } from '../../model/guards.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import { type Model } from '../../model/model.js';
import { type Route } from '../../model/routes.js';
import { objectOf, rootOf } from '../../model/slots.js';
import { madeBy } from '../../model/stores.js';
import { asMethodCall, functionAround, type FunctionNode, lastName, T } from '../../model/syntax.js';
import { isConstant } from '../../model/values.js';
import { wordsOf } from '../../model/words.js';
import { isFlagWrite, isRefill, storesAttempt } from './attempts.js';
import { speaksOfData, speaksOfNetwork, speaksOfResource, speaksOfSettingUp } from './vocabulary.js';
import { isClock, type Work, workNamed, workOn } from './work.js';
/** Whether running the set-up twice leaves two of something behind, as a listener or a row in a list. */
function accumulates(model: Model, { guard }: Route): boolean {
  return model.nodes(T.CallExpression, guard.region).some((call) => {
    const link = asMethodCall(call);
    const target = link && objectOf(model, link.object);
    if (link?.method === 'push') return target !== undefined && lifetimeOf(model, target) !== 'call';
    return /^(?:on|addEventListener|addListener|subscribe|setInterval|appendChild|use|register\w*)$/.test(
      lastName(call.callee) ?? '',
    );
  });
}

/** Whether the file calls a function from several places, or names it as one that any caller may run first. */
function isOnDemand(model: Model, fn: FunctionNode): boolean {
  const callers = new Set(callSitesOf(model, fn).map(functionAround));
  return callers.size > 1 || /^#?_?ensure/.test(nameOfFunction(model, fn) ?? '');
}

function flagMatters(model: Model, route: Route, fn: FunctionNode, work: Work): boolean {
  const opensResource = model
    .nodes(T.CallExpression, route.guard.region)
    .some(({ callee }) => workNamed(lastName(callee)) === 'resource');
  const lifetime = lifetimeOf(model, route.write.slot);
  // In a component or a long call, a flag is more often a note of progress than of a set-up.
  if (lifetime === 'component' || (lifetime === 'closure' && !speaksOfSettingUp(route.write.slot.name))) return false;
  if (accumulates(model, route)) return true;
  if (rootOf(route.write.slot).kind !== 'instance') return opensResource || work !== 'lookup';
  // An object's own `init()` is as a rule called once, by whoever made the object.
  const isOwnInit = /^(?:init|initiali[sz]e|setup)$/.test(nameOfFunction(model, fn) ?? '') && !isOnDemand(model, fn);
  const connects = model
    .nodes(T.CallExpression, route.guard.region)
    .some(({ callee }) => /connect|open|launch|listen|spawn/i.test(lastName(callee) ?? ''));
  return connects || (!isOwnInit && (opensResource || work === 'resource'));
}

function valueMatters(model: Model, { guard, write }: Route, fn: FunctionNode, work: Work): boolean {
  const made = madeBy(model, write) ?? write.node;
  const isLasting = lifetimeOf(model, write.slot) === 'process';
  if (isClock(model, made) || (guard.check.kind === 'expiry' && write.slot.kind !== 'entry')) {
    return (
      (work === 'resource' && !isClock(model, made)) ||
      writesInside(model, guard.region).some(({ slot }) => slot !== write.slot && speaksOfResource(slot.name)) ||
      (!isClock(model, made) && speaksOfResource(write.slot.name))
    );
  }
  const name = write.slot.name || write.slot.parent?.name;
  const maker = model.textOf(made).split('(', 1).join('');
  const isBuilt = /^(?:await )?(?:new |[\w.#]*\b(?:create|build|make|init))/.test(maker);
  const isOwnField = rootOf(write.slot).kind === 'instance';
  if (work === 'lookup' || (speaksOfData(name) && !isBuilt && (isOwnField || !isFetched(model, guard)))) return false;
  if (speaksOfResource(name)) return true;
  if (made.type === T.MemberExpression && !isLasting) return false;
  if (work === 'resource') return true;
  if ((write.key !== undefined && !isConstant(write.key)) || write.slot.parent?.kind === 'entry')
    return work === 'making' && isBuilt;
  if (!isOwnField && lifetimeOf(model, write.slot) !== 'closure') return isLasting;
  const holder = slotHolding(model, fn);
  const isSoleHelper =
    holder !== undefined && (isPrivate(model, holder) || holder.name.startsWith('_')) && !isOnDemand(model, fn);
  return (
    work === 'making' &&
    !isSoleHelper &&
    (isBuilt || !/\b(?:fetch|load|request)\b/.test(wordsOf(maker)) || (isLasting && isFetched(model, guard)))
  );
}

const isFetched = (model: Model, { region }: Guard): boolean =>
  model.nodes(T.CallExpression, region).some(({ callee }) => speaksOfNetwork(model.textOf(callee)));

/** How much it matters that a second caller repeats a route's work. */
export function weightOf(model: Model, route: Route): 'none' | 'minor' | 'major' {
  const { guard, write } = route;
  const work = workOn(model, route);
  if (work === 'none' || !guard.fn) return 'none';
  if (isFlagWrite(write)) {
    if (![write.slot.name, write.slot.parent?.name, nameOfFunction(model, guard.fn)].some(speaksOfSettingUp))
      return 'none';
    return flagMatters(model, route, guard.fn, work) ? 'major' : 'minor';
  }
  // Whoever stores a promise means it to be shared, and a list that is filled twice has everything twice.
  const isPlainlyWrong =
    storesAttempt(model, write) || (isRefill(write) && asMethodCall(write.node)?.method === 'push');
  return isPlainlyWrong || valueMatters(model, route, guard.fn, work) ? 'major' : 'minor';
}
