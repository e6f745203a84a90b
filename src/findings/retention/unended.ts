import { factOf, GLOBAL, librariesOf, usageOfModule } from '../../libraries/lookup.js';
import type { Ending } from '../../libraries/ui-facts.js';
import { lifetimeOf, runsOnce } from '../../model/lifetimes.js';
import { perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { importedModules } from '../../model/modules.js';
import { canPrecede } from '../../model/order.js';
import { slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  callTaking,
  contains,
  functionAround,
  keyOf,
  lastName,
  methodCallOn,
  type Node,
  T,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import { usageInFile } from '../../model/usages.js';
import type { Project } from '../../project/project.js';
import { factAt, type Invocation } from '../../project/values.js';
import { type Evidence, judged } from '../evidence.js';
import type { Finding, Switches } from '../finding.js';
import { deadHookOver } from './dead-hooks.js';
import { isPagesOwn } from './event-sources.js';
import { isDependency, isTested, readsOfHolder, targetGiven } from './holders.js';
import { evidenceFor } from './listener-owners.js';
import { isNeverRun } from './removers.js';
import { ownersEnd } from './repeats.js';

/** An interval, an observer or a library's widget, which the platform or the library holds until it is ended. */
export interface Unended extends Finding {
  readonly node: Invocation;
  /** `clearInterval`, or the method of the result that ends it. */
  readonly ending: Ending;
  readonly store?: undefined;
}

type Start = Pick<Unended, 'node' | 'ending'>;

const startsIn = perModel((model): readonly Start[] => {
  const hasWidgets = [...importedModules(model)].some((specifier) =>
    librariesOf(usageOfModule(specifier).source).some(({ heldUntil }) => heldUntil),
  );
  return [...model.nodes(T.CallExpression), ...model.nodes(T.NewExpression)].flatMap((node) => {
    if (!hasWidgets && !/^setInterval$|Observer$/.test(lastName(node.callee) ?? '')) return [];
    const usage = runsOnce(model, node) ? undefined : usageInFile(model, node);
    const ending = usage && factOf(usage, ({ heldUntil }) => heldUntil);
    return ending ? { node, ending } : [];
  });
});

/** Whether a value goes no further than to be worked with: it is tested, or its members are used. */
function staysPut(model: Model, use: Node): boolean {
  const [user, taker] = [userOf(use), callTaking(use)];
  if (user.type === T.MemberExpression) return user.object === wrapped(use) && keyOf(user) !== undefined;
  // `marker.addTo(map)`
  const source = taker && asMethodCall(taker) && usageInFile(model, taker)?.source;
  if (source && source !== GLOBAL && librariesOf(source).some(({ heldUntil }) => heldUntil)) return true;
  return user.type === T.ExpressionStatement || isTested(use) || isDependency(use);
}

/** Whether a place that ends the last one runs only to make room for the next, so that the newest always stays. */
function makesRoom(model: Model, end: Node, { node }: Start): boolean {
  const fn = functionAround(node);
  if (!fn || functionAround(end) !== fn || !canPrecede(end, node)) return false;
  const isSkipped = (at: Node): boolean =>
    at !== fn && at.parent !== undefined && !contains(at, end) && ('test' in at || isSkipped(at.parent));
  return !isSkipped(node) && !model.nodes(T.ReturnStatement, fn).some((exit) => canPrecede(end, exit));
}

/** Every expression that stands for what a call gives, if they are all in sight. */
function usesOfResult(project: Project, { node }: Start): readonly Node[] | undefined {
  let result: Node = node;
  // `map(element).setView(centre)` and `markRaw(chart)`
  for (let next; (next = methodCallOn(result)?.call ?? callTaking(result)); result = next) {
    if (callTaking(result) && factAt(project, next, ({ gives }) => gives) !== 'argument') return undefined;
  }
  const [target, user] = [targetGiven(result), userOf(result)];
  if (target) return readsOfHolder(project, target)?.concat(node);
  return user.type === T.ExpressionStatement ? [node] : undefined;
}

/** The uses of something that is never ended. Nothing if it may be. */
function usesIfUnended(project: Project, start: Start): readonly Node[] | undefined {
  const [model, { node, ending }] = [project.own, start];
  const target = targetGiven(node);
  const slot = target && slotOf(model, target);
  const isShared = slot !== undefined && lifetimeOf(model, slot) === 'process';
  const isIdle = (end: Node): boolean =>
    isNeverRun(project, end) || deadHookOver(project, end) !== undefined || (!isShared && makesRoom(model, end, start));
  // A library may find its widget again by the element, so any call of that name counts.
  const ends = ending === 'clearInterval' ? [] : model.nodes(T.MemberExpression).filter((one) => keyOf(one) === ending);
  if (!ends.every(isIdle)) return undefined;
  const uses = usesOfResult(project, start);
  const isHarmless = (use: Node): boolean =>
    use === node ||
    staysPut(model, use) ||
    (/^clear/.test(lastName(callTaking(use)?.callee ?? use) ?? '') && isIdle(use));
  const isEndedHere = (use: Node): boolean => methodCallOn(use)?.method === 'unobserve';
  return uses?.every((use) => isHarmless(use) && !isEndedHere(use)) ? uses : undefined;
}

function unended(project: Project, switches: Switches, start: Start, slot: string, ask: () => Evidence): Unended[] {
  const { ending } = start;
  const messageId =
    ending === 'clearInterval' ? 'neverCleared' : ending === 'disconnect' ? 'neverDisconnected' : 'undisposed';
  return judged(project, switches, { ...start, messageId, data: { slot, ending } }, ask);
}

/** Intervals that are never cleared, and observers of the page that are never disconnected. */
export function unendedCallbacks(project: Project, switches: Switches): Unended[] {
  const model = project.own;
  return startsIn(model).flatMap((start) => {
    const { node, ending } = start;
    const [listener] = node.arguments;
    const uses = ending === 'clearInterval' || ending === 'disconnect' ? usesIfUnended(project, start) : undefined;
    if (!uses || !listener) return [];
    if (node.type === T.CallExpression) {
      const added = { call: node, listener, source: node.callee };
      return unended(project, { includeLatent: false }, start, 'setInterval', () => evidenceFor(project, added));
    }
    const observed = uses
      .flatMap((use) => (methodCallOn(use)?.method === 'observe' ? (methodCallOn(use)?.call.arguments[0] ?? []) : []))
      .find((target) => isPagesOwn(project, target));
    if (!observed) return [];
    return unended(project, switches, start, model.textOf(observed), () =>
      ownersEnd(project, node, 'it is started here, and stays'),
    );
  });
}

/** Widgets that their library keeps, with their elements, because nothing disposes of them. */
export function undisposedWidgets(project: Project, switches: Switches): Unended[] {
  return startsIn(project.own).flatMap((start) => {
    const { node, ending } = start;
    if (ending === 'clearInterval' || ending === 'disconnect' || !usesIfUnended(project, start)) return [];
    const slot = project.own.textOf(node.callee).replace(/[\s`]+/g, '');
    return unended(project, switches, start, slot, () => ownersEnd(project, node, 'it is made here, and stays'));
  });
}
