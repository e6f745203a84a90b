import { type Write, writesOf } from '../../../model/accesses.js';
import { type Guard, guardsOf, isGuardedBy } from '../../../model/guards.js';
import type { Model } from '../../../model/model.js';
import type { Slot } from '../../../model/slots.js';
import { empties } from '../../../model/stores.js';
import { endOf, type FunctionNode, type Node, startOf, T, userOf } from '../../../model/syntax.js';
import { refuse } from '../../rewrite.js';
import { isLastOfPath } from '../finally.js';
import { bodyOf, checkMovable, isPure, isRemark, isWholeStatement, returnsIn, siblingsAfter } from '../statements.js';

/** `if (busy) return; busy = true; ...; busy = false;` with no value of its own to guard. */
export interface BusyFlag {
  readonly guard: Guard;
  readonly fn: FunctionNode;
  readonly raise: Write;
  readonly lowerings: readonly Write[];
}

/** The flag that a check asks for. */
export function busyFlagAt(model: Model, slot: Slot | undefined, check: Node): BusyFlag {
  const guard = slot && guardsOf(model, slot).find((one) => one.check.node === check);
  const keyOf = ({ key }: { readonly key?: Node | undefined }): string | undefined => key && model.textOf(key);
  const writes = guard ? writesOf(model, guard.slot).filter((write) => keyOf(write) === keyOf(guard.check)) : [];
  const [raise, another] = writes.filter((write) => !empties(model, write) && write.fn === guard?.fn);
  if (!guard?.fn || !raise || another || !isGuardedBy(guard, raise.node) || !isWholeStatement(userOf(raise.node)))
    refuse('its flag is not raised by one statement under its guard');
  const isLowering = (write: Write): boolean =>
    empties(model, write) && (write.fn !== raise.fn || startOf(write) > startOf(raise));
  return { guard, fn: guard.fn, raise, lowerings: writes.filter(isLowering) };
}

export const ownLowerings = ({ fn, lowerings }: BusyFlag): Node[] =>
  lowerings.filter((lowering) => lowering.fn === fn).map(({ node }) => node);

/** `busy = true; if (!id) return;` turns a call down before any work, and the next call would be asked the same. */
function turnsCallDown(model: Model, covered: readonly Node[], exit: Node): boolean {
  const opening = covered.filter((statement) => startOf(statement) <= startOf(exit));
  const isIdle = (statement: Node): boolean =>
    statement.type === T.IfStatement
      ? !statement.alternate && isPure(model, statement.test) && bodyOf(statement.consequent).every(isIdle)
      : isPure(model, statement) || isRemark(model, statement);
  return opening.every(isIdle);
}

/** Any other way out that leaves the flag up may mean to, and a `finally` would lower it there too. */
export function checkEachExitLowers(model: Model, { raise }: BusyFlag, lowerings: readonly Node[]): void {
  const last = lowerings.at(-1) ?? raise;
  const covered = siblingsAfter(userOf(raise.node)).filter((statement) => endOf(statement) <= startOf(last));
  checkMovable(model, covered);
  const lowered = lowerings.map(userOf).filter((statement) => isLastOfPath(model, statement));
  const isSeenTo = (exit: Node): boolean =>
    lowered.some((statement) => siblingsAfter(statement).includes(exit)) || turnsCallDown(model, covered, exit);
  if (!returnsIn(model, covered).every(isSeenTo)) refuse('one way out leaves it set, and may mean to');
}
