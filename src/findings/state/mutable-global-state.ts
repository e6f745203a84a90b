import { isTestFile } from '../../model/file-roles.js';
import { guardsOf } from '../../model/guards.js';
import { groupBy } from '../../model/memo.js';
import { isWithin } from '../../model/slots.js';
import type { Finder } from '../finding.js';
import { findCachedRejection } from '../init/cached-rejection.js';
import { findBrokenDoubleCheck, findEarlyPublish, findRacyLazyInit } from '../init/races.js';
import { findMergedRequests } from './merged-requests.js';
import { findMutatedObjects, type MutationFinding } from './mutated-objects.js';
import { findPrivateState } from './private-state.js';
import { findReassignedState } from './reassigned-state.js';
import { findSharedRequestState } from './shared-request-state.js';
import { reportable } from './suspect.js';
import type { StateFinding } from './visibility.js';
import { findWrittenGlobals } from './written-globals.js';

/** They need a guard on the slot. */
const INITIALISATION: readonly Finder[] = [
  findRacyLazyInit,
  findBrokenDoubleCheck,
  findEarlyPublish,
  findCachedRejection,
];

export const findMutableGlobalState: Finder<StateFinding | MutationFinding> = (model, switches, project) => {
  // Tests and mocks change shared state in order to set a scene.
  if (isTestFile(model)) return [];
  const found = reportable<StateFinding | MutationFinding>(project, switches, [
    ...findPrivateState(model, project),
    ...findReassignedState(model, switches, project),
    ...findMergedRequests(model, project),
    ...findMutatedObjects(model, project),
    ...findWrittenGlobals(model, project),
  ]);
  if (found.length === 0) return [];
  // The faults of these rules are graver, and their repairs differ from ours.
  const isGuarded = found.some(({ slot }) => guardsOf(model, slot).length > 0);
  const taken = [findSharedRequestState, ...(isGuarded ? INITIALISATION : [])]
    .flatMap((find) => find(model, { includeLatent: switches.includeLatent }, project))
    .flatMap(({ slot }) => slot ?? []);
  const left = found.filter(({ slot }) => !taken.some((other) => isWithin(other, slot)));
  return [...groupBy(left, ({ slot }) => slot).values()].flatMap((group) => group.slice(0, 1));
};
