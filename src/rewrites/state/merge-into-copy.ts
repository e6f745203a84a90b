import { readsOf } from '../../model/accesses.js';
import { isExported } from '../../model/declarations.js';
import type { MutationFinding } from '../../findings/state/mutated-objects.js';
import { exportNamesOf } from '../../model/modules.js';
import { allMutations } from '../../model/mutations.js';
import { sharedObjectOf } from '../../model/shared-objects.js';
import type { Slot } from '../../model/slots.js';
import { closest, type Node, T, unwrap, userOf } from '../../model/syntax.js';
import { insertBefore } from '../edits.js';
import { wordsInMarkup } from '../names.js';
import { needProject, refuse, type Rewrite, type RewriteContext } from '../rewrite.js';

const isInType = (node: Node): boolean =>
  closest(node, ({ type }) => type === T.TSTypeQuery || type === T.ExportSpecifier) !== undefined;

function refuseOutsideReaders(context: RewriteContext, { variable, name }: Slot): void {
  const { model } = context;
  if (!variable) refuse(`other files may read \`${name}\` after the merge`);
  if (wordsInMarkup(model).has(name)) refuse(`the markup may read \`${name}\` after the merge`);
  if (!isExported(model, variable)) return;
  const project = needProject(context, `\`${name}\` is exported`);
  for (const exported of exportNamesOf(model, variable)) {
    if (project.isPublished(model, exported)) refuse(`users of the package may read \`${name}\` after the merge`);
    if (!project.usesOfExport(model, exported).every(({ node }) => isInType(node))) {
      refuse(`an importer may read \`${name}\` after the merge`);
    }
  }
}

/** `merge(defaults, given)` becomes `merge({}, defaults, given)`, wherever the file merges into these defaults. */
export function mergeIntoCopy({ messageId, mutation, slot, data }: MutationFinding, context: RewriteContext): Rewrite {
  const { model } = context;
  if (messageId !== 'mergedDefaults') refuse('how much of it to copy is a choice for its author');
  if (mutation.how !== 'merge') refuse('the merge function may take only one source');
  const literal = sharedObjectOf(model, mutation.object)?.literal;
  if (literal?.type !== T.ObjectExpression) refuse(`\`${data.slot}\` is not a plain object of this file`);
  if (literal.properties.some((part) => part.type === T.Property && part.kind !== 'init')) {
    refuse(`a copy of \`${data.slot}\` would lose its accessors`);
  }

  const merges = allMutations(model).filter(
    ({ how, object, node }) =>
      how === 'merge' &&
      sharedObjectOf(model, object)?.literal === literal &&
      userOf(node).type !== T.ExpressionStatement,
  );
  const targets = new Set(merges.map(({ object }) => unwrap(object)));
  if (!readsOf(model, slot).every((read) => targets.has(read) || isInType(read))) {
    refuse(`other code reads \`${data.slot}\` and may rely on the merge`);
  }
  refuseOutsideReaders(context, slot);
  const isParenthesised = ({ object, node }: (typeof merges)[number]): boolean =>
    /\(\s*\(\s*$|,\s*\(\s*$/.test(model.text.slice(node.range[0], object.range[0]));
  if (merges.some((merge) => isParenthesised(merge) || ('typeArguments' in merge.node && merge.node.typeArguments))) {
    refuse('the call has casts or type arguments that a further argument would upset');
  }
  return {
    summary: `Merge into a new object, so that \`${data.slot}\` no longer keeps earlier calls' values.`,
    edits: merges.map(({ object }) => insertBefore(object, '{}, ')),
  };
}
