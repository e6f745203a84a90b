import { writesInside, writesOf } from '../../model/accesses.js';
import { isGuardedBy } from '../../model/guards.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import { sharesRuns } from '../../model/locks.js';
import { isWaitedFor } from '../../model/once.js';
import type { Route } from '../../model/routes.js';
import { isWithin, type Slot } from '../../model/slots.js';
import { empties } from '../../model/stores.js';
import { asMethodCall, endOf, type Node, startOf, statementAround, T } from '../../model/syntax.js';
import { type Effect, effectsIn } from '../../project/effects.js';
import { lasts } from '../../project/lifetimes.js';
import type { Project } from '../../project/project.js';
import { isInLibrary } from '../../project/roles.js';
import { importersOf } from '../../project/search.js';
import type { Step } from '../../project/witness.js';
import { isFlagWrite, isRefill } from './attempts.js';
import { slotsPreparedBy } from './reliance.js';

const DEEPEST_WRITE = 3;

const SAYS: Partial<Record<Effect['does'], string>> = {
  opens: 'each caller opens its own, and all but the last are lost',
  listens: 'each caller leaves a listener or a timer of its own',
  writes: 'each caller changes something outside again',
};

/** What a route does from its guard to its store. */
export function effectsOn(project: Project, { guard, write, steps: [first] }: Route): Effect[] {
  const model = project.own;
  const stores = writesOf(model, write.slot).filter((other) => isGuardedBy(guard, other) && !empties(model, other));
  const end = Math.max(...[first, ...stores].map(({ node }) => endOf(statementAround(node))));
  const isStore = (call: Node): boolean => call === write.node || stores.some(({ node }) => node === call);
  const effects = effectsIn(
    project,
    model,
    guard.fn,
    { range: [startOf(guard.region), end] },
    (call) => !isStore(call) && !sharesRuns(model, call),
  );
  return effects.filter(({ calls }) => !calls.some(isStore));
}

/** A request that a flag notes as made, and whose answer nothing keeps, is made for what it changes outside. */
export function requestNotedOn(
  project: Project,
  { guard, write }: Route,
  effects: readonly Effect[],
): Step[] | undefined {
  const request = effects.find(({ does, isGuess, isShared }) => does === 'fetches' && !isGuess && !isShared);
  const isOnlyNoted = isFlagWrite(write) && !isRefill(project.own, write);
  return request && isOnlyNoted && slotsPreparedBy(project, guard).every((slot) => slot === write.slot.parent)
    ? stepAt(request, 'each caller sends this request again')
    : undefined;
}

export const stepAt = ({ calls }: Effect, says: string): Step[] => calls.slice(-1).map((node) => ({ node, says }));

/** A listener counts on what lasts, or as part of an object that is built. Far down, a write is some helper's own affair. */
function isOfSetUp(project: Project, { does, calls, isGuess }: Effect): boolean {
  if (does === 'opens' && isGuess) return calls.slice(-1).every(isWaitedFor);
  if (does === 'writes') return calls.length <= DEEPEST_WRITE && calls.every(isWaitedFor);
  if (does !== 'listens' || calls.slice(0, 2).some(({ type }) => type === T.NewExpression)) return true;
  const source = calls.map(asMethodCall).at(-1)?.object;
  return calls.length <= DEEPEST_WRITE && (!source || lasts(project, source));
}

/** What is left twice when work is done twice. */
export function doubledBy(project: Project, effects: readonly Effect[]): Step[] | undefined {
  for (const [does, says] of Object.entries(SAYS)) {
    const effect = effects.find((one) => one.does === does && isOfSetUp(project, one));
    if (effect) return stepAt(effect, says);
  }
  return undefined;
}

/** A list that outlives the call and is filled by each caller has everything twice. */
export function listFilledOn(project: Project, { guard }: Route): Step[] | undefined {
  const model = project.own;
  const writes = writesInside(model, guard.region);
  const isOld = (list: Slot): boolean =>
    !writes.some(({ slot, node }) => node.type === T.AssignmentExpression && isWithin(list, slot));
  const push = writes.find(
    ({ node, slot }) =>
      asMethodCall(node)?.method === 'push' && !['call', 'closure'].includes(lifetimeOf(model, slot)) && isOld(slot),
  );
  return push && [{ node: push.node, says: 'each caller adds the same items again' }];
}

/** Whether nothing shows the work to be a mere read. That is enough for a file that is new, or part of a library. */
export function mayCost(project: Project, effects: readonly Effect[]): boolean {
  const isNew = importersOf(project, project.own.path).length === 0;
  if (!isNew && !isInLibrary(project)) return false;
  return effects.some(({ does, isGuess }) => does !== 'reads' && (does !== 'fetches' || (isGuess && isNew)));
}

/** Where work depends on the world outside, so that it can fail now and succeed later. */
export function failureIn(effects: readonly Effect[]): Step[] | undefined {
  const effect = effects.find(
    ({ does, isUnheard }) => !isUnheard && (does === 'opens' || does === 'fetches' || does === 'writes'),
  );
  return effect && stepAt(effect, 'this can fail for a passing reason');
}

export const at = (node: Node, says: string): Step => ({ node, says });
