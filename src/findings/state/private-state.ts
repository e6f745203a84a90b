import { allWrites, readsOf, type Write, writesOf } from '../../model/accesses.js';
import { guardsOf, isGuardedBy } from '../../model/guards.js';
import { runsOnce } from '../../model/lifetimes.js';
import { type Model, scriptAround } from '../../model/model.js';
import { isUnconditional } from '../../model/order.js';
import { labelOf } from '../../model/slots.js';
import { contains, functionAround, isFunction, type Node, T, unwrap } from '../../model/syntax.js';
import { isClear } from '../../model/values.js';
import { derivesFrom, functionDeclaring, isParameter, type Variable } from '../../model/variables.js';
import { classConstructedBy } from '../../project/callers.js';
import { type Origin, originsOf, overlaps } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { type Evidence, evidenceFrom } from '../evidence.js';
import { readBackAfterWait, valueReadsOf } from './read-back.js';
import { endingAt, type Suspect } from './suspect.js';
import { isOffered, type StateFinding } from './visibility.js';

/** Whether a write stores what its own function has been handed. */
function storesOwnInput(model: Model, { value, fn }: Write): boolean {
  const isInput = (variable: Variable): boolean => isParameter(variable) && functionDeclaring(variable) === fn;
  return value !== undefined && !isFunction(unwrap(value)) && derivesFrom(model, value, isInput);
}

/** The class, factory or component that alone uses a variable: it sets it as it starts, and its functions read it. */
function soleOwnerOf(model: Model, { slot, node, fn }: Write): Node | undefined {
  if (!fn || !isUnconditional(node, fn) || guardsOf(model, slot).some((guard) => isGuardedBy(guard, node)))
    return undefined;
  const [owner, reads] = [classConstructedBy(fn) ?? fn, valueReadsOf(model, slot)];
  const isKept = (read: Node): boolean => functionAround(read) !== fn && (owner !== fn || outlivesCall(read, fn));
  const isOnlyWriter = writesOf(model, slot).every((write) => write.node === node || isClear(write));
  return isOnlyWriter && reads.some(isKept) && readsOf(model, slot).every((read) => contains(owner, read))
    ? owner
    : undefined;
}

/** Whether a read is in a function that `fn` hands out: as a member, a handler in its markup or its result. */
function outlivesCall(read: Node, fn: Node): boolean {
  const inner = functionAround(read);
  if (!inner || inner === fn) return false;
  const keepers = [T.Property, T.JSXExpressionContainer, T.ReturnStatement, T.AssignmentExpression];
  return keepers.includes(inner.parent.type) || outlivesCall(inner, fn);
}

/** That two instances live at once: they are made for a list, for requests, or at two places as the program starts. */
function evidenceOfSeveral(origins: Iterable<Origin>): Evidence {
  let first: Origin | undefined;
  for (const origin of origins) {
    if (origin.isOnce) continue;
    if (origin.kind === 'list' || (origin.kind === 'each' && origin.through.length <= 2)) return origin.steps;
    if (origin.kind !== 'load' || origin.through.length > 1) continue;
    if (first && first.steps[0]?.node !== origin.steps[0]?.node) return origin.steps;
    first = origin;
  }
  return 'latent';
}

function suspectAt(project: Project, write: Write): Suspect<StateFinding> | undefined {
  const [model, { slot, node }] = [project.own, write];
  const finding = { node, slot, data: { slot: labelOf(slot) } };
  const owner = soleOwnerOf(model, write);
  if (owner) {
    const last = { node, says: 'each overwrites it for the others' };
    const ask = (): Evidence => endingAt(evidenceOfSeveral(originsOf(project, owner)), last);
    return { finding: { ...finding, messageId: 'perInstance' }, ask, needs: 'witness' };
  }
  const read = readBackAfterWait(project, slot, node);
  if (!read) return undefined;
  const isMeanwhile = (origin: Origin): boolean => origin.kind !== 'open' && overlaps(origin);
  const last = { node: read, says: 'this reads it back after a wait' };
  const ask = (): Evidence => endingAt(evidenceFrom(originsOf(project, node), isMeanwhile), last);
  return { finding: { ...finding, messageId: 'perCall' }, ask, needs: 'witness' };
}

/** Unexported module variables that stand in for a field or a local variable. */
export function findPrivateState(model: Model, project: Project): Suspect<StateFinding>[] {
  const isOfModule = ({ identifiers: [name] }: Variable): boolean =>
    name !== undefined && scriptAround(model, name) !== undefined && runsOnce(model, name);
  return allWrites(model).flatMap((write) => {
    const { slot, how, fn } = write;
    const isCandidate =
      fn && how === 'assign' && slot.variable && !isParameter(slot.variable) && isOfModule(slot.variable);
    return (isCandidate && !isOffered(model, slot) && storesOwnInput(model, write) && suspectAt(project, write)) || [];
  });
}
