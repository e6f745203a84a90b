import { methodCallsNamed, readsOf, type Write, writesInside } from '../../model/accesses.js';
import { callSitesOf, returnedBy } from '../../model/calls.js';
import { type Guard, guardsBy, guardsOf, isGuardedBy } from '../../model/guards.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import { lockHeldAt } from '../../model/locks.js';
import { type Model, spansInside } from '../../model/model.js';
import { latchesOver } from '../../model/once.js';
import { canPrecede, firstYieldBetween } from '../../model/order.js';
import { valuesGivenTo } from '../../model/origins.js';
import { objectOf, type Slot, variableSlot } from '../../model/slots.js';
import {
  asMethodCall,
  type Call,
  callTaking,
  endOf,
  functionAround,
  type MethodCall,
  type Node,
  startOf,
  T,
  unwrap,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import { isAwaited } from '../../model/values.js';
import { mentionsOf, type Variable, variableOf } from '../../model/variables.js';
import { effectsIn } from '../../project/effects.js';
import { lasts } from '../../project/lifetimes.js';
import type { Origin } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { functionsBehind } from '../../project/values.js';
import type { Evidence } from '../evidence.js';
import { areSerial, originsFor, overlapAt } from './overlap.js';
import type { Shape } from './shape.js';
import { at, doubledBy, possibleCostOf } from './stakes.js';
import { weighed } from './strangers.js';

/**
 * A slot that is behind two methods of another object, or of a list that is searched and pushed to:
 *
 *     let link = registry.find(key); if (!link) { link = await open(); registry.remember(key, link); }
 */
interface Registration {
  readonly guard: Guard;
  readonly lookup: MethodCall;
  readonly store: MethodCall;
  /** The store, or the call in the guard's function that leads to it. */
  readonly step: Node;
  readonly list?: Slot;
}

const SEARCHES = ['find', 'some', 'includes'];
/** These give a place, which makes no guard, and yet they look again. */
const SEARCHES_FOR_INDEX = ['findIndex', 'indexOf'];

function registrationOf(model: Model, local: Variable): Registration[] {
  const lookups = valuesGivenTo(model, local).flatMap((value) => {
    const node = unwrap(value);
    return asMethodCall(node.type === T.AwaitExpression ? node.argument : node) ?? [];
  });
  const [lookup] = lookups;
  if (!lookup || lookup.method === 'get') return [];
  return mentionsOf(model, local)
    .flatMap((use) => asMethodCall(callTaking(use) ?? use) ?? [])
    .filter(
      ({ object, call }) => model.textOf(object) === model.textOf(lookup.object) && startOf(call) > endOf(lookup.call),
    )
    .flatMap((store) => {
      const guard = guardsOf(model, variableSlot(model, local)).find(
        (one) => isGuardedBy(one, store.call) && one.fn === functionAround(store.call),
      );
      const isRacy = guard && firstYieldBetween(model, guard.check.read, store.call) && !lockHeldAt(model, lookup.call);
      return isRacy && store.method !== 'push' ? { guard, lookup, store, step: store.call } : [];
    })
    .slice(0, 1);
}

/** A search, and the calls of a function that only returns it. */
function askingsOf(model: Model, search: Call): readonly Call[] {
  const fn = functionAround(search);
  const [result, another] = fn && !fn.async ? returnedBy(model, fn) : [];
  return fn && result === wrapped(search) && !another ? callSitesOf(model, fn) : [search];
}

/** The guards on what a search gives, at once or through a local variable. */
function guardsOnAnswer(model: Model, list: Slot, asking: Call): readonly Guard[] {
  const user = userOf(asking);
  const local = user.type === T.VariableDeclarator ? variableOf(model, user.id) : undefined;
  if (local) return guardsOf(model, variableSlot(model, local));
  return guardsBy(model, list, { node: asking, read: asking, kind: 'absent', emptyIs: false, isValue: false });
}

/** A list that is searched and, after a wait, pushed to. Either may be left to a function of the file. */
function registrationInList(model: Model, lookup: MethodCall): Registration[] {
  const list = objectOf(model, lookup.object);
  const isOfList = ({ object }: MethodCall): boolean => objectOf(model, object) === list;
  const pushes =
    list && ['process', 'instance'].includes(lifetimeOf(model, list))
      ? methodCallsNamed(model, 'push').filter(isOfList)
      : [];
  if (!list || pushes.length === 0) return [];
  const searches = [...SEARCHES, ...SEARCHES_FOR_INDEX].flatMap((name) =>
    methodCallsNamed(model, name).filter(isOfList),
  );
  const askings = searches.flatMap(({ call }) => askingsOf(model, call));
  const waysTo = (store: MethodCall): Node[] => {
    const helper = functionAround(store.call);
    const asksItself = askings.some((asking) => functionAround(asking) === helper);
    return [store.call, ...(helper && !asksItself ? callSitesOf(model, helper) : [])];
  };
  return askingsOf(model, lookup.call).flatMap((asking) => {
    const ways = pushes.flatMap((store) => waysTo(store).map((step) => ({ store, step })));
    const found = guardsOnAnswer(model, list, asking).flatMap((guard) =>
      ways.flatMap(({ store, step }) => {
        if (!isGuardedBy(guard, step) || functionAround(step) !== guard.fn || lockHeldAt(model, asking)) return [];
        if (latchesOver(model, step).some(({ isPrompt }) => isPrompt)) return [];
        const isLateInHelper = step !== store.call && firstYieldBetween(model, undefined, store.call) !== undefined;
        const isAskedAgain = askings.some(
          (other) => other !== asking && isGuardedBy(guard, other) && canPrecede(other, step),
        );
        const isRacy = !isAskedAgain && (isLateInHelper || firstYieldBetween(model, asking, step) !== undefined);
        return isRacy ? { guard, lookup, store, step, list } : [];
      }),
    );
    return found.slice(0, 1);
  });
}

/** Whether one method writes an entry that the other reads. */
function shareTable(project: Project, { lookup, store }: Registration): boolean {
  const readers = functionsBehind(project, lookup.call.callee);
  return functionsBehind(project, store.call.callee).some((writer) => {
    const model = project.modelOf(writer);
    const isRead = ({ slot }: Write): boolean =>
      slot.kind === 'entry' &&
      readers.some(
        (reader) => project.modelOf(reader) === model && spansInside(readsOf(model, slot), reader).length > 0,
      );
    return writesInside(model, writer).some(isRead);
  });
}

function stakeOf(project: Project, registration: Registration): Evidence {
  const { guard, lookup, store, step, list } = registration;
  // A plain value that is noted twice says no more than one that is noted once.
  if (list && lookup.method !== 'includes') return [at(store.call, 'each caller adds an entry of its own')];
  const work = { range: [startOf(guard.region), startOf(step)] as const };
  const effects = effectsIn(project, project.own, guard.fn, work, isAwaited);
  return (
    doubledBy(
      project,
      // What is built on the way to a plain value is not kept, and its listeners go with it.
      effects.filter(({ isPost, does }) => (list ? does !== 'listens' : !isPost)),
    ) ?? possibleCostOf(project, effects)
  );
}

function shapeOf(project: Project, registration: Registration): Shape {
  const { guard, lookup, list } = registration;
  const callers = (): Origin[] => (guard.fn ? originsFor(project, guard.fn, list) : []);
  const isRegistry = (): boolean => list !== undefined || shareTable(project, registration);
  const isShared = (): boolean => list !== undefined || (isRegistry() && lasts(project, lookup.object));
  return {
    finding: { messageId: 'race', node: guard.check.node, data: { slot: project.own.textOf(lookup.object) } },
    evidence: () =>
      weighed(project, stakeOf(project, registration), () =>
        isShared() ? overlapAt(project, guard, callers()) : 'latent',
      ),
    isSound: () => !isRegistry() || areSerial(callers()),
  };
}

export function registryShapes(project: Project): Shape[] {
  const model = project.own;
  const behindMethods = model
    .nodes(T.VariableDeclarator)
    .filter((declarator) => declarator.parent.kind !== 'const' && functionAround(declarator)?.async)
    .flatMap(({ id }) => variableOf(model, id) ?? [])
    .flatMap((local) => registrationOf(model, local));
  const searches = model.text.includes('.push(') ? SEARCHES.flatMap((name) => methodCallsNamed(model, name)) : [];
  const inLists = searches.flatMap((lookup) => registrationInList(model, lookup));
  return [...behindMethods, ...inLists].map((registration) => shapeOf(project, registration));
}
