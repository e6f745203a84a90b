import { allWrites } from '../../model/accesses.js';
import { perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { exportNamesOf } from '../../model/modules.js';
import { keyOf, type Node, T, unwrap } from '../../model/syntax.js';
import { valueOf } from '../../model/variables.js';

/** An export of either format. `*` is a CommonJS module as a whole. */
export interface Exported {
  readonly name: string;
  /** The name of a live binding where it is declared, or the expression that is handed over. */
  readonly node: Node;
}

function inWholeModule(model: Model, whole: Node): Exported[] {
  const value = valueOf(model, whole);
  const listed = (value.type === T.ObjectExpression ? value.properties : []).flatMap((property) => {
    const name = keyOf(property);
    return name !== undefined && property.type === T.Property ? { name, node: unwrap(property.value) } : [];
  });
  return [{ name: '*', node: unwrap(whole) }, ...listed];
}

/** What a file exports of its own. What it only passes on with `export ... from` is not listed. */
export const exportsOf = perModel((model): readonly Exported[] => [
  ...model.scopes.scopes
    .filter(({ block }) => block.type === T.Program || block.type === T.TSModuleDeclaration)
    .flatMap(({ variables }) => variables)
    .flatMap((variable) =>
      exportNamesOf(model, variable).flatMap((name) =>
        variable.identifiers.slice(0, 1).map((node) => ({ name, node })),
      ),
    ),
  ...model.nodes(T.ExportDefaultDeclaration).map(({ declaration }) => ({ name: 'default', node: unwrap(declaration) })),
  ...model.nodes(T.TSExportAssignment).flatMap(({ expression }) => inWholeModule(model, expression)),
  ...allWrites(model).flatMap(({ slot, value }) => {
    if (value && slot.kind === 'exports') return inWholeModule(model, value);
    return value && slot.kind === 'property' && slot.parent?.kind === 'exports'
      ? { name: slot.name, node: unwrap(value) }
      : [];
  }),
]);
