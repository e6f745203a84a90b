import { runsOnce } from '../model/lifetimes.js';
import { type Node, startOf } from '../model/syntax.js';
import { loadsIn } from './loads.js';
import type { Project } from './project.js';
import { importersOf, targetOf } from './search.js';

const MOST_FILES = 60;

/** A file and those that import it, however indirectly, nearest first. */
export function filesAbove(project: Project, start: string): string[] {
  const paths = new Set([start]);
  for (const path of paths) {
    if (paths.size < MOST_FILES) for (const importer of importersOf(project, path)) paths.add(importer);
  }
  return [...paths];
}

/** Whether a file has loaded before a place at the top of another runs, because that one imports it on the way. */
export function hasLoadedBefore(project: Project, path: string, place: Node): boolean {
  const [above, home] = [filesAbove(project, path), project.modelOf(place)];
  const loaded = new Set([home]);
  for (const model of loaded) {
    for (const { kind, node, specifier } of loadsIn(model)) {
      const isEarly = kind === 'clause' || (kind === 'value' && (model !== home || startOf(node) < startOf(place)));
      const target = isEarly && runsOnce(model, node) ? targetOf(project, model, specifier) : undefined;
      if (target === path) return true;
      const next = target !== undefined && above.includes(target) ? project.modelAt(target) : undefined;
      if (next) loaded.add(next);
    }
  }
  return false;
}
