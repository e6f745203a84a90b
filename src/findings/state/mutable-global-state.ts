import type { Project } from '../../project/project.js';
import { isTestFile } from '../../model/file-roles.js';
import type { Model } from '../../model/model.js';
import { isWithin, type Slot } from '../../model/slots.js';
import type { Finder } from '../finding.js';
import { findCachedRejection } from '../init/cached-rejection.js';
import { findBrokenDoubleCheck, findEarlyPublish, findRacyLazyInit } from '../init/races.js';
import { findMutatedObjects, type MutationFinding } from './mutated-objects.js';
import { findReassignedState } from './reassigned-state.js';
import { findSharedRequestState } from './shared-request-state.js';
import type { StateFinding } from './visibility.js';
import { findWrittenGlobals } from './written-globals.js';

/** Their faults are graver, and their repairs differ from ours. */
const GRAVER: readonly Finder[] = [
  findSharedRequestState,
  findRacyLazyInit,
  findBrokenDoubleCheck,
  findEarlyPublish,
  findCachedRejection,
];

const slotsWithGraverFaults = (model: Model, project: Project): Slot[] =>
  GRAVER.flatMap((find) => find(model, {}, project)).flatMap(({ slot }) => slot ?? []);

export const findMutableGlobalState: Finder<StateFinding | MutationFinding> = (model, switches, project) => {
  // Tests and mocks change shared state in order to set a scene.
  if (isTestFile(model)) return [];
  const found = [
    ...findReassignedState(model, switches),
    ...findMutatedObjects(model),
    ...findWrittenGlobals(model),
  ].filter(({ needs }) => needs === undefined || switches[needs]);
  const taken = found.length > 0 ? slotsWithGraverFaults(model, project) : [];
  return found.filter(({ slot }) => !taken.some((other) => isWithin(other, slot)));
};
