import { writesOf } from '../../model/accesses.js';
import { invocationOf, usesOfFunction } from '../../model/calls.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { handoverOf, type Route } from '../../model/routes.js';
import { rootOf, type Slot } from '../../model/slots.js';
import { empties, madeBy } from '../../model/stores.js';
import { type Call, functionAround, type FunctionNode, lastName, type Node, T } from '../../model/syntax.js';
import { functionDeclaring } from '../../model/variables.js';
import { failuresOf } from './rejections.js';
import { isInFunctionsOf, nameCalledBy, nameOfGuardFunction } from './shapes.js';
import {
  namesRemoteThing,
  speaksOfLookingUp,
  speaksOfNetwork,
  speaksOfOutside,
  speaksOfResource,
  speaksOfSettingUp,
} from './vocabulary.js';

/** Whether a failed attempt is kept for long, though a second try might go better. */
export const deservesRetry = (model: Model, route: Route): boolean =>
  isLasting(model, route) && mayRecover(model, route);

/** Whoever clears it after a success means it to hold only a running attempt. */
const isClearedOnSuccess = (model: Model, route: Route): boolean =>
  writesOf(model, route.write.slot).some((other) => empties(model, other) && isInFunctionsOf(route, other));

/** On an object of which there are many, a remembered outcome is often the point. Its set-up is another matter. */
function isLasting(model: Model, route: Route): boolean {
  const { guard, write } = route;
  const lifetime = lifetimeOf(model, write.slot);
  if (lifetime === 'closure') return outlivesItsCall(model, write.slot, guard.fn);
  if (lifetime !== 'instance' || isClearedOnSuccess(model, route)) return true;
  const made = madeBy(model, write);
  const calls = made ? [made, ...failuresOf(model, made)].map(nameCalledBy) : [];
  const names = [write.slot.name, nameOfGuardFunction(model, guard), ...calls];
  return names.some(speaksOfSettingUp) || calls.some(isOutgoing);
}

const isOutgoing = (name: string | undefined): boolean =>
  !speaksOfLookingUp(name) && (speaksOfNetwork(name) || speaksOfResource(name));

/** A memo inside an async function, used only by that function's own steps, ends with the call. */
function outlivesItsCall(model: Model, slot: Slot, fn: FunctionNode | undefined): boolean {
  const { variable } = rootOf(slot);
  const maker = variable && functionDeclaring(variable);
  if (!maker?.async || !fn) return true;
  const isStep = (at: FunctionNode | undefined): boolean =>
    at === maker || (at !== undefined && handoverOf(model, at)?.timing === 'now' && isStep(functionAround(at)));
  return !isStep(fn) && !usesOfFunction(model, fn).every((use) => invocationOf(use) && isStep(functionAround(use)));
}

/** Whether an attempt depends on the world outside, so that a second try may go better than the first. */
function mayRecover(model: Model, route: Route): boolean {
  if (isClearedOnSuccess(model, route)) return true;
  const made = madeBy(model, route.write);
  if (!made) return false;
  return failuresOf(model, made).some((failure) =>
    failure.type === T.CallExpression
      ? callsOutside(model, failure, route.write.slot)
      : wrapsLoading(model, failure) || speaksOfOutside(nameCalledBy(made)),
  );
}

/** `new Promise((resolve, reject) => { script.onerror = reject; })` */
const wrapsLoading = (model: Model, failure: Node): boolean =>
  failure.type === T.NewExpression && /\b(?:onerror|['"]error|script|XMLHttpRequest)\b/.test(model.textOf(failure));

function callsOutside(model: Model, { callee }: Call, slot: Slot): boolean {
  const [name, path] = [lastName(callee), model.textOf(callee)];
  if (/^WebAssembly\b/.test(path)) return false;
  if (speaksOfLookingUp(name)) return speaksOfNetwork(path) || namesRemoteThing(path);
  return speaksOfOutside(path) || speaksOfSettingUp(name) || speaksOfResource(slot.name);
}
