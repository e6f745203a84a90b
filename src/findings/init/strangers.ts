import { join } from 'node:path';
import { librariesOf } from '../../libraries/lookup.js';
import { asJson } from '../../project/json.js';
import { remembered } from '../../project/memo.js';
import type { Package } from '../../project/packages.js';
import type { Project } from '../../project/project.js';
import { isAsidePath, isInLibrary, isLibrary } from '../../project/roles.js';
import { importersOf } from '../../project/search.js';
import { allOf, type Evidence } from '../evidence.js';

// When a cost that is only possible counts. In an application, an export with no users may be dead or have lost its trail.

export const isNew = (project: Project): boolean => importersOf(project, project.own.path).length === 0;

const isApplication = ({ manifest }: Package): boolean =>
  (!isLibrary(manifest) || 'bin' in manifest || 'start' in asJson(manifest.scripts)) &&
  ('electron' in asJson(manifest.devDependencies) ||
    Object.keys(asJson(manifest.dependencies))
      .flatMap(librariesOf)
      .some(({ servesVisitors }) => servesVisitors));

/** An application that is split into packages has its users in the same repository, whatever each manifest offers. */
const isOfApplication = remembered(false, (project: Project, own: Package | undefined): boolean => {
  const { codebase } = project;
  if (!codebase || !own) return false;
  const takesIt = (other: Package): boolean =>
    other === own || Object.keys(asJson(other.manifest.dependencies)).some((name) => name === own.manifest.name);
  return [...new Set([...codebase.files.paths].flatMap((path) => codebase.packages.of(path) ?? []))].some(
    (other) => takesIt(other) && isApplication(other) && !isAsidePath(project, join(other.folder, 'index.js')),
  );
});

/** Whether the file's users are chiefly strangers, for whom a cost need only be possible. */
export const isForStrangers = (project: Project): boolean =>
  isInLibrary(project) ? !isOfApplication(project, project.codebase?.packages.of(project.own.path)) : isNew(project);

/** Puts together what is at stake and who calls. A stake that is `open` is a mere possibility. */
export function weighed(project: Project, stake: Evidence, callers: () => Evidence): Evidence {
  if (stake !== 'open') return stake === 'latent' ? stake : allOf(callers, () => stake);
  const shown = isForStrangers(project) ? callers() : 'latent';
  return shown === 'open' || (shown !== 'latent' && isInLibrary(project)) ? 'open' : 'latent';
}
