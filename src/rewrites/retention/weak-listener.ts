import type { StrongListenerRef } from '../../findings/retention/strong-listener-ref.js';
import { isLeftOn } from '../../findings/retention/subscriptions.js';
import { referencesOf } from '../../model/accesses.js';
import { groupBy } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { rootOf, type Slot } from '../../model/slots.js';
import { isClass, methodCallOn, statementAround, T, userOf } from '../../model/syntax.js';
import { isEmptyValue } from '../../model/values.js';
import type { Project } from '../../project/project.js';
import type { Edit } from '../edits.js';
import { linesBefore } from '../layout.js';
import type { Place } from '../survey.js';
import { refuse, type Rewriter } from '../rewrite.js';
import { adopt } from './adopt.js';
import { ListenerOwners } from './listener-owners.js';
import { collectionIn, toWeakListeners } from './weak-collection.js';
import { toWeakHolder } from './weak-slot.js';

/** What a slot belongs to, as the start of a name: its class, its object or else its file. */
function stemOf(model: Model, slot: Slot): string {
  const { owner, variable } = rootOf(slot);
  const file = /([^\\/.]+)[^\\/]*$/.exec(model.path)?.[1];
  const name = (isClass(owner) ? owner.id?.name : slot.parent && variable?.name) ?? file ?? '';
  const words = name.match(/[A-Za-z][A-Za-z\d]*/g) ?? ['kept'];
  return words
    .map((word, index) => word.replace(/^./, (letter) => (index > 0 ? letter.toUpperCase() : letter.toLowerCase())))
    .join('');
}

/** A subscription with no removal looks like a leak from its own file, to a reader and to the rule. */
function noteAt(project: Project, { model, node }: Place): { model: Model; edits: Edit[] }[] {
  if (!isLeftOn(project, userOf(node))) return [];
  return [{ model, edits: [linesBefore(model, statementAround(node), ['// Held weakly, so it needs no removal.'])] }];
}

export const rewriteStrongListenerRef: Rewriter<StrongListenerRef> = (finding, context) => {
  if (!finding.store) refuse('the listener has to be removed where it is added');
  const { slot, store, data, messageId, isWrapped } = finding;
  const { model, survey } = context;
  if (messageId === 'neverMatches') refuse('its removal has to be mended, which a weak collection would not do');
  if (isWrapped) refuse(`\`${data.slot}\` holds wrappers of its own making, which nothing else owns`);
  const collection = store.shape === 'single' ? undefined : collectionIn(context, slot);
  // A notification that is under way goes on over the old array, and would not over a collection that changes in place.
  if (collection?.replacements.length) refuse(`\`${data.slot}\` is replaced as a whole`);
  const { edits, values } = collection ? toWeakListeners(context, slot, collection) : toWeakHolder(context, slot);

  const owners = new ListenerOwners(survey);
  for (const value of values) owners.follow(model, value);
  const comparesListeners =
    collection?.kind === 'Set' ||
    referencesOf(model, slot).some((reference) => {
      const user = userOf(reference);
      const isCompared = user.type === T.BinaryExpression && ![user.left, user.right].some(isEmptyValue);
      return isCompared || /^(?:includes|some|every|find|filter)$/.test(methodCallOn(reference)?.method ?? '');
    });
  const parts = [
    { model, edits: [...edits] },
    ...owners.passed.flatMap((place) => noteAt(context.project, place)),
    ...adopt(context, owners.orphans, { stem: stemOf(model, slot), comparesListeners }),
  ];
  const [own, ...elsewhere] = [...groupBy(parts, (part) => part.model.path).values()].map((group) => ({
    model: group[0]?.model ?? model,
    edits: group.flatMap((part) => part.edits),
  }));
  return {
    summary: `Hold \`${data.slot}\` weakly, so that a listener lasts only as long as the object that added it.`,
    edits: own?.edits ?? [],
    elsewhere,
  };
};
