import { allWrites, type Write, writesOf } from '../../model/accesses.js';
import { returnedBy } from '../../model/calls.js';
import { type Guard, guardsOf } from '../../model/guards.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import { perItem, perModel } from '../../model/memo.js';
import { type Model, walk } from '../../model/model.js';
import { isWithin, type Slot, slotOf } from '../../model/slots.js';
import { empties, madeBy } from '../../model/stores.js';
import {
  asMethodCall,
  callTaking,
  isFunction,
  keyOf,
  methodCallOn,
  type Node,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { isAwaited, isChainMethod, isConstant, isPromise, isUsedAsPromise } from '../../model/values.js';
import { mentionsOf, valueOf, variableOf } from '../../model/variables.js';
import { speaksOfAnAttempt } from './vocabulary.js';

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

/** `if (list.length === 0) list.push(...)` fills a collection as a whole, so the push counts as a store into it. */
export function refills(model: Model): Write[] {
  return allWrites(model).flatMap((write) => {
    const { parent, kind } = write.slot;
    if (
      kind !== 'entry' ||
      !parent ||
      !write.fn ||
      write.how === 'delete' ||
      !asMethodCall(write.node) ||
      lifetimeOf(model, parent) === 'call'
    )
      return [];
    const isCounted = ({ check, fn }: Guard): boolean =>
      /\.(?:length|size)\b/.test(model.textOf(check.node)) &&
      fn !== undefined &&
      returnedBy(model, fn).some((result) => slotOf(model, result) === parent);
    return guardsOf(model, parent).some(isCounted)
      ? [{ ...write, slot: parent, how: 'assign' as const, key: undefined }]
      : [];
  });
}

export const isRefill = ({ slot, node }: Write): boolean => slot.kind !== 'entry' && node.type === T.CallExpression;

/** Whether a write records that something has happened, and not a value. */
export const isFlagWrite = ({ how, value }: Write): boolean =>
  how === 'add' || (value !== undefined && isConstant(value));

/** Whether a write stores a running attempt, a promise, rather than its result. */
export const storesAttempt = perItem((model, write: Write): boolean => {
  const { slot, value, node } = write;
  const made = madeBy(model, write);
  if (!value || !made || isConstant(value)) return false;
  if (made.type === T.AwaitExpression) return false;
  if (made.type === T.ObjectExpression) {
    return made.properties.some(
      (part) => part.type === T.Property && (speaksOfAnAttempt(keyOf(part)) || isPromise(model, part.value)),
    );
  }
  const local = variableOf(model, value);
  return (
    isPromise(model, made) ||
    isUsedAsPromise(model, slot) ||
    isAwaited(node) ||
    (local !== undefined && mentionsOf(model, local).some(isAwaited)) ||
    speaksOfAnAttempt(slot.name || slot.parent?.name)
  );
});

const attemptsByValue = perModel((model) => {
  const stores = guardedStores(model).filter((write) => storesAttempt(model, write));
  return new Map(stores.map((write) => [madeBy(model, write), write]));
});

/** The guarded slot in which the promise of a call ends up, alone or as part of a longer chain. */
export function attemptHolding(model: Model, call: Node): Write | undefined {
  for (let node: Node | undefined = call; node;) {
    const write = attemptsByValue(model).get(node);
    if (write) return write;
    const link = methodCallOn(node);
    const user: Node = userOf(node);
    const isPart =
      user.type === T.ArrayExpression ||
      user.type === T.ConditionalExpression ||
      user.type === T.ObjectExpression ||
      user.type === T.Property;
    node = link && isChainMethod(link.method) ? link.call : isPart ? user : callTaking(node);
  }
  return undefined;
}

export const holdsAttempt = (model: Model, slot: Slot): boolean =>
  isUsedAsPromise(model, slot) || writesOf(model, slot).some((write) => storesAttempt(model, write));

/** Whether code names a slot or a part of it, leaving out functions that it merely defines. */
export function mentionsSlot(model: Model, node: Node, test: Slot | ((slot: Slot) => boolean)): boolean {
  let isFound = false;
  walk(model, unwrap(node), (child) => {
    if (isFound) return false;
    const isName =
      child.type === T.MemberExpression ||
      child.type === T.CallExpression ||
      (child.type === T.Identifier && variableOf(model, child) !== undefined);
    const named = isName ? [slotOf(model, child), slotOf(model, valueOf(model, child))] : [];
    isFound = named.some((slot) => slot && (typeof test === 'function' ? test(slot) : isWithin(slot, test)));
    return !isFunction(child) || child === node || callTaking(child) !== undefined;
  });
  return isFound;
}
