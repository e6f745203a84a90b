import { variableNaming } from '../../findings/state/visibility.js';
import { isExportedValue } from '../../model/declarations.js';
import type { Model } from '../../model/model.js';
import type { Node } from '../../model/syntax.js';
import { mentionsOf, variableOf } from '../../model/variables.js';
import { exportsOf } from '../../project/exports/own-exports.js';
import { refuse } from '../rewrite.js';

/** The names by which a class is exported, in either module format. */
export function exportNamesOfClass(model: Model, owner: Node): string[] {
  const variable = variableNaming(model, owner);
  const offers = exportsOf(model).filter(
    ({ node }) => node === owner || (variable !== undefined && variableOf(model, node) === variable),
  );
  const isNested = [owner, ...(variable ? mentionsOf(model, variable) : [])].some(
    (use) => isExportedValue(model, use) && !offers.some(({ node }) => node === use),
  );
  return isNested
    ? refuse('its class is exported inside another object')
    : [...new Set(offers.map(({ name }) => name))];
}
