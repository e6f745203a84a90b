import { writesOf } from '../../model/accesses.js';
import { declarationOf, isExported, isExportedValue, isPrivate } from '../../model/declarations.js';
import { guardsOf, isGuardedBy } from '../../model/guards.js';
import { perItem } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import type { Slot } from '../../model/slots.js';
import { isClass, isFunction, type Node, T, userOf } from '../../model/syntax.js';
import { isClear } from '../../model/values.js';
import { type Variable, variableOf } from '../../model/variables.js';
import type { Finding } from '../finding.js';

export interface StateFinding extends Finding {
  readonly slot: Slot;
  /** The switch without which it is not reported. */
  readonly needs?: 'includePrivate' | 'includeDeliberate';
}

/** The variable by which a class or constructor function is known. */
export function variableNaming(model: Model, owner: Node): Variable | undefined {
  const user = userOf(owner);
  if (user.type === T.VariableDeclarator) return variableOf(model, user.id);
  return (isClass(owner) || isFunction(owner)) && owner.id ? variableOf(model, owner.id) : undefined;
}

/** Whether other modules are meant to reach a variable's value, a static field or a CommonJS export. */
export const isOffered = perItem((model, slot: Slot): boolean => {
  if (slot.variable) return isExported(model, slot.variable);
  const owner = slot.parent?.owner;
  if (!owner) return true;
  const declaration = declarationOf(model, slot);
  const isProtected = declaration && 'accessibility' in declaration && declaration.accessibility === 'protected';
  if (isProtected || isPrivate(model, slot) || slot.name.startsWith('_')) return false;
  const variable = variableNaming(model, owner);
  return isExportedValue(model, owner) || (variable !== undefined && isExported(model, variable));
});

/** Whether a slot is only ever filled when it is found empty: a lazy value, a memo or a once-only flag. */
export const isFilledOnDemand = perItem((model, slot: Slot): boolean => {
  const guards = guardsOf(model, slot).filter(({ check }) => check.kind !== 'match' && check.kind !== 'state');
  const stores = writesOf(model, slot).filter((write) => write.fn && !isClear(write));
  return (
    stores.length > 0 &&
    stores.every(({ node, how }) => how !== 'update' && guards.some((guard) => isGuardedBy(guard, node)))
  );
});
