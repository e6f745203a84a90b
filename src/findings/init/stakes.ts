import { writesInside, writesOf } from '../../model/accesses.js';
import { isGuardedBy } from '../../model/guards.js';
import { keepsWhatItOpens } from '../../model/keeping.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import { sharesRuns } from '../../model/locks.js';
import { isWaitedFor } from '../../model/once.js';
import { yieldsBetween } from '../../model/order.js';
import type { Route } from '../../model/routes.js';
import { isWithin, type Slot, slotOf } from '../../model/slots.js';
import { empties } from '../../model/stores.js';
import {
  asMethodCall,
  endOf,
  functionAround,
  type Node,
  startOf,
  statementAround,
  T,
  userOf,
} from '../../model/syntax.js';
import { type Effect, effectsIn, isWait } from '../../project/effects.js';
import { lasts } from '../../project/lifetimes.js';
import { remembered } from '../../project/memo.js';
import type { Project } from '../../project/project.js';
import type { Step } from '../../project/witness.js';
import type { Evidence } from '../evidence.js';
import { isFlagWrite, isRefill, storesAttempt } from './attempts.js';
import { closingsOf } from './handles.js';
import { slotsPreparedBy } from './reliance.js';
import { isUndoneOnSuccess } from './set-up.js';
import { isNew } from './strangers.js';

const DEEPEST_WRITE = 3;

const SAYS: Partial<Record<Effect['does'], string>> = {
  opens: 'each caller opens its own, and all but the last are lost',
  serves: 'each caller starts a server or a page of its own',
  listens: 'each caller leaves a listener or a timer of its own',
  writes: 'each caller changes something outside again',
};

/** What a route does from its guard to its store. */
export const effectsOn = remembered([], (project: Project, { guard, write, steps: [first] }: Route): Effect[] => {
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
});

const isInAsyncStore = ({ guard }: Route): boolean => userOf(guard.check.read).type === T.AwaitExpression;

/** A table in memory is as a rule a cache of answers, however they are asked for. Only a handle in it is lost. */
const isInTable = ({ own }: Project, route: Route): boolean =>
  route.write.slot.kind === 'entry' &&
  !isFlagWrite(route.write) &&
  !isInAsyncStore(route) &&
  !storesAttempt(own, route.write);

/** The items of one collection have keys of their own, unless the work shows that it is meant to be shared. */
export const isByItem = (project: Project, route: Route): boolean =>
  route.write.slot.kind === 'entry' && !effectsOn(project, route).some(({ does }) => does === 'opens');

/** A request that a flag notes as made, and whose answer nothing keeps, is made for what it changes outside. */
function requestNotedOn(project: Project, { guard, write }: Route, effects: readonly Effect[]): Step[] | undefined {
  if (!isFlagWrite(write) || isRefill(project.own, write)) return undefined;
  const request = effects.find(
    (effect) =>
      (effect.isPost === true || (effect.does === 'fetches' && !effect.isGuess)) && !effect.isShared && isWait(effect),
  );
  return request && slotsPreparedBy(project, guard).every((slot) => slot === write.slot.parent)
    ? stepAt(request, 'each caller sends this request again')
    : undefined;
}

/** Whether only a read on this machine stands between guard and store, which callers from outside hardly ever hit. */
export function isBrief(project: Project, { guard, steps }: Route): boolean {
  const model = project.own;
  const waits = steps.flatMap(({ node }, index) => [
    ...yieldsBetween(model, index === 0 ? guard.check.read : undefined, node),
  ]);
  const onlyReads = (wait: Node): boolean => {
    const effects = effectsIn(project, model, functionAround(wait), wait).filter(
      (effect) => isWait(effect) || (effect.does !== 'unknown' && effect.does !== 'makes'),
    );
    return effects.length > 0 && effects.every(({ does, isGuess }) => does === 'reads' && !isGuess);
  };
  return steps.every(({ timing }) => timing === 'now') && waits.length > 0 && waits.every(onlyReads);
}

export const stepAt = ({ calls }: Effect, says: string): Step[] => calls.slice(-1).map((node) => ({ node, says }));

