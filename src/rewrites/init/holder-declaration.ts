import { referencesOf } from '../../model/accesses.js';
import { declarationOf } from '../../model/declarations.js';
import { isDecorated } from '../../model/decorators.js';
import { isTypeScript, type Model, spansInside } from '../../model/model.js';
import type { Route } from '../../model/routes.js';
import { objectOf } from '../../model/slots.js';
import { baseOf, endOf, startOf, statementsIn, T, type TSESTree } from '../../model/syntax.js';
import { between, type Edit, insertAt, replace } from '../edits.js';
import { codeEnd } from '../layout.js';
import { refuse } from '../rewrite.js';
import { checkNotUsedAbove } from './hazards.js';

export type Declaration = TSESTree.VariableDeclaration | TSESTree.PropertyDefinition;

/** The declaration of a slot, if a holder can take its place. */
export function declarationFor(model: Model, { write: { slot } }: Route): Declaration {
  const node = declarationOf(model, slot);
  if (
    node?.type === T.VariableDeclarator &&
    node.id.type === T.Identifier &&
    node.parent.declarations.length === 1 &&
    statementsIn(node.parent.parent) &&
    !node.parent.declare
  ) {
    if (node.parent.kind === 'var') checkNotUsedAbove(model, node.parent, slot);
    return node.parent;
  }
  if (node?.type !== T.PropertyDefinition || !node.static || node.declare || isDecorated(node))
    refuse('it is not a variable or a static field with a declaration of its own');
  const runsEarlier = node.parent.body.some(
    (member) =>
      startOf(member) < startOf(node) &&
      (member.type === T.StaticBlock ||
        (member.type === T.PropertyDefinition && member.static && model.nodes(T.CallExpression, member).length > 0)),
  );
  const subclassed = [...model.nodes(T.ClassDeclaration), ...model.nodes(T.ClassExpression)].some(
    ({ superClass }) => superClass && objectOf(model, superClass) === slot.parent,
  );
  const isByThis = referencesOf(model, slot).some((reference) => baseOf(reference).type === T.ThisExpression);
  if (runsEarlier) refuse('a static initialiser above it may use it');
  if (isByThis && subclassed) refuse('each subclass has an instance of its own');
  return node;
}

export function declare(model: Model, declaration: Declaration, holder: string): Edit[] {
  const end = codeEnd(model, declaration) - (model.text[codeEnd(model, declaration) - 1] === ';' ? 1 : 0);
  if (spansInside(model.comments, between(startOf(declaration), end)).length > 0)
    refuse('there is a comment inside its declaration');
  if (declaration.type === T.VariableDeclaration) {
    const { id } = declaration.declarations[0];
    return [
      replace(between(startOf(declaration), end), `const ${id.type === T.Identifier ? id.name : ''} = ${holder}`),
    ];
  }
  const modifier =
    isTypeScript(model) && !declaration.readonly ? [insertAt(startOf(declaration.key), 'readonly ')] : [];
  return [...modifier, replace(between(endOf(declaration.key), end), ` = ${holder}`)];
}
