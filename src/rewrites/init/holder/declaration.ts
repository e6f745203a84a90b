import { referencesOf } from '../../../model/accesses.js';
import { declarationOf, isPrivate } from '../../../model/declarations.js';
import { isDecorated } from '../../../model/decorators.js';
import { isTypeScript, type Model, spansInside } from '../../../model/model.js';
import type { Route } from '../../../model/routes.js';
import { baseOf, endOf, startOf, statementsIn, T, type TSESTree } from '../../../model/syntax.js';
import { between, type Edit, insertAt, remove, replace } from '../../edits.js';
import { codeEnd, removeStatement } from '../../layout.js';
import { refuse, type RewriteContext } from '../../rewrite.js';
import { checkNotUsedEarlier } from '../safety/hazards.js';
import { isExtended, isSeenByStrangers } from '../safety/objects.js';
import { jsDocOf } from '../types.js';

export type Declaration = TSESTree.VariableDeclaration | TSESTree.PropertyDefinition;

/** The declaration of a slot, if a holder can take its place. */
export function declarationFor(context: RewriteContext, route: Route): Declaration {
  const { model } = context;
  const { slot } = route.write;
  const node = declarationOf(model, slot);
  if (
    node?.type === T.VariableDeclarator &&
    node.id.type === T.Identifier &&
    node.parent.declarations.length === 1 &&
    statementsIn(node.parent.parent) &&
    !node.parent.declare
  ) {
    if (node.parent.kind === 'var') checkNotUsedEarlier(context, node.parent, route);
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
  const isByThis = referencesOf(model, slot).some((reference) => baseOf(reference).type === T.ThisExpression);
  if (!isPrivate(model, slot) && isSeenByStrangers(context, node.parent.parent))
    refuse('it is public, and code out of sight may read it');
  if (runsEarlier) refuse('a static initialiser above it may use it');
  if (isByThis && isExtended(context, node.parent.parent)) refuse('each subclass has an instance of its own');
  return node;
}

/** A JSDoc `@type` describes the value, and the holder gets its type from what it builds. */
function withoutJsDocType(model: Model, declaration: Declaration): Edit[] {
  const comment = isTypeScript(model) ? undefined : jsDocOf(model, declaration);
  const text = comment ? model.textOf(comment) : '';
  if (!comment || !/@type\b/.test(text)) return [];
  const tag = /(?:\r?\n[ \t]*\*)?[ \t]*@type[ \t]*\{.*\}/.exec(text) ?? refuse('its JSDoc type spans several lines');
  if (/^[\s/*]*$/.test(text.replace(tag[0], ''))) return [removeStatement(model, comment)];
  return [remove(between(startOf(comment) + tag.index, startOf(comment) + tag.index + tag[0].length))];
}

/** `holderAfter` gives the holder's text, for what stands before it on its line. */
export function declare(model: Model, declaration: Declaration, holderAfter: (lead: string) => string): Edit[] {
  const end = codeEnd(model, declaration) - (model.text[codeEnd(model, declaration) - 1] === ';' ? 1 : 0);
  if (spansInside(model.comments, between(startOf(declaration), end)).length > 0)
    refuse('there is a comment inside its declaration');
  const untyped = withoutJsDocType(model, declaration);
  if (declaration.type === T.VariableDeclaration) {
    const { id } = declaration.declarations[0];
    const lead = `const ${id.type === T.Identifier ? id.name : ''} = `;
    return [...untyped, replace(between(startOf(declaration), end), lead + holderAfter(lead))];
  }
  const modifier = isTypeScript(model) && !declaration.readonly ? 'readonly ' : '';
  const holder = holderAfter(`${modifier}${model.text.slice(startOf(declaration), endOf(declaration.key))} = `);
  return [
    ...untyped,
    insertAt(startOf(declaration.key), modifier),
    replace(between(endOf(declaration.key), end), ` = ${holder}`),
  ];
}
