import { type Write, writesOf } from '../../model/accesses.js';
import { calleeOf, callSitesOf, functionOf, returnedBy } from '../../model/calls.js';
import { type Guard, guardsOf, isGuardedBy } from '../../model/guards.js';
import { groupBy, perItem, perModel } from '../../model/memo.js';
import { type Model, spansInside } from '../../model/model.js';
import { canPrecede, exits, yieldPointsOf, yieldsBetween } from '../../model/order.js';
import { guardsOver, type Route } from '../../model/routes.js';
import { rootOf, type Slot } from '../../model/slots.js';
import {
  type Call,
  closest,
  contains,
  endOf,
  functionAround,
  type FunctionNode,
  isLoop,
  lastName,
  type Node,
  startOf,
  T,
  userOf,
} from '../../model/syntax.js';
import { isConstant } from '../../model/values.js';
import { guardedStores, holdsAttempt, isFlagWrite, mentionsSlot, storesAttempt } from './attempts.js';
import { canReject, isSwallowed, runsOnFailure } from './failures.js';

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

export type GateFault = 'turnsAway' | 'noRecheck' | 'stuck';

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
  return (
    last !== undefined &&
    [...yieldsBetween(model, last.check.read, raise.node)].some(
      (point) => !(last.whenFilled && contains(last.whenFilled, point)),
    )
  );
}

/** The gate that is raised on the way to a route's write, if any. A promise is preferred to a flag. */
export function gateOn(model: Model, { steps, write, guard: own }: Route): Gate | undefined {
  const gates = steps.flatMap(({ node }) =>
    gatesIn(model, functionAround(node)).filter(({ slot, raise, isFlag, guards }) => {
      if (slot === write.slot) return false;
      const isAhead = canPrecede(raise.node, node);
      const isOver = guards.some(
        (guard) =>
          isGuardedBy(guard, node) || (guard.whenFilled && waitsIn(model, guard) && canPrecede(guard.branch, node)),
      );
      if (isFlag) return isAhead && isOver && !(raise.fn === own.fn && isRaisedLate(model, own, raise, guards));
      const isAwaitedHere =
        isAhead &&
        [...yieldsBetween(model, raise.node, node)].some(
          (point) => (functionAround(node) !== own.fn || isGuardedBy(own, point)) && mentionsSlot(model, point, slot),
        );
      return isOver || isAwaitedHere || contains(raise, node);
    }),
  );
  return gates.find(({ isFlag }) => !isFlag) ?? gates[0];
}

/** Whether a caller that finds the guard's slot filled waits for something, or is called back. */
export function waitsIn(model: Model, { whenFilled, fn, branch }: Guard): boolean {
  if (!whenFilled) return false;
  return (
    isLoop(branch) ||
    spansInside(yieldPointsOf(model, fn), whenFilled).length > 0 ||
    model.nodes(T.NewExpression, whenFilled).some(({ callee }) => lastName(callee) === 'Promise') ||
    model
      .nodes(T.CallExpression, whenFilled)
      .some(({ callee }) => /^(?:push|once|on|then|setTimeout)$|wait|until|poll/i.test(lastName(callee) ?? '')) ||
    mentionsSlot(model, whenFilled, (slot) => holdsAttempt(model, slot))
  );
}

/** Whether those who call the guard's function count on the slot being filled when it returns. */
export function isReliedOn(model: Model, { guard, write }: Route): boolean {
  const { fn } = guard;
  if (!fn) return false;
  if (returnedBy(model, fn).some((result) => mentionsSlot(model, result, write.slot))) return true;
  const filled = new Set(spansInside(guardedStores(model), fn).map(({ slot }) => slot)).add(write.slot);
  const usesIt = (call: Node): boolean => {
    const caller = functionAround(call);
    const rest =
      caller?.body.type === T.BlockStatement
        ? caller.body.body.filter((statement) => startOf(statement) > endOf(call))
        : [];
    return rest.some((statement) =>
      mentionsSlot(
        model,
        statement,
        (slot) => filled.has(slot) || (isConstant(write.value ?? fn) && rootOf(slot) === rootOf(write.slot)),
      ),
    );
  };
  return callSitesOf(model, fn).some((call) => userOf(call).type === T.AwaitExpression && usesIt(call));
}

