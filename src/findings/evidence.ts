import type { Origin } from '../project/origins.js';
import type { Project } from '../project/project.js';
import { isAside } from '../project/roles.js';
import { hasUnseenUsers } from '../project/search.js';
import { placeOf, type Step } from '../project/witness.js';
import type { Finding, Switches } from './finding.js';

/**
 * What the project shows of a shape.
 * - A witness: a way for the harm to happen. The fault is manifest.
 * - `open`: it has no users here, so strangers may use it in any way.
 * - `latent`: it has users, and no way for the harm to happen.
 */
export type Evidence = readonly Step[] | 'open' | 'latent';

const MOST_STEPS = 7;

/** The first origin that passes `test`, as a witness. It is open if only strangers pass. */
export function evidenceFrom(origins: Iterable<Origin>, test: (origin: Origin) => boolean): Evidence {
  let isOpen = false;
  for (const origin of origins) {
    if (!test(origin)) continue;
    if (origin.kind !== 'open') return origin.steps;
    isOpen = true;
  }
  return isOpen ? 'open' : 'latent';
}

/** A long witness keeps its start and its end. */
const shortened = (steps: readonly Step[]): readonly Step[] =>
  steps.length > MOST_STEPS ? [...steps.slice(0, 3), ...steps.slice(3 - MOST_STEPS)] : steps;

/**
 * A finding as its evidence lets it be reported, or nothing. Its message gets `why`: a sentence that says where the harm
 * starts, with a space in front, or nothing. `ask` is not called for a test, an example or a build script.
 */
export function judged<Found extends Finding>(
  project: Project,
  { includeLatent }: Switches,
  finding: Found,
  ask: () => Evidence,
): Found[] {
  const asked = isAside(project, project.own) ? 'latent' : ask();
  const evidence = asked === 'open' && hasUnseenUsers(project) ? 'latent' : asked;
  if (evidence === 'latent' && !includeLatent) return [];
  const [first] = typeof evidence === 'string' ? [] : evidence;
  if (typeof evidence === 'string' || !first) return [{ ...finding, data: { ...finding.data, why: '' } }];
  const why = ` ${first.says.charAt(0).toUpperCase()}${first.says.slice(1)} (${placeOf(project, first)}).`;
  return [{ ...finding, witness: shortened(evidence), data: { ...finding.data, why } }];
}

/** Evidence that needs all of its parts, each asked only if those before it hold. It is as weak as the weakest. */
export function allOf(...parts: (() => Evidence)[]): Evidence {
  const witness: Step[] = [];
  let isOpen = false;
  for (const part of parts) {
    const evidence = part();
    if (evidence === 'latent') return evidence;
    if (evidence === 'open') isOpen = true;
    else witness.push(...evidence);
  }
  return isOpen ? 'open' : witness;
}
