import type { Write } from './accesses.js';
import { callSitesOf, slotHolding } from './calls.js';
import { type Guard, guardsOf, isGuardedBy } from './guards.js';
import { lockTaking } from './locks.js';
import { groupBy, perItem } from './memo.js';
import { firstFrom, type Model } from './model.js';
import { exits, yieldsBetween } from './order.js';
import type { Slot } from './slots.js';
import {
  asMethodCall,
  callOf,
  callTaking,
  contains,
  endOf,
  functionAround,
  type FunctionNode,
  lastName,
  type Node,
  startOf,
  statementsIn,
  T,
  unwrap,
  userOf,
} from './syntax.js';
import { factInFile } from './usages.js';
import { isChainMethod, isExecutor } from './values.js';
import { valueOf, variableOf } from './variables.js';

/** How a function gets to run from the code around it: on the spot, once a promise or a lock allows, or on some event. */
export type Timing = 'now' | 'chained' | 'locked' | 'later';

export interface Step {
  readonly node: Node;
  /** How the function that holds `node` is entered from the step before. */
  readonly timing: Timing;
}

/** One way from a guard to a write, through callbacks and helpers of the same file. It has a step in each function. */
export interface Route {
  readonly guard: Guard;
  readonly write: Write;
  readonly steps: readonly [Step, ...Step[]];
  /** Whether a nearer guard on the same slot stands between this one and the write. */
  readonly isRechecked: boolean;
}

const MAX_STEPS = 5;
const MAX_CALLERS = 8;
const MAX_GUARDS_BACK = 40;
const RUNS_CALLBACK_NOW = /^(?:forEach|map|flatMap|filter|reduce|some|every|find|call|apply)$/;

/** The place that hands over a function literal, and when that runs it. */
export function handoverOf(model: Model, fn: FunctionNode): Step | undefined {
  const invoked = callOf(fn);
  if (invoked) return { node: invoked, timing: 'now' };
  const call = callTaking(fn);
  if (!call) {
    const user = userOf(fn);
    const isHandler = user.type === T.AssignmentExpression && /^on[a-z]+$/.test(lastName(user.left) ?? '');
    return isHandler ? { node: user, timing: 'later' } : undefined;
  }
  const name = lastName(call.callee) ?? '';
  if (lockTaking(model, fn)) return { node: call, timing: 'locked' };
  if (isChainMethod(name)) return { node: call, timing: 'chained' };
  const runs = factInFile(model, call, (facts) => facts.runs);
  const isKnownLater = runs === 'later' || runs === 'event' || runs === 'gesture';
  // A callback of Node's kind starts by testing its first parameter, the error.
  const [opening] = fn.body.type === T.BlockStatement ? fn.body.body : [];
  const tested = opening?.type === T.IfStatement ? variableOf(model, opening.test) : undefined;
  const takesError =
    /^_?e(?:rr(?:or)?)?$/.test(lastName(fn.params[0] ?? fn) ?? '') || tested?.identifiers[0] === (fn.params[0] ?? fn);
  const isInExecutor = isExecutor(functionAround(fn));
  const isNow = name === 'Promise' || (asMethodCall(call) !== undefined && RUNS_CALLBACK_NOW.test(name));
  return { node: call, timing: !isNow && (isKnownLater || takesError || isInExecutor) ? 'later' : 'now' };
}

const guardsByFunction = perItem((model, slot: Slot) => groupBy(guardsOf(model, slot), ({ fn }) => fn));

/** The guards on a slot that a node is under in its own function, nearest first. */
export function guardsOver(model: Model, slot: Slot, node: Node): Guard[] {
  const guards = guardsByFunction(model, slot).get(functionAround(node)) ?? [];
  const end = firstFrom(guards, endOf(node));
  return guards
    .slice(Math.max(0, end - MAX_GUARDS_BACK), end)
    .filter((guard) => isGuardedBy(guard, node))
    .reverse();
}

function isSameEntry(model: Model, { check, fn }: Guard, write: Write): boolean {
  if (!check.key || !write.key) return !check.key && !write.key;
  const textOf = (key: Node): string => model.textOf(valueOf(model, key));
  const isInHelper = write.fn !== fn && write.fn !== undefined && slotHolding(model, write.fn) !== undefined;
  return textOf(check.key) === textOf(write.key) || (isInHelper && unwrap(write.key).type === T.Identifier);
}

/** Every route that leads to a write from a guard on its slot. */
export function routesTo(model: Model, write: Write): Route[] {
  const routes: Route[] = [];
  const extend = (node: Node, inner: readonly Step[], wasChecked: boolean): void => {
    const guards = guardsOver(model, write.slot, node).filter((guard) => isSameEntry(model, guard, write));
    const steps = [{ node, timing: 'now' }, ...inner] as const;
    const nearest = guards[0]?.branch;
    routes.push(
      ...guards.map((guard) => ({ guard, write, steps, isRechecked: wasChecked || guard.branch !== nearest })),
    );

    const fn = functionAround(node);
    if (!fn || steps.length >= MAX_STEPS) return;
    const handover = handoverOf(model, fn);
    const callers = handover
      ? [handover]
      : callSitesOf(model, fn)
          .slice(0, inner.length > 1 ? 2 : MAX_CALLERS)
          .map((call): Step => ({ node: call, timing: 'now' }));
    for (const caller of callers) {
      extend(caller.node, [{ node, timing: caller.timing }, ...inner], wasChecked || guards.length > 0);
    }
  };
  if (guardsOf(model, write.slot).length > 0) extend(write.node, [], false);
  return routes;
}

/** The nearest guard on its slot that a write is under in its own function. */
export const ownGuardOf = (model: Model, write: Write): Guard | undefined =>
  routesTo(model, write).find(({ steps }) => steps.length === 1)?.guard;

/** `if (slot) { await POINT; if (slot) return; }` */
function isCheckedAgain(model: Model, { slot, whenFilled }: Guard, point: Node): boolean {
  const last = statementsIn(whenFilled)?.at(-1);
  if (!whenFilled || !last || !contains(whenFilled, point) || endOf(point) > startOf(last)) return false;
  return guardsOf(model, slot).some((again) => again.branch === last && exits(again.whenFilled));
}

/** The first place on a route where another caller can get in between the guard's read and the write. */
export function yieldOn(model: Model, { guard, steps }: Route): Node | undefined {
  for (const [index, { node, timing }] of steps.entries()) {
    if (timing !== 'now') return steps[index - 1]?.node;
    for (const point of yieldsBetween(model, index === 0 ? guard.check.read : undefined, node)) {
      if (!isCheckedAgain(model, guard, point)) return point;
    }
  }
  return undefined;
}
