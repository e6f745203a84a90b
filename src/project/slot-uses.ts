import { referencesOf } from '../model/accesses.js';
import { isPrivate } from '../model/declarations.js';
import type { Model } from '../model/model.js';
import { exportNamesOf } from '../model/modules.js';
import { rootOf, type Slot } from '../model/slots.js';
import { type Node, T } from '../model/syntax.js';
import { initOf, mentionsOf } from '../model/variables.js';
import { importsOf } from './imports.js';
import { lineageOf } from './members.js';
import { exportNameAt } from './offers.js';
import type { Project } from './project.js';
import { readsOfMember } from './uses.js';
import type { Value } from './value.js';

function usesElsewhere(project: Project, model: Model, slot: Slot): readonly Node[] {
  const { variable, parent, name } = slot;
  if (variable) {
    const byValue = mentionsOf(model, variable).flatMap((mention) => exportNameAt(model, mention) ?? []);
    return [...exportNamesOf(model, variable), ...byValue].flatMap(
      (exported) => importsOf(project, model, exported).nodes,
    );
  }
  if (slot.kind !== 'property' || !parent || isPrivate(model, slot)) return [];
  if (parent.kind === 'exports') return importsOf(project, model, name).nodes;
  const holder = parent.owner ?? (parent.variable && initOf(parent.variable));
  const isHolder = (object: Value): boolean => {
    if (object.kind === 'outside') return rootOf(slot).kind === 'global' && object.path === '' && object.source !== '?';
    if (object.kind === 'module' || !holder) return false;
    return lineageOf(project, object.node).some(
      (one) => one === holder || (holder.type !== T.ObjectExpression && one.parent === holder),
    );
  };
  return readsOfMember(project, model.program, name, isHolder).nodes;
}

/** Every expression of the program that names a slot, read or written: those of its own file first. */
export const usesOfSlot = (project: Project, model: Model, slot: Slot): Node[] => [
  ...new Set([...referencesOf(model, slot), ...usesElsewhere(project, model, slot)]),
];
