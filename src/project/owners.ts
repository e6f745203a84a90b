import { readsOf } from '../model/accesses.js';
import { valuesHeldBy } from '../model/declarations.js';
import { lifetimeOf } from '../model/lifetimes.js';
import type { Model } from '../model/model.js';
import { rootOf, type Slot, thisAt } from '../model/slots.js';
import { baseOf, closest, isClass, type Node, T, unwrap } from '../model/syntax.js';
import { functionDeclaring, isParameter, variableOf } from '../model/variables.js';
import { callsOf } from './callers.js';
import { componentAround } from './components.js';
import { hasLastingInstance, lasts, providedAs } from './lifetimes.js';
import { firstOrigin, isAtStart, originsOf } from './origins.js';
import type { Project } from './project.js';
import type { Trigger } from './triggers.js';
import { nodesOf } from './value.js';
import { valuesOf } from './values.js';

/** `this.host.cache`, where `host` is not this object's own, but one that the program builds as it starts. */
function isOfSharedPart(project: Project, model: Model, { parent }: Slot): boolean {
  if (!parent?.parent) return false;
  if (parent.parent.kind !== 'instance') return isOfSharedPart(project, model, parent);
  const [read] = readsOf(model, parent);
  const isHandedIn = valuesHeldBy(model, parent).every((value) => {
    const variable = variableOf(model, value);
    return variable !== undefined && isParameter(variable);
  });
  if (!read || !isHandedIn) return false;
  const isBuiltAtStart = (site: Node): boolean => firstOrigin(originsOf(project, site), isAtStart) !== undefined;
  return nodesOf(valuesOf(project, read), 'instance').some(
    (part) => isClass(part) && (hasLastingInstance(project, part) || callsOf(project, part).some(isBuiltAtStart)),
  );
}

/** The class, component or function of which each instance or call has the slot anew. Nothing if there is only one. */
export function ownerOfSlot(project: Project, model: Model, slot: Slot): Node | undefined {
  const [{ variable, owner, kind }, lifetime] = [rootOf(slot), lifetimeOf(model, slot)];
  if (lifetime === 'process')
    return kind === 'instance' && owner && providedAs(project, owner) === 'each' ? owner : undefined;
  if (variable) return functionDeclaring(variable) ?? model.program;
  if (!owner) return model.program;
  if (kind === 'instance' && isOfSharedPart(project, model, slot)) return undefined;
  return kind === 'object' && lifetime === 'component' ? (componentAround(project, owner) ?? owner) : owner;
}

const isInside = (node: Node, outer: Node): boolean =>
  node === outer || closest(node, (at) => at === outer) !== undefined;

/**
 * What a run has to stay with, one trigger further up, to be about the same object: the same owner, or whatever holds
 * it. Nothing once it is one that all callers share, and `another` where each run may have its own.
 */
export function ownerAfter(project: Project, owner: Node, { runs, use }: Trigger): Node | 'another' | undefined {
  if (!use) return runs === 'request' && isClass(owner) && !hasLastingInstance(project, owner) ? 'another' : owner;
  const named = unwrap(use);
  const receiver = named.type === T.MemberExpression ? unwrap(named.object) : named;
  const [model, base] = [project.modelOf(use), baseOf(receiver)];
  const isOwn = receiver.type === T.ThisExpression || named.type !== T.MemberExpression;
  if (isOwn && isInside(use, owner)) return owner;
  if (nodesOf(valuesOf(project, receiver), 'instance').some((one) => providedAs(project, one) === 'each'))
    return 'another';
  if (lasts(project, receiver)) return undefined;
  if (base.type === T.ThisExpression || base.type === T.Super) {
    return componentAround(project, use) ?? thisAt(model, base)?.owner ?? 'another';
  }
  const variable = receiver.type === T.CallExpression ? undefined : variableOf(model, base);
  return (variable && functionDeclaring(variable)) ?? 'another';
}
