import { type Origin, repeats } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { isInLibrary } from '../../project/roles.js';
import { importersOf } from '../../project/search.js';
import type { Step } from '../../project/witness.js';
import { type Evidence, judged } from '../evidence.js';
import type { Finding, Switches } from '../finding.js';

/** A shape, with the question that decides whether it is reported. */
export interface Suspect<Found extends Finding = Finding> {
  readonly finding: Found;
  readonly ask: () => Evidence;
  /** The switch that reports it without evidence, where that is not `includeLatent`. No switch stands in for a `witness`. */
  readonly needs?: 'includePrivate' | 'includeDeliberate' | 'witness';
}

/** An application's file that is imported has no strangers: what seems open there is unused, or has lost its trail. */
const hasStrangers = (project: Project): boolean =>
  isInLibrary(project) || importersOf(project, project.own.path).length === 0;

export const reportable = <Found extends Finding>(
  project: Project,
  switches: Switches,
  suspects: readonly Suspect<Found>[],
): Found[] =>
  suspects.flatMap(({ finding, ask, needs }) =>
    judged(project, { includeLatent: switches[needs ?? 'includeLatent'] }, finding, () => {
      const evidence = ask();
      return evidence === 'open' && !hasStrangers(project) ? 'latent' : evidence;
    }),
  );

export const endingAt = (evidence: Evidence, last: Step): Evidence =>
  typeof evidence === 'string'
    ? evidence
    : [...evidence.filter(({ node }, at) => at === 0 || node !== last.node), last];

/** That a place runs more than once: something repeats it, or two things each run it once. */
export function evidenceOfRepeat(origins: Iterable<Origin>, last: Step): Evidence {
  let [isOpen, first]: [boolean, Step | undefined] = [false, undefined];
  for (const origin of origins) {
    if (origin.isOnce || origin.kind === 'exit') continue;
    if (origin.kind === 'open') isOpen = true;
    else if (repeats(origin) || (first && first.node !== origin.steps[0]?.node)) return endingAt(origin.steps, last);
    else [first] = origin.steps;
  }
  return isOpen ? 'open' : 'latent';
}
