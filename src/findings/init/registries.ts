import { methodCallsNamed, readsOf, type Write, writesInside } from '../../model/accesses.js';
import { type Guard, guardsOf, isGuardedBy } from '../../model/guards.js';
import { lockHeldAt } from '../../model/locks.js';
import { type Model, spansInside } from '../../model/model.js';
import { firstYieldBetween } from '../../model/order.js';
import { valuesGivenTo } from '../../model/origins.js';
import { objectOf, variableSlot } from '../../model/slots.js';
import {
  asMethodCall,
  callTaking,
  endOf,
  functionAround,
  type MethodCall,
  startOf,
  T,
  unwrap,
} from '../../model/syntax.js';
import { isAwaited } from '../../model/values.js';
import { mentionsOf, type Variable, variableOf } from '../../model/variables.js';
import { effectsIn } from '../../project/effects.js';
import { lasts, slotLasts } from '../../project/lifetimes.js';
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
}

const SEARCHES = /^(?:find|some|includes)$/;

const isInList = ({ store }: Registration): boolean => store.method === 'push';

function registrationOf(model: Model, local: Variable): Registration[] {
  const lookups = valuesGivenTo(model, local).flatMap((value) => {
    const node = unwrap(value);
    return asMethodCall(node.type === T.AwaitExpression ? node.argument : node) ?? [];
  });
  const [lookup] = lookups;
  if (!lookup || lookup.method === 'get') return [];
  const pushes = SEARCHES.test(lookup.method) ? methodCallsNamed(model, 'push') : [];
  const stores = [...pushes, ...mentionsOf(model, local).flatMap((use) => asMethodCall(callTaking(use) ?? use) ?? [])];
  return stores
    .filter(
      ({ object, call }) => model.textOf(object) === model.textOf(lookup.object) && startOf(call) > endOf(lookup.call),
    )
    .flatMap((store) => {
      const guard = guardsOf(model, variableSlot(model, local)).find(
        (one) => isGuardedBy(one, store.call) && one.fn === functionAround(store.call),
      );
      const isRacy = guard && firstYieldBetween(model, guard.check.read, store.call) && !lockHeldAt(model, lookup.call);
      return isRacy ? { guard, lookup, store } : [];
    })
    .slice(0, 1);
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

function isInLastingList(project: Project, { lookup }: Registration): boolean {
  const list = objectOf(project.own, lookup.object);
  return list !== undefined && slotLasts(project, project.own, list);
}

function stakeOf(project: Project, registration: Registration): Evidence {
  const { guard, store } = registration;
  if (isInList(registration)) return [at(store.call, 'each caller adds an entry of its own')];
  const work = { range: [startOf(guard.region), startOf(store.call)] as const };
  const effects = effectsIn(project, project.own, guard.fn, work, isAwaited);
  return (
    doubledBy(
      project,
      effects.filter(({ isPost }) => !isPost),
    ) ?? possibleCostOf(project, effects)
  );
}

function shapeOf(project: Project, registration: Registration): Shape {
  const { guard, lookup } = registration;
  const callers = (): Origin[] => (guard.fn ? originsFor(project, guard.fn, undefined) : []);
  const isRegistry = (): boolean => (isInList(registration) ? isInLastingList : shareTable)(project, registration);
  return {
    finding: { messageId: 'race', node: guard.check.node, data: { slot: project.own.textOf(lookup.object) } },
    evidence: () =>
      weighed(project, stakeOf(project, registration), () =>
        isRegistry() && lasts(project, lookup.object) ? overlapAt(project, guard, callers()) : 'latent',
      ),
    isSound: () => !isRegistry() || areSerial(callers()),
  };
}

export function registryShapes(project: Project): Shape[] {
  const model = project.own;
  return model
    .nodes(T.VariableDeclarator)
    .filter(
      (declarator) =>
        (declarator.parent.kind !== 'const' ||
          SEARCHES.test(asMethodCall(declarator.init ?? declarator)?.method ?? '')) &&
        functionAround(declarator)?.async,
    )
    .flatMap(({ id }) => variableOf(model, id) ?? [])
    .flatMap((local) => registrationOf(model, local))
    .map((registration) => shapeOf(project, registration));
}
