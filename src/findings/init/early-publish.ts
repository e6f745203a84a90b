import { functionsRunBy } from '../../model/reach.js';
import { readsOf, writesOf } from '../../model/accesses.js';
import { callSitesOf, nameOfFunction, returnedBy } from '../../model/calls.js';
import { guardsOf, isGuardedBy } from '../../model/guards.js';
import { type Model, spansInside } from '../../model/model.js';
import { canPrecede, yieldPointsOf, yieldsBetween } from '../../model/order.js';
import type { Route } from '../../model/routes.js';
import { type Slot, slotOf } from '../../model/slots.js';
import {
  callTaking,
  closest,
  contains,
  endOf,
  functionAround,
  isFunction,
  lastName,
  type Node,
  startOf,
  statementAround,
  statementsIn,
  T,
  userOf,
} from '../../model/syntax.js';
import { isClear, isConstant, isPromise } from '../../model/values.js';
import { valueOf, variablesIn } from '../../model/variables.js';
import { guardedStores, holdsAttempt, mentionsSlot } from './attempts.js';
import { isOnlyOnFailure } from './failures.js';
import { waitsIn } from './gates.js';
import { speaksOfSettingUp } from './vocabulary.js';

const isFlagWrite = ({ write }: Route): boolean =>
  write.how === 'add' || (write.value !== undefined && isConstant(write.value));

/** Where the route's function waits for something after the write, still inside the guard's region. */
function waitsAfter(model: Model, { guard, steps }: Route): Node[] {
  const start = steps.findLastIndex(({ timing }) => timing === 'later');
  if (start >= 0) return [];
  return steps.flatMap(({ node }, index) => {
    const fn = functionAround(node);
    const limit = index === 0 ? guard.region : fn;
    if (!fn || !limit) return [];
    const isLast = index === steps.length - 1;
    const awaits = [...yieldsBetween(model, node, undefined, limit)].filter(
      (point) => isLast || !contains(point, node),
    );
    const chains = returnedBy(model, fn).filter(
      (result) =>
        contains(limit, result) && canPrecede(node, result) && isPromise(model, result) && !isSettled(model, result),
    );
    const executor = callTaking(fn);
    const isExecutor =
      executor?.type === T.NewExpression && lastName(executor.callee) === 'Promise' && resolvesLater(model, fn);
    return [...awaits, ...chains, ...(isExecutor ? [executor] : [])];
  });
}

