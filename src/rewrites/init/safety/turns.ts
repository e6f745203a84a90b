import { initialOf } from '../../../model/declarations.js';
import { acquisitionsIn, type Lock, lockHeldAt, lockTaking, releasesOf } from '../../../model/locks.js';
import type { Model } from '../../../model/model.js';
import { isWaitedFor } from '../../../model/once.js';
import { rootOf, slotOf } from '../../../model/slots.js';
import {
  asMethodCall,
  type Call,
  callTaking,
  closest,
  contains,
  functionAround,
  isFunction,
  keyOf,
  type Node,
  startOf,
  T,
  unwrap,
  userOf,
} from '../../../model/syntax.js';
import { isConstant, isExecutor } from '../../../model/values.js';
import { mentionsOf } from '../../../model/variables.js';
import { callsOf } from '../../../project/callers.js';
import type { Project } from '../../../project/project.js';
import { usesOfSlot } from '../../../project/slot-uses.js';
import { codeBehind, factAt } from '../../../project/values.js';
import { refuse } from '../../rewrite.js';
import { isBuiltInMethod, type Run } from './run.js';

const callIn = ({ taking }: Lock): Node => (taking.type === T.AwaitExpression ? unwrap(taking.argument) : taking);

/** `new Promise((resolve) => waiting.push(resolve))` */
function joinsLine(model: Model, call: Call): boolean {
  const executor = asMethodCall(call)?.method === 'push' ? closest(call, isExecutor) : undefined;
  return (executor ? model.scopes.getDeclaredVariables(executor) : []).some((settler) =>
    mentionsOf(model, settler).some((use) => contains(call, use)),
  );
}

/** The lock or queue at which a call waits for its turn. */
function turnAt(project: Project, call: Call): Lock | undefined {
  const model = project.modelOf(call);
  const known = [
    ...call.arguments.flatMap((argument) => lockTaking(model, argument) ?? []),
    ...acquisitionsIn(model, functionAround(call)).filter((lock) => callIn(lock) === call),
  ];
  if (known[0]) return known[0];
  const isTurn = joinsLine(model, call) || factAt(project, call, ({ runs }) => runs) === 'serial';
  const slot = slotOf(model, asMethodCall(call)?.object ?? call.callee);
  return isTurn ? { taking: call, callback: undefined, slot } : undefined;
}

/** The turns that a run waits for, without those that only make up the inside of another's lock. */
function turnsOf(project: Project, run: Run): Lock[] {
  const turns = [...run.reached].flatMap(([code, { isWaited, isGuess }]) => {
    const model = project.modelOf(code);
    const calls = isWaited && !isGuess ? model.nodes(T.CallExpression, code) : [];
    const taken = isWaited && !isGuess ? acquisitionsIn(model, isFunction(code) ? code : functionAround(code)) : [];
    return [...calls.flatMap((call) => turnAt(project, call) ?? []), ...taken].filter(
      ({ taking }) => contains(code, taking) && run.includes(taking),
    );
  });
  const insides = turns.map(callIn).flatMap((call) => ('callee' in call ? codeBehind(project, call.callee) : []));
  const isInside = ({ taking, slot }: Lock): boolean =>
    slot !== undefined && rootOf(slot).kind === 'instance' && !!closest(taking, (at) => insides.includes(at));
  return turns.filter((turn) => !isInside(turn));
}

/** Whether code of a run is also run for others. */
function runsForOthers(project: Project, node: Node, run: Run, seen = new Set<Node>()): boolean {
  const fn = functionAround(node);
  if (!run.includes(node)) return true;
  if (!fn || !run.reached.has(fn) || seen.has(fn)) return false;
  seen.add(fn);
  return (callTaking(fn) ? [fn.parent] : callsOf(project, fn)).some((call) => runsForOthers(project, call, run, seen));
}

/** Whether other work than the set-up may wait at the same lock. It may at any that this file did not make. */
function servesOthers(project: Project, { taking, slot }: Lock, run: Run): boolean {
  const model = project.modelOf(taking);
  const made = slot && initialOf(model, slot);
  if (!made || ![T.NewExpression, T.CallExpression, T.ArrayExpression].includes(unwrap(made).type)) return true;
  return usesOfSlot(project, model, slot).some(
    (use) => userOf(use) !== userOf(made) && runsForOthers(project, use, run),
  );
}

/** A queue of any make: the set-up waits for a function that it hands to it, and a reset is in another. */
function queueOfReset(project: Project, run: Run, reset: Node): Node | undefined {
  const model = project.own;
  const job = closest(reset, (at) => isFunction(at) && callTaking(at) !== undefined);
  const handing = job && callTaking(job);
  if (!handing || run.includes(handing) || isBuiltInMethod(keyOf(unwrap(handing.callee)))) return undefined;
  const isOnSame = (call: Call): boolean =>
    model.textOf(call.callee) === model.textOf(handing.callee) && run.includes(call) && isWaitedFor(call);
  return model.nodes(T.CallExpression).find(isOnSame) ?? queueOfReset(project, run, handing);
}

/**
 * A caller that joins an attempt takes the place in line of the caller that began it. So refuses where the set-up
 * waits for its turn at a lock or queue in which other work may have lined up since.
 */
export function checkOvertakesNothing(project: Project, run: Run, resets: readonly Node[], kept?: Lock): void {
  const isKept = (call: Node): boolean => kept !== undefined && call === callIn(kept);
  const call = [
    ...turnsOf(project, run)
      .filter((turn) => servesOthers(project, turn, run))
      .map(callIn),
    ...resets.flatMap((reset) => queueOfReset(project, run, reset) ?? []),
  ].find((one) => !isKept(one));
  if (!call) return;
  const name = project.modelOf(call).textOf('callee' in call ? call.callee : call);
  refuse(`its set-up waits its turn at \`${name}\`, and a caller that joined it would overtake other work there`);
}

/** Whether a node runs only while the given lock is held, in a turn of its own. */
export function isInTurnAt(model: Model, lock: Lock, node: Node): boolean {
  const held = lockHeldAt(model, node);
  if (!held?.slot || held.slot !== lock.slot) return false;
  const [ours, theirs] = [lock, held].map((one) => {
    const call = callIn(one);
    return 'arguments' in call ? call.arguments.filter((argument) => !isFunction(argument)) : [];
  });
  const isSameKey =
    ours?.length === theirs?.length &&
    ours?.every((key, index) => isConstant(key) && model.textOf(key) === model.textOf(theirs?.[index] ?? node));
  return isSameKey === true && !releasesOf(model, held).some((release) => startOf(release) < startOf(node));
}
