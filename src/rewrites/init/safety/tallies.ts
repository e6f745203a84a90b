import { allWrites } from '../../../model/accesses.js';
import { isExportedValue } from '../../../model/declarations.js';
import { isTestFile } from '../../../model/file-roles.js';
import { objectOf, rootOf, type Slot } from '../../../model/slots.js';
import { type Node, statementAround, T, unwrap, userOf } from '../../../model/syntax.js';
import type { Project } from '../../../project/project.js';
import { usesOfSlot } from '../../../project/slot-uses.js';
import { isRemark } from '../statements.js';

/**
 * Whether a count or list is a mere record of what was tried: the program adds to it, and at most logs it. Another
 * attempt then changes nothing but the record. Reads for which `isOwn` holds are passed over.
 */
export function isMereTally(project: Project, place: Node, isOwn: (read: Node) => boolean): boolean {
  const model = project.modelOf(place);
  const isIdle = (use: Node): boolean => {
    const home = project.modelOf(use);
    const isWritten = allWrites(home).some(
      ({ target, node }) => unwrap(target) === use && userOf(node).type !== T.VariableDeclarator,
    );
    const isExported = userOf(use).type === T.ExportSpecifier || isExportedValue(home, use);
    return isWritten || isExported || isOwn(use) || isTestFile(home) || isRemark(home, statementAround(use));
  };
  const isHandedOn = (use: Node): boolean => userOf(use).type !== T.MemberExpression && !isIdle(use);
  const staysInSight = (holder: Slot | undefined): boolean =>
    !holder ||
    holder.kind === 'instance' ||
    holder.kind === 'static' ||
    (!usesOfSlot(project, model, holder).some(isHandedOn) && staysInSight(holder.parent));
  const slot = objectOf(model, place);
  if (!slot) return false;
  const root = rootOf(slot);
  // What is imported or handed in has its readers elsewhere, under another name.
  const isForeign =
    root.variable?.defs.some(({ type }) => /^(?:Import|Parameter)/.test(type)) ?? root.kind === 'global';
  return !isForeign && usesOfSlot(project, model, slot).every(isIdle) && staysInSight(slot.parent);
}
