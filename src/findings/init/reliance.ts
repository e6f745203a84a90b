import { writesInside } from '../../model/accesses.js';
import { callSitesOf, nameOfFunction, returnedBy } from '../../model/calls.js';
import { type Model, spansInside } from '../../model/model.js';
import type { Route } from '../../model/routes.js';
import { rootOf, type Slot } from '../../model/slots.js';
import {
  closest,
  endOf,
  functionAround,
  type FunctionNode,
  isFunction,
  type Node,
  startOf,
  statementAround,
  statementsIn,
  T,
  userOf,
} from '../../model/syntax.js';
import { guardedStores, isFlagWrite, storesAttempt, storesConstant } from './attempts.js';
import { mentionsSlot } from './mentions.js';
import { checksNothingElse, nameOfSlot } from './shapes.js';
import { promisesReadiness, speaksOfSettingUp, verbOf } from './vocabulary.js';

const awaitedCallsOf = (model: Model, fn: FunctionNode): Node[] =>
  callSitesOf(model, fn).filter((call) => userOf(call).type === T.AwaitExpression);

/** Whether the file shows that someone goes on to use what the guard's function was to have made ready. */
export function isCountedOn(model: Model, route: Route): boolean {
  const { guard, write } = route;
  const { fn } = guard;
  if (!fn) return false;
  const name = nameOfFunction(model, fn);
  const isFollowed = fallsThrough(route) || awaitedCallsOf(model, fn).some(goesOn);
  if (isFlagWrite(write)) {
    return [nameOfSlot(write.slot), name].some(speaksOfSettingUp) && (isFollowed || promisesReadiness(name));
  }
  if (isFollowed || returnedBy(model, fn).length > 0) return true;
  if (!speaksOfSettingUp(name)) return false;
  // Nobody need go on from a `start()` that gives nothing back, unless its attempt is kept for someone to wait for.
  return verbOf(name) !== 'start' || writesInside(model, fn).some((other) => storesAttempt(model, other));
}

/** `if (!slot) { ... } more();` */
const fallsThrough = ({ guard, write }: Route): boolean =>
  !guard.whenFilled && goesOn(guard.branch) && (checksNothingElse(guard) || !isFlagWrite(write));

/** Whether a statement follows a node, within the nearest function or `try`. */
function goesOn(node: Node): boolean {
  const statement = statementAround(node);
  const block = statement.parent;
  if (statementsIn(block)?.at(-1) !== statement) return true;
  const limit = closest(statement, (at) => isFunction(at) || at.type === T.TryStatement);
  return block !== undefined && block.parent !== limit && goesOn(block);
}

/**
 * Whether those who call the guard's function count on the slot being filled when it returns:
 *
 *     return slot;        await init(); slot.use();
 */
export function isReliedOn(model: Model, { guard: { fn }, write }: Route): boolean {
  if (!fn) return false;
  if (returnedBy(model, fn).some((result) => mentionsSlot(model, result, write.slot))) return true;
  const filled = new Set(spansInside(guardedStores(model), fn).map(({ slot }) => slot)).add(write.slot);
  const isMadeReady = (slot: Slot): boolean =>
    filled.has(slot) || (storesConstant(write) && rootOf(slot) === rootOf(write.slot));
  return awaitedCallsOf(model, fn).some((call) =>
    statementsAfter(call).some((statement) => mentionsSlot(model, statement, isMadeReady)),
  );
}

function statementsAfter(call: Node): Node[] {
  const body = functionAround(call)?.body;
  return body?.type === T.BlockStatement ? body.body.filter((statement) => startOf(statement) > endOf(call)) : [];
}
