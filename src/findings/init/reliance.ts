import { readsOf, writesInside } from '../../model/accesses.js';
import type { Guard } from '../../model/guards.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { isWaitedFor } from '../../model/once.js';
import { exits } from '../../model/order.js';
import { functionsRunBy } from '../../model/reach.js';
import { objectOf, type Slot } from '../../model/slots.js';
import { empties } from '../../model/stores.js';
import {
  asMethodCall,
  closest,
  contains,
  endOf,
  functionAround,
  type Node,
  type Span,
  statementAround,
  statementsIn,
  T,
  userOf,
} from '../../model/syntax.js';
import { isAwaited } from '../../model/values.js';
import { callsOf } from '../../project/callers.js';
import { callsIn, effectsIn } from '../../project/effects.js';
import { remembered } from '../../project/memo.js';
import { isOpen } from '../../project/offers.js';
import type { Project } from '../../project/project.js';
import { usesOfSlot } from '../../project/slot-uses.js';
import { factAt, functionsBehind } from '../../project/values.js';
import type { Evidence } from '../evidence.js';

const [DEEPEST, HIGHEST] = [2, 2];

/** The stretches of the file that a guard's region runs. */
const codeRunBy = (model: Model, { region }: Guard): Span[] => [
  region,
  ...functionsRunBy(model, model.nodes(T.CallExpression, region)),
];

/** What a guard's region makes ready: the slots that it fills with a value, and the clients that it opens. */
export const slotsPreparedBy = remembered([], (project: Project, guard: Guard): Slot[] => {
  const model = project.own;
  const code = codeRunBy(model, guard);
  const filled = code
    .flatMap((span) => writesInside(model, span))
    .filter(
      (write) =>
        write.how !== 'update' &&
        !empties(model, write) &&
        write.slot !== guard.slot &&
        model.textOf(write.value ?? write.node) !== 'true',
    )
    .map(({ slot }) => (slot.kind === 'entry' ? slot.parent : slot));
  const opened = code
    .flatMap((span) => model.nodes(T.CallExpression, span))
    .filter((call) => isAwaited(call) && ['opens', 'makes'].includes(factAt(project, call, ({ does }) => does) ?? ''))
    .map((call) => objectOf(model, asMethodCall(call)?.object ?? call));
  return [...new Set([...filled, ...opened])].filter(
    (slot): slot is Slot => slot !== undefined && slot.name !== '' && lifetimeOf(model, slot) !== 'call',
  );
});

/** The first of `reads` that a stretch of a function gets to, itself or through its calls. */
function readIn(
  project: Project,
  fn: Node | undefined,
  code: Span,
  anchor: Node,
  reads: readonly Node[],
  depth = 0,
): Node | undefined {
  const model = project.modelOf(anchor);
  const own = reads.find((read) => contains(code, read) && project.modelOf(read) === model);
  if (own || depth === DEEPEST) return own;
  for (const callee of callsIn(project, fn, code, model).flatMap((call) => functionsBehind(project, call.callee))) {
    const read = readIn(project, callee, callee, callee, reads, depth + 1);
    if (read) return read;
  }
  return undefined;
}

function readAfter(
  project: Project,
  node: Node,
  reads: readonly Node[],
  height = 0,
  hasLeft = false,
): Node | undefined {
  const fn = functionAround(node);
  const rest = { range: [endOf(node), endOf(fn ?? project.modelOf(node).program)] as const };
  const read = hasLeft ? undefined : readIn(project, fn, rest, node, reads);
  if (read || !fn || height === HIGHEST) return read;
  const waiting = callsOf(project, fn).filter((call) => isAwaited(call) || userOf(call).type === T.ReturnStatement);
  return waiting.reduce<Node | undefined>(
    (found, call) => found ?? readAfter(project, call, reads, height + 1),
    undefined,
  );
}

/** Where a caller whom the guard lets pass goes on to use what is not ready yet. */
export function relianceOn(project: Project, guard: Guard, slots: readonly Slot[]): Evidence {
  const model = project.own;
  const code = codeRunBy(model, guard);
  const isInSetUp = (use: Node): boolean => project.modelOf(use) === model && code.some((span) => contains(span, use));
  const isTested = (use: Node): boolean => contains(guard.test, use) && project.modelOf(use) === model;
  const isRead = (slot: Slot, use: Node): boolean =>
    project.modelOf(use) !== model || readsOf(model, slot).includes(use);
  const reads = slots.flatMap((slot) =>
    usesOfSlot(project, model, slot).filter((use) => isRead(slot, use) && !isInSetUp(use) && !isTested(use)),
  );
  const read = reads.length > 0 ? readAfter(project, guard.test, reads, 0, exits(guard.whenFilled)) : undefined;
  if (read) return [{ node: read, says: 'a caller that did not wait goes on to use it here' }];
  const isForStrangers =
    reads.some((use) => closest(use, (at) => at === guard.fn) === undefined) && guard.fn && isOpen(project, guard.fn);
  return isForStrangers && callsOf(project, guard.fn).length === 0 ? 'open' : 'latent';
}

/** The statement that runs after a node's own in the same block. */
function statementAfter(node: Node): Node | undefined {
  const statement = statementAround(node);
  const siblings = statementsIn(statement.parent) ?? [];
  return siblings[siblings.indexOf(statement) + 1];
}

/** Where a set-up leaves its results outside the program's slots, whoever waits for it and goes on relies on it. */
export function relianceOnFlag(project: Project, guard: Guard): Evidence {
  const [slots, { fn }] = [slotsPreparedBy(project, guard), guard];
  if (slots.length > 0 || !fn) return relianceOn(project, guard, slots);
  const effects = effectsIn(project, project.own, fn, guard.region);
  if (
    !effects.some(
      ({ does, calls }) => ['opens', 'writes', 'makes'].includes(does) && calls.length <= 2 && calls.every(isWaitedFor),
    )
  )
    return 'latent';
  const calls = callsOf(project, fn);
  const [next] = [...(guard.whenFilled ? [] : [guard.branch]), ...calls.filter(isAwaited)].flatMap(
    (node) => statementAfter(node) ?? [],
  );
  if (next) return [{ node: next, says: 'a caller that did not wait goes on here' }];
  return calls.length === 0 && isOpen(project, fn) ? 'open' : 'latent';
}
