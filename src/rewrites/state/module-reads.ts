import { groupBy } from '../../model/memo.js';
import { type Model, spansInside } from '../../model/model.js';
import { requiredModule } from '../../model/modules.js';
import { callOf, endOf, keyOf, type Node, startOf, T, type TSESTree } from '../../model/syntax.js';
import { isReassigned, variableOf } from '../../model/variables.js';
import { stemOf } from '../../project/files.js';
import { between, type Edit, remove, replace } from '../edits.js';
import { linesAfter } from '../layout.js';
import { unusedName } from '../names.js';
import { replaceReference } from '../references.js';
import { refuse, type Rewrite } from '../rewrite.js';
import { styleOf } from '../style.js';
import { shown, type Use } from '../survey.js';
import { isImport } from './readers.js';

const isNamedOnce = (model: Model, name: string): boolean =>
  model.scopes.scopes.filter(({ set }) => set.has(name)).length === 1;

/** A variable that already holds the whole module, from the statement of `declarator` or the next one on. */
function moduleVariable(model: Model, { parent }: TSESTree.VariableDeclarator, source: string): string | undefined {
  const next = model.statements[model.statements.indexOf(parent) + 1] ?? parent;
  const found = model.nodes(T.VariableDeclarator, between(0, endOf(next))).find(({ id, init, parent: statement }) => {
    const variable = variableOf(model, id);
    const isFixed = variable !== undefined && !isReassigned(variable) && isNamedOnce(model, variable.name);
    return (
      isFixed &&
      init?.type === T.CallExpression &&
      requiredModule(model, init) === source &&
      model.statements.includes(statement)
    );
  });
  return found && model.textOf(found.id);
}

function withoutProperty({ properties }: TSESTree.ObjectPattern, property: Node): Edit {
  const index = properties.findIndex((other) => other === property);
  const [previous, next] = [properties[index - 1], properties[index + 1]];
  return remove(
    next ? between(startOf(property), startOf(next)) : between(endOf(previous ?? property), endOf(property)),
  );
}

/** Takes one name out of `const { a, b } = require('./m')`, and gives the variable that then holds the module. */
function holdModule(model: Model, property: TSESTree.Property): { holder: string; edits: Edit[] } {
  const [pattern, declarator] = [property.parent, property.parent.parent];
  const init = declarator.type === T.VariableDeclarator ? declarator.init : undefined;
  const source = init && requiredModule(model, init);
  if (
    declarator.type !== T.VariableDeclarator ||
    pattern.type !== T.ObjectPattern ||
    !init ||
    typeof source !== 'string' ||
    pattern.typeAnnotation ||
    declarator.parent.declarations.length > 1 ||
    !model.statements.includes(declarator.parent) ||
    spansInside(model.comments, pattern).length > 0
  ) {
    refuse(`${shown(model.path)} takes it apart from its module in a way that cannot be undone`);
  }
  const stem = stemOf(source).replace(/[^\w$]+(.?)/g, (_, letter: string) => letter.toUpperCase());
  const fresh = unusedName(model, /^[a-z]/i.test(stem) ? `${stem}Module` : 'loaded', new Set());
  // The replacement spans the pattern, so that a second rewrite of it waits for the next pass.
  if (pattern.properties.length === 1) return { holder: fresh, edits: [replace(pattern, fresh)] };
  const known = moduleVariable(model, declarator, source);
  const [start, end] = withoutProperty(pattern, property).range;
  const rest = replace(pattern, model.text.slice(startOf(pattern), start) + model.text.slice(end, endOf(pattern)));
  const line = `${declarator.parent.kind} ${fresh} = ${model.textOf(init)}${styleOf(model).semi}`;
  return {
    holder: known ?? fresh,
    edits: [rest, ...(known === undefined ? [linesAfter(model, declarator.parent, [line])] : [])],
  };
}

/** Makes files that took an export out of its module at load read it from the module each time. */
export function readThroughModule(uses: readonly Use[], ignoresThis: boolean): Rewrite['elsewhere'] {
  const imported = uses.filter(({ model, copiedBy }) => copiedBy && isImport(model, copiedBy));
  return [...groupBy(imported, ({ model }) => model)].map(([model, all]) => {
    const [property, another] = new Set(all.map(({ copiedBy }) => copiedBy));
    if (!property || another) refuse(`${shown(model.path)} imports it twice`);
    if (all.some(({ node }) => node.type !== T.Identifier || (callOf(node) && !ignoresThis))) {
      refuse(`a call or tag in ${shown(model.path)} would change its meaning`);
    }
    const { holder, edits } = holdModule(model, property);
    const key = keyOf(property) ?? '';
    return { model, edits: [...edits, ...all.map(({ node }) => replaceReference(model, node, `${holder}.${key}`))] };
  });
}
