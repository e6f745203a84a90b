import { variableNaming } from '../../findings/state/visibility.js';
import { allWrites, readsOf, writesOf } from '../../model/accesses.js';
import { initialOf, isPrivate } from '../../model/declarations.js';
import { wordsInMarkup } from '../../model/markup-words.js';
import type { Model } from '../../model/model.js';
import { importOf } from '../../model/modules.js';
import { childOf, exportsObject, type Slot, slotOf, variableSlot } from '../../model/slots.js';
import { closest, type Node, T, unwrap } from '../../model/syntax.js';
import { mentionsOf, variableOf } from '../../model/variables.js';
import { type Exported, exportsOf } from '../../project/exports/own-exports.js';
import { everyReference } from '../references.js';
import { needSurvey, refuse, type RewriteContext } from '../rewrite.js';
import type { Place } from '../survey.js';
import { exportBehind } from './export-behind.js';
import { exportNamesOfClass } from './export-names.js';

/** A long-lived object that is changed by accident: where it is written out, and all that can see it. */
export interface Shared {
  readonly home: Model;
  /** The slot that holds it there. Nothing for a literal that is exported as it stands. */
  readonly slot: Slot | undefined;
  readonly value: Node;
  /** Every expression in the project that stands for it at run time. */
  readonly reads: readonly Place[];
}

const isInType = (node: Node): boolean =>
  closest(node, ({ type }) => type === T.TSTypeQuery || type === T.ExportSpecifier) !== undefined;

function refusePublished(context: RewriteContext, home: Model, names: readonly string[], label: string): void {
  if (names.some((name) => needSurvey(context, `\`${label}\` is exported`).isPublished(home, name))) {
    refuse(`users of the package may read \`${label}\` after the change`);
  }
}

/** The reads of exports in other files, and through `exports` in their own. */
function readsOfExports(context: RewriteContext, home: Model, offers: readonly Exported[], label: string): Place[] {
  const names = [...new Set(offers.map(({ name }) => name))];
  refusePublished(context, home, names, label);
  const whole = exportsObject(home);
  const isInWhole = (member: Node): boolean => slotOf(home, member)?.parent === whole;
  return names.flatMap((name) => {
    const own =
      name === '*'
        ? home
            .nodes(T.MemberExpression)
            .filter(isInWhole)
            .map(({ object }) => object)
        : readsOf(home, childOf(whole, name));
    const writes = name === '*' ? writesOf(home, whole) : writesOf(home, childOf(whole, name));
    if (writes.some(({ fn }) => fn)) refuse(`\`${label}\` is reassigned`);
    return [...own.map((node) => ({ model: home, node })), ...(context.survey?.usesOfExport(home, name) ?? [])];
  });
}

function inVariable(context: RewriteContext, home: Model, slot: Slot, label: string): Shared {
  const { variable, name } = slot;
  const value = initialOf(home, slot);
  if (!variable || !value || writesOf(home, slot).length > 0) refuse(`\`${label}\` is not a plain object in sight`);
  if (wordsInMarkup(home).has(name)) refuse(`the markup may read \`${label}\` after the change`);
  const offers = exportsOf(home).filter(({ node }) => variableOf(home, node) === variable);
  const own = mentionsOf(home, variable).filter((mention) => !offers.some(({ node }) => node === mention));
  const reads = [...own.map((node) => ({ model: home, node })), ...readsOfExports(context, home, offers, label)];
  return { home, slot, value, reads };
}

function inStatic(context: RewriteContext, slot: Slot, owner: Node, label: string): Shared {
  const { model } = context;
  const value = initialOf(model, slot);
  if (!value || !variableNaming(model, owner) || allWrites(model).some((write) => write.slot === slot)) {
    refuse(`\`${label}\` is not a plain object in sight`);
  }
  if (!isPrivate(model, slot)) refusePublished(context, model, exportNamesOfClass(model, owner), label);
  return { home: model, slot, value, reads: everyReference(context, slot).map((node) => ({ model, node })) };
}

function inExport(context: RewriteContext, home: Model, offer: Exported, label: string): Shared {
  const variable = variableOf(home, offer.node);
  if (variable) return inVariable(context, home, variableSlot(home, variable), label);
  return { home, slot: undefined, value: offer.node, reads: readsOfExports(context, home, [offer], label) };
}

function locate(context: RewriteContext, reference: Node, label: string): Shared {
  const { model } = context;
  if (importOf(model, reference)) {
    const found = exportBehind(needSurvey(context, `\`${label}\` is imported`), model, reference);
    return found
      ? inExport(context, found.home, found.offer, label)
      : refuse(`\`${label}\` is not a plain object in sight`);
  }
  const slot = slotOf(model, reference);
  if (slot?.variable) return inVariable(context, model, slot, label);
  if (slot?.parent?.kind === 'static' && slot.parent.owner) return inStatic(context, slot, slot.parent.owner, label);
  const offer = slot?.parent?.kind === 'exports' ? exportsOf(model).find(({ name }) => name === slot.name) : undefined;
  return offer ? inExport(context, model, offer, label) : refuse(`\`${label}\` is not a plain object in sight`);
}

/** The object that a variable, import, static field or CommonJS export holds. Refuses unless all its readers are known. */
export function sharedAt(context: RewriteContext, reference: Node, label: string): Shared {
  const shared = locate(context, unwrap(reference), label);
  return { ...shared, reads: shared.reads.filter(({ node }) => !isInType(node)) };
}
