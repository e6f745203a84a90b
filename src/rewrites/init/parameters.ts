import { isTypeScript, type Model } from '../../model/model.js';
import { isFunction, keyOf, type Node, statementAround, T, type TSESTree } from '../../model/syntax.js';
import type { Variable } from '../../model/variables.js';
import { refuse, type RewriteContext } from '../rewrite.js';
import { quoted, styleOf } from '../style.js';
import { isChecked, jsDocOf } from './types.js';

const annotationOn = (node: Node | undefined): TSESTree.TypeNode | undefined =>
  node && 'typeAnnotation' in node && node.typeAnnotation?.type === T.TSTypeAnnotation
    ? node.typeAnnotation.typeAnnotation
    : undefined;

const asOperand = (model: Model, type: TSESTree.TypeNode): string =>
  /^TS(?:TypeReference|TypeLiteral|ArrayType|\w+Keyword)$/.test(type.type)
    ? model.textOf(type)
    : `(${model.textOf(type)})`;

/** The type that a parameter has inside its function. */
function typeOf(model: Model, name: TSESTree.Identifier): string | undefined {
  const { parent } = name;
  const fallback = parent.type === T.AssignmentPattern ? parent : undefined;
  const own = annotationOn(name) ?? (parent.type === T.RestElement ? annotationOn(parent) : undefined);
  if (own)
    return name.optional
      ? `${asOperand(model, own)} | undefined`
      : fallback && /\bundefined\b/.test(model.textOf(own))
        ? undefined
        : model.textOf(own);
  const property = (fallback ?? name).parent;
  const [whole, key] = property.type === T.Property ? [annotationOn(property.parent), keyOf(property)] : [];
  if (whole && key !== undefined) {
    const type = `${asOperand(model, whole)}[${quoted(styleOf(model), key)}]`;
    return fallback ? `Exclude<${type}, undefined>` : type;
  }
  const literal =
    fallback?.right.type === T.Literal && property.type !== T.Property ? typeof fallback.right.value : undefined;
  return literal === 'object' ? undefined : literal;
}

/** The type that a JSDoc `@param` gives a parameter that must be passed. */
function jsDocTypeOf(model: Model, { parent, name }: TSESTree.Identifier): string | undefined {
  const home = isFunction(parent)
    ? parent.parent.type === T.MethodDefinition
      ? parent.parent
      : statementAround(parent)
    : undefined;
  const comment = home && jsDocOf(model, home);
  const tags = comment ? [...model.textOf(comment).matchAll(/@param\s+\{(.*)\}\s+([\w$]+)/g)] : [];
  return tags.find((tag) => tag[2] === name)?.[1];
}

/** A getter's parameter as a parameter of the function that builds its value. */
export function declareParameter(context: RewriteContext, { name, identifiers: [identifier] }: Variable): string {
  const { model } = context;
  if (!isChecked(context) || !identifier) return name;
  const type =
    (isTypeScript(model) ? typeOf : jsDocTypeOf)(model, identifier) ??
    refuse(`the type of \`${name}\` is not written out`);
  return isTypeScript(model) ? `${name}: ${type}` : `/** @type {${type}} */ ${name}`;
}
