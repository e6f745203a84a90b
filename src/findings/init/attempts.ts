import { allWrites, membersNamed, type Write, writesOf } from '../../model/accesses.js';
import { type Guard, guardsOf } from '../../model/guards.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import { perItem, perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { type Slot, slotOf } from '../../model/slots.js';
import { empties, madeBy } from '../../model/stores.js';
import { callTaking, keyOf, methodCallOn, type Node, T, type TSESTree, userOf } from '../../model/syntax.js';
import { isAwaited, isChainMethod, isConstant, isPromise, isUsedAsPromise } from '../../model/values.js';
import { mentionsOf, variableOf } from '../../model/variables.js';
import { mentionsSlot } from './mentions.js';

/** Without a promise or an error-first callback, a file has nothing to wait for. */
export const mentionsWaiting = perModel(({ text }) =>
  /\b(?:await|async|then|Promise|onload|fetch|err =>)|\(\s*e(?:rr(?:or)?)?\s*,|\(err(?:or)?\)/.test(text),
);

/** Writes that fill a slot which outlives the call and is guarded somewhere: all that this family is about. */
export const guardedStores = perModel((model): readonly Write[] =>
  allWrites(model).filter(
    (write) =>
      write.fn !== undefined &&
      write.slot.variable?.scope.variableScope.block !== write.fn &&
      write.how !== 'update' &&
      !empties(model, write) &&
      lifetimeOf(model, write.slot) !== 'call' &&
      guardsOf(model, write.slot).length > 0,
  ),
);

/** `if (list.length === 0)`, `if (table.size)` or `if (Object.keys(table).length > 0)` */
export const countsEntries = (model: Model, { check }: Guard): boolean =>
  check.kind === 'detail' && /\.(?:length|size)\b/.test(model.textOf(check.node));

/** `if (list.length === 0) list.push(...)` fills a collection as a whole, so an entry counts as a store into it. */
export const refills = perModel((model): readonly Write[] =>
  allWrites(model).flatMap((write): Write[] => {
    const { parent, kind } = write.slot;
    if (kind !== 'entry' || !parent || !write.fn) return [];
    if (write.how === 'delete' || write.how === 'update' || lifetimeOf(model, parent) === 'call') return [];
    if (!guardsOf(model, parent).some((guard) => countsEntries(model, guard))) return [];
    return [{ ...write, slot: parent, how: 'assign', key: undefined }];
  }),
);

export const isRefill = (model: Model, { slot, node, target }: Write): boolean =>
  slot.kind !== 'entry' && (node.type === T.CallExpression || slotOf(model, target)?.kind === 'entry');

/** Whether a write records that something has happened, and not a value. */
export const isFlagWrite = (write: Write): boolean => write.how === 'add' || storesConstant(write);

export const storesConstant = ({ value }: Write): boolean => value !== undefined && isConstant(value);

/** `await (slot = make())`, or `slot = local; await local;` */
export function isAwaitedByWriter(model: Model, { node, value }: Write): boolean {
  const local = value && variableOf(model, value);
  return isAwaited(node) || (local !== undefined && mentionsOf(model, local).some(isAwaited));
}

/** `{ promise, startedAt }` */
const wrapsAttempt = (model: Model, { properties }: TSESTree.ObjectExpression): boolean =>
  properties.some(
    (part) =>
      part.type === T.Property && (isPromise(model, part.value) || membersNamed(model, keyOf(part)).some(isAwaited)),
  );

/** Whether a write stores a running attempt, a promise, rather than its result. */
export const storesAttempt = perItem((model, write: Write): boolean => {
  const made = madeBy(model, write);
  if (!write.value || !made || storesConstant(write) || made.type === T.AwaitExpression) return false;
  if (made.type === T.ObjectExpression) return wrapsAttempt(model, made);
  return isPromise(model, made) || isUsedAsPromise(model, write.slot) || isAwaitedByWriter(model, write);
});

const attemptsByValue = perModel((model) => {
  const stores = guardedStores(model).filter((write) => storesAttempt(model, write));
  return new Map(stores.map((write) => [madeBy(model, write), write]));
});

const CARRIERS = new Set([T.ArrayExpression, T.ConditionalExpression, T.ObjectExpression, T.Property]);

/** The expression that carries a promise on: `p.then(...)`, `[p]`, `c ? p : q`, `{ p }` or `wrap(p)`. */
function carrierOf(promise: Node): Node | undefined {
  const link = methodCallOn(promise);
  if (link && isChainMethod(link.method)) return link.call;
  const user = userOf(promise);
  return CARRIERS.has(user.type) ? user : callTaking(promise);
}

/** The guarded slot in which the promise of a call ends up, alone or as part of a longer chain. */
export function attemptHolding(model: Model, call: Node): Write | undefined {
  for (let node: Node | undefined = call; node; node = carrierOf(node)) {
    const write = attemptsByValue(model).get(node);
    if (write) return write;
  }
  return undefined;
}

export const holdsAttempt = (model: Model, slot: Slot): boolean =>
  isUsedAsPromise(model, slot) || writesOf(model, slot).some((write) => storesAttempt(model, write));

export const mentionsAttempt = (model: Model, node: Node): boolean =>
  mentionsSlot(model, node, (slot) => holdsAttempt(model, slot));