function isLoweredOnFailure(model: Model, { slot, raise }: Gate, { steps }: Route): boolean {
  if (writesOf(model, slot).some((write) => write !== raise && runsOnFailure(model, write.node))) return true;
  if (steps.some(({ timing }) => timing === 'later')) return true;
  const lowering = writesOf(model, slot).find((write) => write.fn === raise.fn && startOf(write) > startOf(raise));
  const chains = steps.flatMap(({ node }, index) =>
    steps[index + 1]?.timing === 'chained' ? [outermostLink(node)] : [],
  );
  const risks = [...yieldsBetween(model, raise.node, lowering?.node), ...chains];
  return !risks.some((point) => !isSwallowed(model, point) && canReject(model, point));
}

function outermostLink(call: Node): Node {
  const next = userOf(userOf(call));
  return userOf(call).type === T.MemberExpression && next.type === T.CallExpression ? outermostLink(next) : call;
}

/** `if (busy) { await sleep(250); return slot; }` hopes that the set-up has ended, and does not know. */
function onlyNaps(model: Model, { whenFilled, branch, fn }: Guard): boolean {
  if (!whenFilled || isLoop(branch) || !exits(whenFilled)) return false;
  const calls = model.nodes(T.CallExpression, whenFilled);
  const isNap = ({ callee }: Call): boolean => /^(?:setTimeout|sleep|delay|pause|wait)$/.test(lastName(callee) ?? '');
  const isRepeated = calls.some(
    (call) =>
      calleeOf(model, call) === fn || isLoop(closest(call, (node) => isLoop(node) || node === whenFilled) ?? call),
  );
  const timersCallBack = calls.some(
    (call) => isNap(call) && call.arguments.some((argument) => functionOf(model, argument)),
  );
  return (
    calls.some(isNap) &&
    !isRepeated &&
    !timersCallBack &&
    spansInside(yieldPointsOf(model, fn), whenFilled).length === 1
  );
}

/** What is wrong with a gate, if anything. */
export function faultOfGate(model: Model, gate: Gate, route: Route): GateFault | undefined {
  const waiting = gate.guards.filter((guard) => waitsIn(model, guard));
  const goesOn = waiting.find(
    ({ whenFilled, branch }) =>
      whenFilled &&
      !exits(whenFilled) &&
      canPrecede(route.guard.check.read, branch) &&
      canPrecede(branch, gate.raise.node) &&
      model.nodes(T.TryStatement, whenFilled).length === 0 &&
      !guardsOf(model, route.write.slot).some((recheck) => contains(whenFilled, recheck)),
  );
  if (goesOn) return 'noRecheck';
  if (!gate.isFlag) return undefined;
  const refusesLoudly = gate.guards.some(
    ({ whenFilled }) => whenFilled && model.nodes(T.ThrowStatement, whenFilled).length > 0,
  );
  if (
    waiting.every((guard) => onlyNaps(model, guard)) &&
    !refusesLoudly &&
    !waitsAfterwards(model, gate) &&
    isReliedOn(model, route)
  )
    return 'turnsAway';
  return isLoweredOnFailure(model, gate, route) ? undefined : 'stuck';
}

/** `if (!busy) { ... } await ready;` makes every caller wait, though the guard itself has no arm for it. */
const waitsAfterwards = (model: Model, { guards }: Gate): boolean =>
  guards.some(
    (guard) =>
      !guard.whenFilled &&
      (yieldPointsOf(model, guard.fn).some(
        (point) =>
          startOf(point) > endOf(guard.branch) &&
          !mentionsSlot(model, point, (slot) =>
            writesOf(model, slot).some((write) => contains(guard.region, write) && !storesAttempt(model, write)),
          ),
      ) ||
        (guard.fn !== undefined &&
          returnedBy(model, guard.fn).some(
            (result) =>
              startOf(result) > endOf(guard.branch) &&
              (result.type === T.NewExpression || mentionsSlot(model, result, (slot) => holdsAttempt(model, slot))),
          ))),
  );
