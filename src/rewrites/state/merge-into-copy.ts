import { readsOf } from '../../model/accesses.js';
import { isExported } from '../../model/declarations.js';
import type { MutationFinding } from '../../findings/state/mutated-objects.js';
import { runsOnlyAtLoad } from '../../model/load-time.js';
import type { Model } from '../../model/model.js';
import { exportNamesOf, importOf } from '../../model/modules.js';
import { allMutations, isInSetter } from '../../model/mutations.js';
import { sharedObjectOf } from '../../model/shared-objects.js';
import { type Slot, slotOf, variableSlot } from '../../model/slots.js';
import { closest, type Node, startOf, T, unwrap, userOf } from '../../model/syntax.js';
import { initOf, isReassigned, variableOf } from '../../model/variables.js';
import { insertBefore } from '../edits.js';
import { wordsInMarkup } from '../../model/markup-words.js';
import type { Place } from '../survey.js';
import { needSurvey, refuse, type Rewrite, type RewriteContext } from '../rewrite.js';

const isInType = (node: Node): boolean =>
  closest(node, ({ type }) => type === T.TSTypeQuery || type === T.ExportSpecifier) !== undefined;

/** Where defaults are written out, which for an import is another file. */
interface Home {
  readonly model: Model;
  readonly slot: Slot;
  readonly literal: Node | undefined;
}

const isAt = (model: Model, node: Node, place: Place): boolean =>
  place.model.path === model.path && startOf(place.node) === startOf(node);

function homeOfImport(context: RewriteContext, use: Node, label: string): Home | undefined {
  const name = importOf(context.model, use)?.name;
  if (name === undefined || name === 'default' || name === '*') return undefined;
  const survey = needSurvey(context, `\`${label}\` is imported`);
  for (const model of survey.filesMentioning(name)) {
    const variable = model
      .nodes(T.VariableDeclarator)
      .flatMap(({ id }) => variableOf(model, id) ?? [])
      .find((declared) => exportNamesOf(model, declared).includes(name));
    if (!variable || isReassigned(variable)) continue;
    if (!survey.usesOfExport(model, name).some((place) => isAt(context.model, use, place))) continue;
    const init = initOf(variable);
    return { model, slot: variableSlot(model, variable), literal: init && unwrap(init) };
  }
  return undefined;
}

function refuseOutsideReaders(context: RewriteContext, { model, slot }: Home, targets: readonly Node[]): void {
  const { variable, name } = slot;
  if (!variable) refuse(`other files may read \`${name}\` after the merge`);
  if (wordsInMarkup(model).has(name)) refuse(`the markup may read \`${name}\` after the merge`);
  if (!isExported(model, variable)) return;
  const survey = needSurvey(context, `\`${name}\` is exported`);
  const isHarmless = (place: Place): boolean =>
    isInType(place.node) || targets.some((target) => isAt(context.model, target, place));
  for (const exported of exportNamesOf(model, variable)) {
    if (survey.isPublished(model, exported)) refuse(`users of the package may read \`${name}\` after the merge`);
    if (!survey.usesOfExport(model, exported).every(isHarmless)) {
      refuse(`an importer may read \`${name}\` after the merge`);
    }
  }
}

/** `merge(defaults, given)` becomes `merge({}, defaults, given)`, wherever the file merges into these defaults. */
export function mergeIntoCopy({ messageId, mutation, slot, data }: MutationFinding, context: RewriteContext): Rewrite {
  const { model } = context;
  if (messageId !== 'mergedDefaults') refuse('how much of it to copy is a choice for its author');
  if (mutation.how !== 'merge') refuse('the merge function may take only one source');
  const own = sharedObjectOf(model, mutation.object)?.literal;
  const home = own ? { model, slot, literal: own } : homeOfImport(context, unwrap(mutation.object), data.slot);
  const literal = home?.literal;
  if (!home || literal?.type !== T.ObjectExpression) refuse(`\`${data.slot}\` is not a plain object in sight`);
  if (literal.properties.some((part) => part.type === T.Property && part.kind !== 'init')) {
    refuse(`a copy of \`${data.slot}\` would lose its accessors`);
  }

  const isDefaults = (object: Node): boolean =>
    own ? sharedObjectOf(model, object)?.literal === own : slotOf(model, object) === slotOf(model, mutation.object);
  const merges = allMutations(model).filter(
    ({ how, object, node }) => how === 'merge' && isDefaults(object) && userOf(node).type !== T.ExpressionStatement,
  );
  const targets = merges.map(({ object }) => unwrap(object));
  if (
    ![...readsOf(model, slot), ...readsOf(home.model, home.slot)].every(
      (read) => targets.includes(read) || isInType(read),
    )
  ) {
    refuse(`other code reads \`${data.slot}\` and may rely on the merge`);
  }
  if (merges.some(({ node }) => isInSetter(model, node) || runsOnlyAtLoad(model, node))) {
    refuse(`one merge into \`${data.slot}\` is meant to last, and the others may rely on it`);
  }
  refuseOutsideReaders(context, home, targets);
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
