import type { Project } from '../../project/project.js';
import { type Evidence, judged } from '../evidence.js';
import type { Finding, Switches } from '../finding.js';

/** A finding that awaits its evidence. */
export interface Shape<Found extends Finding = Finding> {
  readonly finding: Found;
  readonly evidence: () => Evidence;
  /** Whether the project shows it to be no fault at all. It is asked last, and only of what would be reported. */
  readonly isSound?: () => boolean;
}

export const judgeAll = <Found extends Finding>(
  project: Project,
  switches: Switches,
  shapes: readonly Shape<Found>[],
): Found[] =>
  shapes.flatMap(({ finding, evidence, isSound }) =>
    judged(project, switches, finding, evidence).filter(() => !isSound?.()),
  );
