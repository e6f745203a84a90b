import { readsOf, type Write, writesOf } from '../../model/accesses.js';
import { invocationOf, usesOfFunction } from '../../model/calls.js';
import { wordsInMarkup } from '../../model/markup-words.js';
import type { Model } from '../../model/model.js';
import { canPrecede, firstYieldBetween } from '../../model/order.js';
import type { Slot } from '../../model/slots.js';
import {
  asMethodCall,
  callTaking,
  closest,
  contains,
  functionAround,
  isFunction,
  type Node,
  statementAround,
  T,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import { factInFile } from '../../model/usages.js';
import { isChainMethod, isClear } from '../../model/values.js';
import { isGlobalNamed } from '../../model/variables.js';
import { callsOf } from '../../project/callers.js';
import type { Project } from '../../project/project.js';
import { usesOfSlot } from '../../project/slot-uses.js';

const DEEPEST = 3;

/** A read that only ends in a log or a test hands nobody the value. */
export function servesValue(read: Node): boolean {
  const user = userOf(read);
  const call = closest(read, (at) => at.type === T.CallExpression || isFunction(at));
  if (call && /^(?:log|debug|trace|info|warn|error)$/.test(asMethodCall(call)?.method ?? '')) return false;
  if (user.type === T.AssignmentExpression) return user.left !== wrapped(read);
  if (user.type === T.BinaryExpression) return user.operator === '+' || picksByIt(user);
  return user.type !== T.UnaryExpression && !('test' in user && user.test === wrapped(read));
}

/** `rows.filter((row) => row.owner === user)` */
function picksByIt(comparison: Node): boolean {
  const taker = callTaking(userOf(comparison));
  return taker !== undefined && /^(?:filter|find)$/.test(asMethodCall(taker)?.method ?? '');
}

export const valueReadsOf = (model: Model, slot: Slot): Node[] => readsOf(model, slot).filter(servesValue);

const isUndeclared = ({ parent }: Slot): boolean => parent?.kind === 'global';

const globalsNamed = (model: Model, name: string): Node[] =>
  model.scopes.scopes
    .flatMap(({ references }) => references)
    .flatMap((one) => (one.isRead() && isGlobalNamed(model, one.identifier, name) ? one.identifier : []));

/** Whether a read comes at once or after a wait in a run that has itself stored the value. Nothing if it need not have. */
function timingOf(project: Project, stores: readonly Write[], read: Node, depth = 0): 'prompt' | 'late' | undefined {
  const [model, fn] = [project.own, functionAround(read)];
  if (!fn || depth > DEEPEST || project.modelOf(read) !== model) return undefined;
  const store = stores.findLast(
    (one) => one.fn === fn && contains(statementAround(one.node).parent ?? fn, read) && canPrecede(one.node, read),
  );
  if (store) return firstYieldBetween(model, store.node, read) ? 'late' : 'prompt';
  const taker = callTaking(fn);
  const uses = taker ? [taker] : usesOfFunction(model, fn).map(invocationOf);
  const timings = uses.map((use) => use && timingOf(project, stores, use, depth + 1));
  if (timings.length === 0 || timings.includes(undefined)) return undefined;
  if (!taker && callsOf(project, fn).some((call) => project.modelOf(call) !== model)) return undefined;
  const runs =
    taker && (isChainMethod(asMethodCall(taker)?.method) ? 'later' : factInFile(model, taker, (of) => of.runs));
  // A listener or a timer that is left behind goes by the latest value, as a rule on purpose.
  if (taker && runs !== 'later' && runs !== 'inline' && runs !== 'each') return undefined;
  return runs === 'later' || timings.includes('late') || firstYieldBetween(model, undefined, read) ? 'late' : 'prompt';
}

/**
 * Where the run of `write` reads a slot back after a wait, if every run stores before it reads. The slot then stands in
 * for a local variable. `wholes` are uses of the object around the slot.
 */
export function readBackAfterWait(
  project: Project,
  slot: Slot,
  write: Node,
  wholes: readonly Node[] = [],
): Node | undefined {
  const model = project.own;
  const stores = writesOf(model, slot).filter((one) => one.fn && !isClear(one));
  const own = stores.filter(({ node }) => node === write);
  const reads = [...readsOf(model, slot), ...(isUndeclared(slot) ? globalsNamed(model, slot.name) : []), ...wholes];
  const late = reads.find((read) => servesValue(read) && timingOf(project, own, read) === 'late');
  if (!late || wordsInMarkup(model).has(slot.name)) return undefined;
  const elsewhere = usesOfSlot(project, model, slot).filter((use) => project.modelOf(use) !== model);
  const isChecked = reads.some((read) => userOf(read).type === T.BinaryExpression && !servesValue(read));
  // `if (latest !== mine) return` is there because another run may have come.
  return !isChecked && elsewhere.length === 0 && reads.every((read) => timingOf(project, stores, read))
    ? late
    : undefined;
}