const isSettled = (model: Model, result: Node): boolean => /^Promise\.(?:resolve|reject)\(/.test(model.textOf(result));

function resolvesLater(model: Model, executor: Node): boolean {
  const [resolve] = isFunction(executor) ? executor.params : [];
  const slot = resolve && slotOf(model, resolve);
  return (
    slot !== undefined &&
    readsOf(model, slot).some(
      (use) => functionAround(use) !== executor || userOf(use).type !== T.CallExpression || callTaking(use),
    )
  );
}

/** The wait that finishes setting up what a route has already stored, if there is one. */
export function setUpAfter(model: Model, route: Route): Node | undefined {
  const { guard, write } = route;
  const waits = waitsAfter(model, route);
  if (waits.length === 0 || isUndoneOnSuccess(model, route)) return undefined;
  if (isFlagWrite(route)) return waits[0];

  const locals = write.value
    ? variablesIn(model, write.value).filter(
        ({ variable }) =>
          variable.scope.variableScope.block === write.fn && variable.defs[0]?.node.type === T.VariableDeclarator,
      )
    : [];
  const parts = new Set(locals.filter(({ node }) => !callTaking(node)).map(({ node }) => slotOf(model, node)));
  const isPart = (slot: Slot): boolean => slot === write.slot || parts.has(slot);
  const touchesIt = (wait: Node): boolean =>
    mentionsSlot(model, wait, isPart) ||
    [...functionsRunBy(model, [wait])].some(
      (fn) => fn === guard.fn || spansInside(readsOf(model, write.slot), fn).length > 0,
    );
  const isOwnBlock =
    !guard.whenFilled &&
    guard.fn !== undefined &&
    returnedBy(model, guard.fn).some((result) => slotOf(model, result) === write.slot);
  const made = write.value && valueOf(model, write.value);
  const isBuiltHere =
    made?.type === T.NewExpression ||
    made?.type === T.CallExpression ||
    made?.type === T.ObjectExpression ||
    made?.type === T.AwaitExpression;
  return isBuiltHere ? waits.find((wait) => isOwnBlock || touchesIt(wait)) : undefined;
}

/** A slot that is emptied again when all went well marks work in progress, not a result. */
function isUndoneOnSuccess(model: Model, { guard, write }: Route): boolean {
  return writesOf(model, write.slot).some((other) => {
    const isLater = startOf(other) > startOf(write) && [guard.fn, write.fn].some((fn) => fn && contains(fn, other));
    const isBack =
      isClear(other) ||
      (other.value !== undefined &&
        guard.emptyIs &&
        guard.check.comparedWith !== undefined &&
        model.textOf(other.value) === model.textOf(guard.check.comparedWith));
    const handler = other.fn && other.fn !== write.fn && other.fn !== guard.fn ? callTaking(other.fn) : undefined;
    const isOnEvent =
      other.fn !== write.fn &&
      other.fn !== guard.fn &&
      !/^(?:then|finally|setTimeout)$/.test((handler && lastName(handler.callee)) ?? '');
    return isLater && isBack && !isOnlyOnFailure(model, other) && !isOnEvent;
  });
}

/** Whether a caller that finds the slot filled is still made to wait, or is never let that far during set-up. */
export function latecomersWait(model: Model, route: Route): boolean {
  const { guard, write } = route;
  if (waitsIn(model, guard) && (isFlagWrite(route) || !onlyUses(model, route))) return true;
  const isAttempt = (slot: Slot): boolean => slot !== write.slot && holdsAttempt(model, slot);
  const later = [...yieldPointsOf(model, guard.fn), ...(guard.fn ? returnedBy(model, guard.fn) : [])].filter(
    (node) => startOf(node) >= endOf(guard.branch) && !isGuardedBy(guard, node),
  );
  if (
    later.some(
      (node) =>
        mentionsSlot(model, node, isAttempt) ||
        /ready|wait|connect/i.test(
          node.type === T.AwaitExpression ? (model.textOf(node.argument).split('(')[0] ?? '') : '',
        ),
    )
  )
    return true;

  const others = new Set(guardedStores(model).map(({ slot }) => slot));
  others.delete(write.slot);
  return [...others].some((slot) =>
    guardsOf(model, slot).some((other) => {
      if (other.fn !== guard.fn) return false;
      const isWritten = writesOf(model, slot).some(
        (change) => contains(guard.region, change) || (write.fn && contains(write.fn, change)),
      );
      return (
        isWritten &&
        (other.branch === guard.branch ||
          (isGuardedBy(other, guard.branch) && (isAttempt(slot) || waitsIn(model, other))))
      );
    }),
  );
}

/** An arm that awaits only to use the value is not waiting for its set-up. */
const onlyUses = (model: Model, { guard, write }: Route): boolean =>
  guard.whenFilled !== undefined &&
  !/promise|ready|wait|connect|init/i.test(
    model
      .textOf(guard.whenFilled)
      .replaceAll(/\bawait\b|Promise\.resolve/g, '')
      .replaceAll(write.slot.name, ''),
  ) &&
  !mentionsSlot(model, guard.whenFilled, (slot) => holdsAttempt(model, slot));

/** Whether the file shows that someone goes on to use what the guard's function was to have made ready. */
export function isCountedOn(model: Model, route: Route): boolean {
  const { guard, write } = route;
  const { fn } = guard;
  if (!fn) return false;
  const goesOn = (node: Node): boolean => {
    const statement = statementAround(node);
    const isOutermost = closest(statement, (at) => isFunction(at) || at.type === T.TryStatement);
    return (
      statementsIn(statement.parent)?.at(-1) !== statement ||
      (statement.parent !== undefined && statement.parent.parent !== isOutermost && goesOn(statement.parent))
    );
  };
  const isFollowed =
    (!guard.whenFilled && goesOn(guard.branch)) ||
    callSitesOf(model, fn).some((call) => userOf(call).type === T.AwaitExpression && goesOn(call));
  const name = nameOfFunction(model, fn);
  if (isFlagWrite(route))
    return (
      [write.slot.name || write.slot.parent?.name, name].some(speaksOfSettingUp) &&
      (isFollowed || /ensure|init|load|setup|ready|connect|open/i.test(name ?? ''))
    );
  return isFollowed || returnedBy(model, fn).length > 0 || speaksOfSettingUp(name);
}
