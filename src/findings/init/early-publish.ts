import { readsOf, type Write, writesInside, writesOf } from '../../model/accesses.js';
import { callSitesOf, nameOfFunction, returnedBy } from '../../model/calls.js';
import { type Guard, guardsOf, isGuardedBy } from '../../model/guards.js';
import { groupBy, perModel } from '../../model/memo.js';
import { firstFrom, type Model, spansInside } from '../../model/model.js';
import { canPrecede, yieldPointsOf, yieldsBetween } from '../../model/order.js';
import { functionsRunBy } from '../../model/reach.js';
import type { Route } from '../../model/routes.js';
import { type Slot, slotOf } from '../../model/slots.js';
import { empties, madeBy } from '../../model/stores.js';
import {
  callTaking,
  closest,
  contains,
  endOf,
  functionAround,
  type FunctionNode,
  isFunction,
  lastName,
  type Node,
  startOf,
  statementAround,
  statementsIn,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { isPromise } from '../../model/values.js';
import { functionDeclaring, isParameter, valueOf } from '../../model/variables.js';
import { guardedStores, holdsAttempt, isFlagWrite, mentionsSlot, storesAttempt } from './attempts.js';
import { isOnlyOnFailure } from './failures.js';
import { waitsIn } from './gates.js';
import { speaksOfSettingUp, verbOf } from './vocabulary.js';

/** Where the route's function waits for something after the write, still inside the guard's region. */
function waitsAfter(model: Model, { guard, write, steps }: Route): Node[] {
  if (steps.some(({ timing }) => timing === 'later')) return [];
  const isWaitingList = /^(?:\[|\{|new (?:Set|Map)\b)/.test(model.textOf(write.value ?? write.node));
  return steps.flatMap(({ node }, index) => {
    const fn = functionAround(node);
    const limit = index === 0 ? guard.region : fn;
    if (!fn || !limit || steps.slice(index + 1).some(({ timing }) => timing !== 'now')) return [];
    const isLast = index === steps.length - 1;
    const awaits = [...yieldsBetween(model, node, undefined, limit)]
      .filter((point) => isLast || !contains(point, node))
      .filter((point) => !isPersisting(point));
    const chains = returnedBy(model, fn).filter(
      (result) =>
        contains(limit, result) &&
        !contains(result, node) &&
        canPrecede(node, result) &&
        isPromise(model, result) &&
        !isSettled(model, result),
    );
    const executor = callTaking(fn);
    const isExecutor =
      isLast &&
      !isWaitingList &&
      executor?.type === T.NewExpression &&
      lastName(executor.callee) === 'Promise' &&
      resolvesLater(model, fn);
    return [...awaits, ...chains, ...(isExecutor ? [executor] : [])];
  });
}

/** Saving, logging or questioning a value is not part of making it usable. */
const isPersisting = (point: Node): boolean =>
  point.type === T.AwaitExpression &&
  point.argument.type === T.CallExpression &&
  /^(?:save|persist|is|has|store|write|update|log|emit|notify|track|flush)$/.test(
    verbOf(lastName(point.argument.callee)),
  );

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
  // A branch for the first call that returns something of its own is not a set-up for the other calls.
  if (isFlagWrite(write))
    return !guard.whenFilled &&
      model
        .nodes(T.ReturnStatement, guard.region)
        .some((exit) => exit.argument && functionAround(exit) === guard.fn && !contains(exit, write)) &&
      guard.fn &&
      returnedBy(model, guard.fn).some(
        (result) =>
          startOf(result) > endOf(guard.branch) && result.type === T.CallExpression && !isSettled(model, result),
      )
      ? undefined
      : waits[0];

  const isPart = (slot: Slot): boolean => slot === write.slot || namesOf(model, write).includes(slot);
  const touchesIt = (wait: Node): boolean =>
    mentionsSlot(model, wait, isPart) ||
    [...functionsRunBy(model, [wait])].some(
      (fn) => fn === guard.fn || spansInside(readsOf(model, write.slot), fn).length > 0,
    );
  const fillsItIn = (wait: Node): boolean =>
    writesInside(model, guard.region).some(
      (later) =>
        endOf(later) > startOf(wait) &&
        later.slot.parent !== undefined &&
        isPart(later.slot.parent) &&
        later.how !== 'update' &&
        !/(?:At|Time|Used|ount)$/.test(later.slot.name),
    );
  const isOwnBlock =
    guard.fn !== undefined && returnedBy(model, guard.fn).some((result) => slotOf(model, result) === write.slot);
  const isSetUpByName = (wait: Node): boolean =>
    isOwnBlock && model.nodes(T.CallExpression, wait).some(({ callee }) => speaksOfSettingUp(lastName(callee)));
  const made = madeBy(model, write);
  const isBuiltHere =
    made?.type === T.NewExpression ||
    made?.type === T.CallExpression ||
    made?.type === T.ObjectExpression ||
    made?.type === T.ArrayExpression ||
    (made?.type === T.AwaitExpression && made.argument.type !== T.ImportExpression);
  return isBuiltHere ? waits.find((wait) => touchesIt(wait) || fillsItIn(wait) || isSetUpByName(wait)) : undefined;
}

/** The local variables that hold what a write stores, or a part of it: `a` in `x = a`, `x = { a }` and `a = x = make()`. */
function namesOf(model: Model, { value, node, fn }: Write): (Slot | undefined)[] {
  const [stored, user] = [value && valueOf(model, value), userOf(node)];
  const parts =
    stored?.type === T.ObjectExpression
      ? stored.properties.map((part) => (part.type === T.Property ? part.value : part))
      : [];
  const chained = [user.type === T.VariableDeclarator ? user.id : user, value && unwrap(value)].map((link) =>
    link?.type === T.AssignmentExpression ? link.left : link,
  );
  return [...parts, ...chained]
    .map((name) => name && slotOf(model, name))
    .filter((slot) => slot?.variable && !isParameter(slot.variable) && functionDeclaring(slot.variable) === fn);
}

/** A slot that is emptied again when all went well marks work in progress, not a result. */
export function isUndoneOnSuccess(model: Model, { guard, write }: Route): boolean {
  return writesOf(model, write.slot).some((other) => {
    const isLater = startOf(other) > startOf(write) && [guard.fn, write.fn].some((fn) => fn && contains(fn, other));
    const isBack =
      empties(model, other) ||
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

/** A wait for readiness comes soon after the guard. Looking no further keeps a long function cheap. */
const MAX_STEPS_AHEAD = 4;

/** Whether a caller that finds the slot filled is still made to wait, or is never let that far during set-up. */
export function latecomersWait(model: Model, route: Route): boolean {
  const { guard, write } = route;
  if (model.nodes(T.CallExpression, guard.test).some(({ callee }) => lastName(callee) === 'isRunning')) return true;
  if (waitsIn(model, guard) && (isFlagWrite(route.write) || !onlyUses(model, route))) return true;
  const isAttempt = (slot: Slot): boolean => slot !== write.slot && holdsAttempt(model, slot);
  const nextOf = (nodes: readonly Node[]): Node[] => {
    const first = firstFrom(nodes, endOf(guard.branch));
    return nodes.slice(first, first + MAX_STEPS_AHEAD).filter((node) => !isGuardedBy(guard, node));
  };
  const later = [...nextOf(yieldPointsOf(model, guard.fn)), ...nextOf(guard.fn ? returnedBy(model, guard.fn) : [])];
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

  return guardsIn(model, guard.fn).some((other) => {
    const { slot } = other;
    const isWritten =
      slot !== write.slot &&
      writesOf(model, slot).some(
        (change) => contains(guard.region, change) || (write.fn && contains(write.fn, change)),
      );
    const holdsBack =
      isAttempt(slot) ||
      waitsIn(model, other) ||
      (other.whenFilled !== undefined && model.nodes(T.ThrowStatement, other.whenFilled).length > 0);
    return isWritten && (other.branch === guard.branch || (isGuardedBy(other, guard.branch) && holdsBack));
  });
}

const guardsByFunction = perModel((model) => {
  const slots = new Set(guardedStores(model).map(({ slot }) => slot));
  return groupBy(
    [...slots].flatMap((slot) => guardsOf(model, slot)),
    ({ fn }) => fn,
  );
});

/** The guards of a function, up to a number that keeps a generated one cheap. */
function guardsIn(model: Model, fn: FunctionNode | undefined): Guard[] {
  return (guardsByFunction(model).get(fn) ?? []).slice(0, 40);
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
    (!guard.whenFilled && goesOn(guard.branch) && (guard.test === guard.check.node || !isFlagWrite(write))) ||
    callSitesOf(model, fn).some((call) => userOf(call).type === T.AwaitExpression && goesOn(call));
  const name = nameOfFunction(model, fn);
  if (isFlagWrite(route.write))
    return (
      [write.slot.name || write.slot.parent?.name, name].some(speaksOfSettingUp) &&
      (isFollowed || /ensure|init|load|setup|ready|connect|open/i.test(name ?? ''))
    );
  // Nobody need go on from a `start()` that gives nothing back, unless its attempt is kept for someone to wait for.
  const isKept = writesInside(model, fn).some((other) => storesAttempt(model, other));
  return (
    isFollowed || returnedBy(model, fn).length > 0 || (speaksOfSettingUp(name) && (verbOf(name) !== 'start' || isKept))
  );
}