/** A listener counts on what lasts, or as part of an object that is built. Far down, a write is some helper's own affair. */
function isOfSetUp(project: Project, { does, calls, isGuess }: Effect): boolean {
  if (does === 'opens' && isGuess) return calls.slice(-1).every(isWaitedFor);
  if (does === 'serves') return calls.slice(-1).every((call) => keepsWhatItOpens(project.modelOf(call), call));
  if (does === 'writes') return calls.length <= DEEPEST_WRITE && calls.every(isWaitedFor);
  if (does !== 'listens' || calls.slice(0, 2).some(({ type }) => type === T.NewExpression)) return true;
  const source = calls.map(asMethodCall).at(-1)?.object;
  return calls.length <= DEEPEST_WRITE && (!source || lasts(project, source));
}

/** What is left twice when work is done twice. */
export function doubledBy(project: Project, effects: readonly Effect[]): Step[] | undefined {
  for (const [does, says] of Object.entries(SAYS)) {
    const effect = effects.find((one) => one.does === does && !one.isShared && isOfSetUp(project, one));
    if (effect) return stepAt(effect, says);
  }
  return undefined;
}

/** What the program takes care to close is a handle, whatever library makes it. */
function handleLostOn({ own }: Project, { write }: Route): Step[] | undefined {
  const [closing] = isFlagWrite(write) ? [] : closingsOf(own, write.slot);
  return closing && [at(closing, 'each caller makes its own, and only the last is ever closed')];
}

/** A list that outlives the call and is filled by each caller has everything twice. */
function listFilledOn(project: Project, { guard }: Route): Step[] | undefined {
  const model = project.own;
  const writes = writesInside(model, guard.region);
  const isOld = (list: Slot | undefined): boolean =>
    !writes.some(({ slot, node }) => node.type === T.AssignmentExpression && list && isWithin(list, slot));
  const push = writes.find(({ node, slot }) => {
    const on = asMethodCall(node);
    const isLasting = !['call', 'closure'].includes(lifetimeOf(model, slot));
    // A local that started as the list may have been given a new one.
    return on?.method === 'push' && isLasting && isOld(slot) && isOld(slotOf(model, on.object));
  });
  return push && [{ node: push.node, says: 'each caller adds the same items again' }];
}

/** `open` where nothing shows the work to be a mere read. Of a new file less is asked than of a library. */
export function possibleCostOf(project: Project, effects: readonly Effect[]): Evidence {
  const mayCost = (effect: Effect): boolean => {
    if (effect.does === 'fetches') return effect.isGuess && isNew(project);
    return effect.does === 'unknown' ? isWait(effect) || isNew(project) : effect.does !== 'reads';
  };
  return effects.some(mayCost) ? 'open' : 'latent';
}

/** What it costs when two callers both get from a route's guard to its store, and through the `setUp` after that. */
export function stakeOfRepeat(project: Project, route: Route, setUp: Node | undefined): Evidence {
  const [model, { guard, write }] = [project.own, route];
  // A slot that is emptied when all is done is a lock, and what it is there for comes after the store.
  const isLock = isUndoneOnSuccess(model, route);
  const rest = isLock || !guard.whenFilled ? guard.region : setUp;
  const effects = [...effectsOn(project, route), ...(rest ? effectsIn(project, model, guard.fn, rest) : [])];
  const counts = ({ does, isPost }: Effect): boolean =>
    isLock || isInAsyncStore(route) || (isInTable(project, route) ? does === 'opens' || does === 'listens' : !isPost);
  const shown =
    doubledBy(project, effects.filter(counts)) ??
    handleLostOn(project, route) ??
    listFilledOn(project, route) ??
    requestNotedOn(project, route, effects);
  if (shown) return shown;
  // A flag with nothing built behind it may only note an end.
  const isBuilding =
    !isFlagWrite(write) || effects.some(({ does }) => does === 'makes') || slotsPreparedBy(project, guard).length > 0;
  return isBuilding ? possibleCostOf(project, effects) : 'latent';
}

/** Where work depends on the world outside, so that it can fail now and succeed later. */
export function failureIn(effects: readonly Effect[]): Step[] | undefined {
  const effect = effects.find(
    ({ does, isUnheard }) => !isUnheard && (does === 'opens' || does === 'fetches' || does === 'writes'),
  );
  return effect && stepAt(effect, 'this can fail for a passing reason');
}

export const at = (node: Node, says: string): Step => ({ node, says });
