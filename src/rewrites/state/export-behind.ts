import type { Model } from '../../model/model.js';
import { importOf } from '../../model/modules.js';
import { type Node, startOf, unwrap } from '../../model/syntax.js';
import { type Exported, exportsOf } from '../../project/exports/own-exports.js';
import type { Place, Survey } from '../survey.js';

/** Places are compared by position, because one file may have been parsed twice. */
export const isAt = (model: Model, node: Node, place: Place): boolean =>
  place.model.path === model.path && startOf(place.node) === startOf(node);

/** The export that an imported name surely stands for, and its file. Nothing for a package's, or one that is renamed. */
export function exportBehind(
  survey: Survey,
  model: Model,
  reference: Node,
): { home: Model; offer: Exported } | undefined {
  const from = importOf(model, reference);
  if (!from) return undefined;
  const loaded = survey.filesLoadedAs(model, from.source);
  const isWhole = from.name === 'default' || from.name === '*';
  for (const home of [...loaded, ...(isWhole || loaded.length === 0 ? [] : survey.filesMentioning(from.name))]) {
    const offer = exportsOf(home).find(({ name }) => name === from.name || (isWhole && name === '*'));
    const uses = offer ? survey.usesOfExport(home, offer.name) : [];
    if (offer && uses.some((use) => isAt(model, unwrap(reference), use))) return { home, offer };
  }
  return undefined;
}
