import { lifetimeOf } from '../../model/lifetimes.js';
import type { Route } from '../../model/routes.js';
import { rootOf, slotOf } from '../../model/slots.js';
import { endOf, type Node, startOf, T, userOf } from '../../model/syntax.js';
import { type Effect, effectsIn } from '../../project/effects.js';
import { slotLasts } from '../../project/lifetimes.js';
import { type Origin, repeats } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { isInLibrary } from '../../project/roles.js';
import { importersOf } from '../../project/search.js';
import { allOf, type Evidence, evidenceFrom } from '../evidence.js';
import { isFlagWrite, storesAttempt } from './attempts.js';
import { mentionsSlot } from './mentions.js';
import { overlapAmong, staysFilled } from './overlap.js';
import { relianceOn, relianceOnFlag, slotsPreparedBy } from './reliance.js';
import { isNewPromise, resultsOf } from './shapes.js';
import { at, doubledBy, effectsOn, failureIn, listFilledOn, mayCost, requestNotedOn } from './stakes.js';
import type { Verdict } from './verdicts.js';

/** A step that counts where the project has a witness, and a mere possibility where strangers call. */
export function weighed(
  project: Project,
  users: Evidence,
  shown: Evidence | undefined,
  effects: readonly Effect[],
): Evidence {
  if (users === 'latent') return users;
  if (shown)
    return allOf(
      () => users,
      () => shown,
    );
  return (users === 'open' || isInLibrary(project)) && mayCost(project, effects) ? 'open' : 'latent';
}

export function overlapOn(project: Project, { guard, write }: Route, origins: readonly Origin[]): Evidence {
  const canWarmUp = guard.check.kind !== 'expiry' && staysFilled(project, write.slot);
  return allOf(
    () => overlapAmong(project, origins, canWarmUp),
    () => [at(guard.check.node, 'a second caller gets here while the first is still waiting')],
  );
}

/** What a caller has in hand who is let through too soon. */
function useOfUnready(project: Project, route: Route, setUp: Node | undefined): Evidence {
  // A component's flags say what it shows.
  if (isFlagWrite(route.write) && lifetimeOf(project.own, route.write.slot) === 'component') return 'latent';
  if (isNewPromise(setUp)) return [at(setUp, 'it does not get this promise to wait for')];
  const [model, { guard, write }] = [project.own, route];
  const stored = write.value && slotOf(model, write.value);
  const result = resultsOf(model, guard).find((node) =>
    mentionsSlot(model, node, (slot) => slot === write.slot || slot === stored),
  );
  if (result && !isFlagWrite(write)) return [at(result, 'it is handed the value before that is ready')];
  return isFlagWrite(write)
    ? relianceOnFlag(project, guard)
    : relianceOn(project, guard, slotsPreparedBy(project, guard));
}

/** A table in memory is as a rule a cache of answers, however they are asked for. Only a handle in it is lost. */
const isInTable = ({ own }: Project, { guard, write }: Route): boolean =>
  write.slot.kind === 'entry' &&
  !isFlagWrite(write) &&
  userOf(guard.check.read).type !== T.AwaitExpression &&
  !storesAttempt(own, write);

/** What the project shows of a fault in the order of guard, yield point and store. */
export function evidenceOfRace(
  project: Project,
  route: Route,
  { fault, setUp, lock }: Verdict,
  origins: readonly Origin[],
): Evidence {
  const { guard } = route;
  if (fault === 'stuck' || fault === 'lockNotReleased') {
    const effects = effectsOn(project, route);
    if (
      rootOf(route.write.slot).variable &&
      !slotLasts(project, project.own, route.write.slot) &&
      importersOf(project, project.own.path).length > 0
    )
      return 'latent';
    return weighed(project, evidenceFrom(origins, repeats), failureIn(effects), effects);
  }
  if (fault === 'published' || fault === 'markedReady' || fault === 'inProgress' || fault === 'turnsAway') {
    return allOf(
      () => overlapOn(project, route, origins),
      () => useOfUnready(project, route, setUp),
    );
  }
  const rest = setUp ? effectsIn(project, project.own, guard.fn, { range: [startOf(setUp), endOf(setUp)] }) : [];
  const effects = [...effectsOn(project, route), ...rest];
  const doubled =
    doubledBy(project, isInTable(project, route) ? effects.filter(({ does }) => does === 'opens') : effects) ??
    listFilledOn(project, route) ??
    requestNotedOn(project, route, effects);
  // A flag with nothing built behind it may only note an end.
  const isBuilding =
    !isFlagWrite(route.write) ||
    slotsPreparedBy(project, guard).length > 0 ||
    effects.some(({ does }) => does === 'makes');
  if (!doubled && !(isBuilding && mayCost(project, effects))) return 'latent';
  // The items of one collection have keys of their own, unless the work shows that it is meant to be shared.
  const isByItem = route.write.slot.kind === 'entry' && !effects.some(({ does }) => does === 'opens');
  const callers = origins.filter(({ kind }) => !isByItem || !['each', 'list', 'loop'].includes(kind));
  // Whoever takes a lock expects callers to overlap.
  return weighed(
    project,
    lock
      ? evidenceFrom(origins, (origin) => !origin.isSerial && origin.kind !== 'load' && origin.kind !== 'start')
      : overlapOn(project, route, callers),
    doubled,
    effects,
  );
}
