import { isTestFile } from '../../model/file-roles.js';
import { runsOnce } from '../../model/lifetimes.js';
import { mayRunAtLoad } from '../../model/load-time.js';
import { groupBy } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { requiredModule } from '../../model/modules.js';
import type { Slot } from '../../model/slots.js';
import { closest, functionAround, type Node, T, type TSESTree, userOf, wrapped } from '../../model/syntax.js';
import { conventionFor } from '../../project/roles.js';
import { type Edit, replace } from '../edits.js';
import { type Readers, shown, type Use } from '../survey.js';
import { needSurvey, refuse, type Rewrite, type RewriteContext } from '../rewrite.js';
import { type Access, throughCurrent } from './current.js';
import { refuseUseOfFirstValue } from './first-value.js';
import { currentInMarkup } from './markup.js';

export type Found = Pick<Readers, 'uses' | 'inMarkup'>;

/** The readers of an export under all its names. Refuses where some are out of reach. */
export function readersOf(context: RewriteContext, label: string, names: readonly string[]): Found {
  const { model } = context;
  const survey = needSurvey(context, `\`${label}\` is exported`);
  if (names.some((name) => survey.isPublished(model, name))) {
    refuse(`\`${label}\` is part of what its package publishes`);
  }
  if (names.some((name) => conventionFor(context.project, model, name))) refuse(`a framework reads \`${label}\``);
  const all = names.map((name) => survey.readersOf(model, name));
  const [standIn] = all.flatMap(({ standIns }) => standIns);
  if (standIn !== undefined) refuse(`${shown(standIn)} mocks, declares or replaces its module`);
  const uses = [...new Map(all.flatMap((readers) => readers.uses).map((use) => [use.node, use])).values()];
  return { uses, inMarkup: all.flatMap(({ inMarkup }) => inMarkup) };
}

/** Whether an expression is assigned to, updated or deleted. It need not be a slot: `require('./m').x = 1` counts. */
export function isWritten({ node }: Pick<Use, 'node'>): boolean {
  const [user, target] = [userOf(node), wrapped(node)];
  if (user.type === T.UnaryExpression) return user.operator === 'delete';
  if (user.type === T.Property) return user.value === target && user.parent.type === T.ObjectPattern;
  if (/^(?:Assignment(?:Expression|Pattern)|For(?:In|Of)Statement)$/.test(user.type)) {
    return 'left' in user && user.left === target;
  }
  return user.type === T.UpdateExpression || user.type === T.ArrayPattern || user.type === T.RestElement;
}

/** In a cycle, a reader can run before the module has. It got `undefined` then, and would now throw. */
function refuseReadInCycle({ model, survey }: RewriteContext, use: Use): void {
  const isInType = closest(use.node, ({ type }) => type === T.TSTypeQuery) !== undefined;
  const isEarly = !isInType && (use.copiedBy ? runsOnce(use.model, use.copiedBy) : mayRunAtLoad(use.model, use.node));
  if (isEarly && survey?.dependsOn(model, use.model)) {
    refuse(`${shown(use.model.path)} reads it while loading, in an import cycle`);
  }
}

/** `const { level } = require('./log')` at the top of a file is an import, and is meant to stay up to date. */
export function isImport(model: Model, property: TSESTree.Property): boolean {
  const declarator = property.parent.parent;
  const init = declarator.type === T.VariableDeclarator ? declarator.init : undefined;
  return (
    property.shorthand &&
    init?.type === T.CallExpression &&
    requiredModule(model, init) !== undefined &&
    runsOnce(model, init)
  );
}

/** A value that a module works out from the export while it loads stays as it is, however the export is offered. */
export function refuseCopyAtLoad(uses: readonly Use[], repair: string): void {
  const isKept = (at: Node): boolean =>
    at.type === T.VariableDeclarator || at.type === T.AssignmentExpression || at.type === T.PropertyDefinition;
  const copier = uses.find((use) => {
    const { model, node, copiedBy } = use;
    const taken = copiedBy && !isImport(model, copiedBy) ? copiedBy : node;
    const isValue = !closest(taken, ({ type }) => type === T.TSTypeQuery) && !isWritten(use);
    return isValue && runsOnce(model, taken) && closest(taken, isKept) && !functionAround(taken) && !isTestFile(model);
  });
  if (copier)
    refuse(`${shown(copier.model.path)} copies it at load, and with ${repair} that copy would still go stale`);
}

/** Any other destructuring, as in `{ level: original }`, takes a copy, and still does as `{ level: { current: level } }`. */
function keepCopy(model: Model, property: TSESTree.Property): Edit {
  const inner = `{ current: ${model.textOf(property.value)} }`;
  return replace(property.value, property.shorthand ? `${model.textOf(property.key)}: ${inner}` : inner);
}

function editsOf(use: Use, receiver: Access['receiver']): Edit[] {
  const { model, node, copiedBy } = use;
  if (copiedBy && !isImport(model, copiedBy)) return [keepCopy(model, copiedBy)];
  const isBare = node.type === T.Identifier && receiver === 'object';
  return throughCurrent(model, node, { receiver: isBare ? 'none' : receiver });
}

/** Adds `.current` to every reader in other files. */
export function updateReaders(
  context: RewriteContext,
  slot: Slot,
  { uses, inMarkup }: Found,
  receiver: Access['receiver'],
): Rewrite['elsewhere'] {
  for (const use of uses) refuseReadInCycle(context, use);
  refuseCopyAtLoad(uses, 'a holder');
  const untilNowCopies = uses.filter(({ model, copiedBy }) => copiedBy && isImport(model, copiedBy));
  refuseUseOfFirstValue(context, slot, untilNowCopies, uses.filter(isWritten));
  const edits = [
    ...uses.flatMap((use) => editsOf(use, receiver).map((edit) => ({ model: use.model, edit }))),
    ...inMarkup.flatMap(({ model, name }) => currentInMarkup(model, name).map((edit) => ({ model, edit }))),
  ];
  return [...groupBy(edits, ({ model }) => model)].map(([model, all]) => ({
    model,
    edits: [...new Map(all.map(({ edit }) => [edit.range.join(), edit])).values()],
  }));
}
