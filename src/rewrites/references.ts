import { membersNamed, referencesOf } from '../model/accesses.js';
import { isPrivate } from '../model/declarations.js';
import { isDecorated } from '../model/decorators.js';
import type { Model } from '../model/model.js';
import { labelOf, type Slot, slotOf } from '../model/slots.js';
import { baseOf, isClass, type Node, T } from '../model/syntax.js';
import { valueOf } from '../model/variables.js';
import { type Edit, replace } from './edits.js';
import { wordsInMarkup } from '../model/markup-words.js';
import { escapeRegExp } from '../project/files.js';
import { shown, type Survey } from './survey.js';
import { needSurvey, refuse, type RewriteContext } from './rewrite.js';

/** Whether the file may reach a property of that name in a way that is not a plain `object.name`. */
export function namesIndirectly(model: Model, name: string): boolean {
  const isTaken = model
    .nodes(T.ObjectPattern)
    .some(({ properties }) =>
      properties.some((property) => property.type === T.Property && model.textOf(property.key) === name),
    );
  return isTaken || ["'", '"', '`'].some((quote) => model.text.includes(quote + name + quote));
}

/**
 * Every reference to a slot, for a rewrite that changes what the slot holds and so must update them all.
 * Refuses where there may be others: in markup, through an object of unknown kind, or in another file.
 */
export function everyReference(context: RewriteContext, slot: Slot): readonly Node[] {
  const { model } = context;
  const label = `\`${labelOf(slot)}\``;
  if (slot.kind !== 'variable' && slot.kind !== 'property') refuse(`${label} is not a variable or a field`);
  if (wordsInMarkup(model).has(slot.name)) refuse(`the markup may use ${label}`);
  if (slot.variable) {
    if (!isPrivate(model, slot)) refuse(`${label} is exported`);
    if (slot.variable.defs.length > 1) refuse(`${label} is declared more than once`);
    if (/\beval\s*\(/.test(model.text)) refuse(`\`eval\` may use ${label}`);
    return referencesOf(model, slot);
  }
  const isStray = (member: Node): boolean => {
    const other = slotOf(model, member);
    const holder = other?.parent?.kind;
    return other !== slot && !((holder === 'instance' || holder === 'static') && other && isPrivate(model, other));
  };
  if (membersNamed(model, slot.name).some(isStray) || namesIndirectly(model, slot.name)) {
    refuse(`${label} may also be reached through another name`);
  }
  const template = isPrivate(model, slot) ? undefined : templateUsing(needSurvey(context, `${label} is public`), slot);
  if (template !== undefined) refuse(`a template in ${shown(template)} may use ${label}`);
  // Tests reach into `private` fields with casts and brackets.
  const outsider = (slot.name.startsWith('#') ? [] : (context.survey?.filesMentioning(slot.name) ?? [])).find(
    (other) => other.path !== model.path && mayUseField(other, slot, context),
  );
  if (outsider) refuse(`${shown(outsider.path)} may use ${label}`);
  return referencesOf(model, slot);
}

/** An Angular template reads its component's fields by their bare names, and a service's as members. */
function templateUsing(survey: Survey, { name, parent }: Slot): string | undefined {
  const isOfComponent = isClass(parent?.owner) && isDecorated(parent.owner);
  const word = `${isOfComponent ? '(?<![\\w$-])' : '\\.'}${escapeRegExp(name)}(?![\\w$-])`;
  const inline = new RegExp(String.raw`\b(?:template\s*:\s*(['"\x60])(?:(?!\1)[^])*?|host\s*:\s*\{[^}]*?)${word}`);
  return survey.templateMatching(new RegExp(word)) ?? survey.filesMatching(inline)[0]?.path;
}

/** Whether a class and all its bases are written in this file, so that its instances are of no other file's class. */
function hasLocalLineage(model: Model, owner: Node | undefined, depth = 0): boolean {
  if (!isClass(owner) || depth > 8) return false;
  return !owner.superClass || hasLocalLineage(model, valueOf(model, owner.superClass), depth + 1);
}

function mayUseField(other: Model, { name, parent }: Slot, { survey, model }: RewriteContext): boolean {
  const isUnrelated = (member: Node, slot: Slot): boolean =>
    hasLocalLineage(model, parent?.owner) &&
    hasLocalLineage(other, slot.parent?.owner) &&
    baseOf(member).type === T.ThisExpression;
  const isOwnField = (member: Node): boolean => {
    const slot = slotOf(other, member);
    return slot !== undefined && (isPrivate(other, slot) || isUnrelated(member, slot));
  };
  const mentions =
    !membersNamed(other, name).every(isOwnField) || namesIndirectly(other, name) || wordsInMarkup(other).has(name);
  return mentions && (survey?.dependsOn(other, model) ?? true);
}

/** Replaces a reference, also where it stands as the shorthand `{ x }`. */
export function replaceReference(model: Model, reference: Node, text: string): Edit {
  const holder = reference.parent?.type === T.AssignmentPattern ? reference.parent.parent : reference.parent;
  const isShorthand = holder?.type === T.Property && holder.shorthand && holder.range[0] === reference.range[0];
  return replace(reference, isShorthand ? `${model.textOf(reference)}: ${text}` : text);
}
