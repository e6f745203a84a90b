import { writesOf } from '../../model/accesses.js';
import { callSitesOf, slotHolding } from '../../model/calls.js';
import { declarationOf, isExported, isExportedValue, isPrivate } from '../../model/declarations.js';
import { guardsOf, isGuardedBy } from '../../model/guards.js';
import { isComponentFunction, isSingletonClass } from '../../model/lifetimes.js';
import { perItem } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import type { Slot } from '../../model/slots.js';
import { rootOf } from '../../model/slots.js';
import {
  callTaking,
  closest,
  type FunctionNode,
  isClass,
  isFunction,
  type Node,
  T,
  userOf,
} from '../../model/syntax.js';
import { isClear } from '../../model/values.js';
import { derivesFrom, functionDeclaring, isParameter, type Variable, variableOf } from '../../model/variables.js';
import { exportNamesOf } from '../../model/modules.js';
import { importsOf, isOpenExport } from '../../project/imports.js';
import { firstOrigin, originsOf } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { isAutoImported } from '../../project/roles.js';
import { importersOf } from '../../project/search.js';
import type { Finding } from '../finding.js';

export interface StateFinding extends Finding {
  readonly slot: Slot;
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
  if (isProtected || isPrivate(model, slot)) return false;
  const variable = variableNaming(model, owner);
  return isExportedValue(model, owner) || (variable !== undefined && isExported(model, variable));
});

/**
 * Whether other modules decide when a node runs: it is in a function that they can call, or in one that such a function
 * calls. State that changes only on the module's own events is that module's own business.
 */
export function isRunByImporters(model: Model, node: Node, depth = 0): boolean {
  const isCallable = (fn: FunctionNode): boolean => {
    const holder = slotHolding(model, fn);
    if (isComponentFunction(model, fn)) return false;
    if (!holder) return isExportedValue(model, fn);
    const { variable, owner } = rootOf(holder);
    const named = variable ?? (owner && variableNaming(model, owner));
    const isReachable = holder.variable
      ? isExported(model, holder.variable)
      : !isPrivate(model, holder) &&
        (!named || isExported(model, named) || (owner !== undefined && isSingletonClass(model, owner)));
    return (
      isReachable || (depth < 1 && callSitesOf(model, fn).some((call) => isRunByImporters(model, call, depth + 1)))
    );
  };
  return closest(node, (at) => isFunction(at) && isCallable(at)) !== undefined;
}

/**
 * Whether strangers both see a slot and run a change to it. In a file that the project imports, an export that nothing
 * takes is merely unused.
 */
export function isLeftToStrangers(project: Project, { variable }: Slot, changes: readonly Node[]): boolean {
  const { own } = project;
  const isPublished = (name: string): boolean =>
    importsOf(project, own, name).isPublished && isOpenExport(project, own, name);
  const standsAlone = importersOf(project, own.path).length === 0 && !isAutoImported(project, own.path);
  return (
    (standsAlone || (variable ? exportNamesOf(own, variable) : []).some(isPublished)) &&
    changes.some((node) => firstOrigin(originsOf(project, node), ({ kind }) => kind === 'open'))
  );
}

/** Whether code uses what the caller of a named function has passed in. */
export const takesCallersData = (model: Model, node: Node): boolean =>
  derivesFrom(model, node, (variable) => {
    const fn = isParameter(variable) ? functionDeclaring(variable) : undefined;
    return fn !== undefined && !callTaking(fn);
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
