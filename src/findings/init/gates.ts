import type { Write } from '../../model/accesses.js';
import { type Guard, guardsOf, isGuardedBy } from '../../model/guards.js';
import { groupBy, perItem, perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { canPrecede, yieldsBetween } from '../../model/order.js';
import { guardsOver, type Route } from '../../model/routes.js';
import type { Slot } from '../../model/slots.js';
import { contains, functionAround, type FunctionNode, type Node, startOf } from '../../model/syntax.js';
import { variableOf, variablesIn } from '../../model/variables.js';
import { guardedStores, isFlagWrite, storesAttempt } from './attempts.js';
import { waitsIn } from './latecomers.js';
import { mentionsSlot } from './mentions.js';

/**
 * A second slot that tells later callers that an attempt is under way: a flag, or the attempt's promise.
 *
 *     if (GATE) ...; GATE = true;    slot = await make();
 */
export interface Gate {
  readonly slot: Slot;
  readonly raise: Write;
  readonly isFlag: boolean;
  /** The guards on the gate in the function that raises it. */
  readonly guards: readonly Guard[];
}

const storesByFunction = perModel((model) => groupBy(guardedStores(model), ({ fn }) => fn));

const gatesIn = perItem((model, fn: FunctionNode | undefined) =>
  (storesByFunction(model).get(fn) ?? []).flatMap((raise): Gate[] => {
    const isFlag = isFlagWrite(raise);
    if (!isFlag && !storesAttempt(model, raise)) return [];
    const [nearest] = guardsOver(model, raise.slot, raise.node);
    if (isFlag && nearest && isRaisedLate(model, nearest, raise, [])) return [];
    const guards = guardsOf(model, raise.slot).filter((guard) => guard.fn === fn);
    return guards.length > 0 ? [{ slot: raise.slot, raise, isFlag, guards }] : [];
  }),
);

/** A flag that is raised only after a wait has let in everyone who arrived during it. */
function isRaisedLate(model: Model, own: Guard, raise: Write, guards: readonly Guard[]): boolean {
  const last = [own, ...guards]
    .filter((guard) => startOf(guard) < startOf(raise))
    .sort((a, b) => startOf(a) - startOf(b))
    .at(-1);
  if (!last) return false;
  const { check, whenFilled } = last;
  return [...yieldsBetween(model, check.read, raise.node)].some(
    (point) => !(whenFilled && contains(whenFilled, point)),
  );
}

/** The gate that is raised on the way to a route's write, if any. A promise is preferred to a flag. */
export function gateOn(model: Model, { steps, write, guard }: Route): Gate | undefined {
  const gates = steps.flatMap(({ node }) =>
    gatesIn(model, functionAround(node))
      .filter(({ slot }) => slot !== write.slot)
      .filter((gate) => (gate.isFlag ? flagCovers : attemptCovers)(model, gate, guard, node)),
  );
  return gates.find(({ isFlag }) => !isFlag) ?? gates[0];
}

/** `if (GATE) return; GATE = true; STEP` */
function flagCovers(model: Model, gate: Gate, own: Guard, step: Node): boolean {
  const { raise, guards } = gate;
  if (!canPrecede(raise.node, step) || !isCheckedBefore(model, gate, step)) return false;
  return raise.fn !== own.fn || !isRaisedLate(model, own, raise, guards);
}

/** `if (!GATE) STEP`, `GATE = run(() => STEP)` or `GATE ??= make(); await GATE; STEP` */
function attemptCovers(model: Model, gate: Gate, own: Guard, step: Node): boolean {
  const { raise, slot } = gate;
  if (isCheckedBefore(model, gate, step) || contains(raise, step)) return true;
  const stored = raise.value && variableOf(model, raise.value);
  const awaitsGate = (point: Node): boolean =>
    (functionAround(step) !== own.fn || isGuardedBy(own, point)) &&
    (mentionsSlot(model, point, slot) || variablesIn(model, point).some(({ variable }) => variable === stored));
  return canPrecede(raise.node, step) && [...yieldsBetween(model, raise.node, step)].some(awaitsGate);
}

/** `if (!GATE) STEP` or `if (GATE) await ...; STEP` */
const isCheckedBefore = (model: Model, { guards }: Gate, step: Node): boolean =>
  guards.some((guard) => isGuardedBy(guard, step) || (waitsIn(model, guard) && canPrecede(guard.branch, step)));
