import { readsOf, referencesOf } from '../../../model/accesses.js';
import { functionOf } from '../../../model/calls.js';
import { isConstructorOf } from '../../../model/declarations.js';
import { guardsOf } from '../../../model/guards.js';
import { type Model, walk } from '../../../model/model.js';
import { functionsRunBy } from '../../../model/reach.js';
import { isWithin, objectOf, rootOf, type Slot, slotOf } from '../../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  callTaking,
  closest,
  contains,
  endOf,
  functionAround,
  isLoop,
  keyOf,
  type Node,
  startOf,
  statementAround,
  T,
  unwrap,
  userOf,
} from '../../../model/syntax.js';
import {
  derivesFrom,
  functionDeclaring,
  initOf,
  isGlobalNamed,
  type Variable,
  variableOf,
  variablesIn,
} from '../../../model/variables.js';
import { codeBehind } from '../../../project/values.js';
import { refuse, type RewriteContext } from '../../rewrite.js';
import { shown } from '../../survey.js';
import { type Filler, type Fillers, waitsAfterStore } from '../filler.js';
import { isNeverEmpty } from '../results.js';
import { hasYield, isPure, returnsIn } from '../statements.js';
import { isCallersIn } from './callers.js';
import { changesBehind } from './changers.js';
import { type Change, isWholePath } from './changes.js';
import type { Run } from './run.js';

/** A place after which the guard may find its slot empty again, and so a running attempt is stale. */
export interface Reset {
  readonly node: Node;
  /** Where the attempt has to be dropped: there, or above a condition that holds only while the slot is filled. */
  readonly at: Node;
  /** The reference to the slot or its collection, if that is what changes. */
  readonly target: Node | undefined;
  readonly key: Node | undefined;
  /** Whether it runs only while the slot is filled. */
  readonly needsValue: boolean;
  /** Whether it puts another object in the place of the slot's own, which in a flight has an attempt of its own. */
  readonly isReplacing: boolean;
}

/** The paths that a guard's answer depends on, through local variables and helpers. */
function readsBehind(model: Model, code: Node, seen = new Set<Node>()): Node[] {
  if (seen.has(code)) return [];
  seen.add(code);
  const reads: Node[] = [];
  walk(model, code, (node) => {
    if (asMethodCall(node)?.method === 'get') reads.push(node);
    if (!isWholePath(node)) return;
    const variable = variableOf(model, baseOf(node));
    const inner =
      functionOf(model, node) ??
      (variable && functionDeclaring(variable) === functionAround(node) && functionDeclaring(variable)
        ? initOf(variable)
        : undefined);
    reads.push(node, ...(inner ? readsBehind(model, inner, seen) : []));
  });
  return reads;
}

/** A collection that is handed to code which the project cannot follow may be emptied there. */
function checkStaysHome({ model, project }: RewriteContext, slot: Slot): void {
  const collection = slot.kind === 'entry' && slot.parent?.kind !== 'global' ? slot.parent : undefined;
  for (const use of collection ? referencesOf(model, collection) : []) {
    const call = callTaking(use);
    const isListed = userOf(use).type === T.ArrayExpression;
    const isRead =
      call &&
      (codeBehind(project, call.callee).length > 0 ||
        isGlobalNamed(model, baseOf(call.callee), 'Object', 'Array', 'JSON', 'Map', 'Set', 'console'));
    if (isListed || (call && !isRead)) refuse('its collection is handed on, and may be emptied out of sight');
  }
}

function checkMarkup(model: Model, { name }: Slot): void {
  const word = name.replaceAll('$', '\\$');
  const writing = new RegExp(
    String.raw`=["'{][^"\n]*\b${word}(?:\.value)?\s*=[^=>]|(?:v-model|bind:)[\w:.]*=["'{]${word}\b`,
    'g',
  );
  const isInMarkup = ({ index }: RegExpExecArray): boolean =>
    !model.scripts.some((script) => contains(script, { range: [index, index] }));
  if (name !== '' && [...model.text.matchAll(writing)].some(isInMarkup)) refuse('the markup resets it');
}

/** The guard that lets a node run only while the slot is filled. */
function filledGuardOver(model: Model, slot: Slot, node: Node): Node | undefined {
  const tests = [slot, ...(slot.kind === 'entry' && slot.parent ? [slot.parent] : [])].flatMap((one) =>
    guardsOf(model, one),
  );
  return tests.find(({ fn, branch, whenFilled, region }) => {
    if (fn !== functionAround(node) || branch.type !== T.IfStatement) return false;
    const isAfterExit =
      startOf(node) >= endOf(branch) &&
      !contains(region, node) &&
      contains(branch.parent, node) &&
      returnsIn(model, [branch]).length > 0;
    return (whenFilled !== undefined && contains(whenFilled, node)) || isAfterExit;
  })?.branch;
}

/** The loop over a collection's entries that a node is in. */
function loopOver(model: Model, { kind, parent }: Slot, node: Node): Node | undefined {
  const goesThrough = (source: Node): boolean =>
    parent !== undefined && referencesOf(model, parent).some((reference) => contains(source, reference));
  const loop = closest(node, (at) => {
    const each = asMethodCall(at);
    return (
      (isLoop(at) && 'right' in at && goesThrough(at.right)) || (each?.method === 'forEach' && goesThrough(each.object))
    );
  });
  return kind === 'entry' && loop ? statementAround(loop) : undefined;
}

function resetAt(model: Model, slot: Slot, { node, target, write }: Change): Reset {
  const isOwn = write ? write.slot === slot : objectOf(model, target) === slot.parent && slot.kind === 'entry';
  const reset = {
    node,
    at: node,
    target: isOwn ? target : undefined,
    key: isOwn && write?.key && isPure(model, write.key) ? write.key : undefined,
    needsValue: false,
    isReplacing: write !== undefined && write.slot !== slot && isWithin(slot, write.slot),
  };
  const loop = loopOver(model, slot, node);
  if (loop) return { ...reset, at: loop, key: undefined };
  const guard = filledGuardOver(model, slot, node);
  const fn = functionAround(node);
  // Code that closes the value has nothing to close during an attempt. Code that only discards it means any value.
  const usesValue = readsOf(model, slot).some(
    (read) => fn && contains(fn, read) && !(guard && 'test' in guard && contains(guard.test as Node, read)),
  );
  if (!guard || usesValue || statementAround(guard) !== guard)
    return { ...reset, needsValue: isOwn && guard !== undefined };
  const isKeyKnown = variablesIn(model, reset.key ?? guard).every(({ variable }) =>
    variable.identifiers.every((id) => startOf(id) < startOf(guard) || !contains(fn ?? id, id)),
  );
  return { ...reset, at: guard, key: isKeyKnown ? reset.key : undefined };
}

/** Whether a change fills the slot, which ends no attempt. */
function isFill(context: RewriteContext, slot: Slot, { write, model }: Change): boolean {
  if (model !== context.model || write?.slot !== slot) return false;
  const { how, value } = write;
  return (
    how === 'add' ||
    (how === 'assign' &&
      value !== undefined &&
      (hasYield(model, value) || model.textOf(value) === 'true' || isNeverEmpty(context, value)))
  );
}

const isOnFailure = (node: Node): boolean =>
  closest(node, (at) => at.type === T.CatchClause || keyOf(unwrap(callTaking(at)?.callee ?? at)) === 'catch') !==
  undefined;

/** Whether a reset that the getter itself makes needs no drop. Refuses one that shows the value not to be for sharing. */
function isGettersOwn(model: Model, filler: Filler, node: Node): boolean {
  const { fn, route, shared } = filler;
  const outside = model
    .nodes(T.CallExpression, fn)
    .filter((call) => functionAround(call) === fn && !shared.some((code) => contains(code, call)));
  const site =
    functionAround(node) === fn
      ? node
      : outside.find((call) => functionsRunBy(model, [call]).has(functionAround(node) ?? fn));
  if (!site || isOnFailure(node) || isOnFailure(site)) return false;
  if (startOf(site) > startOf(route.guard)) refuse('each caller uses up what it gets');
  const conditions = model
    .nodes(T.IfStatement, fn)
    .filter((branch) => contains(branch, site))
    .map(({ test }) => test);
  if ([site, ...conditions].some(isCallersIn(model, filler)) || !filledGuardOver(model, route.write.slot, node))
    refuse('a caller can force a fresh attempt');
  return true;
}

/** `const ticket = await get(); slot = null; return ticket;` */
function checkNotTaken(model: Model, { fn: getter, route }: Filler, node: Node): void {
  const fn = functionAround(node);
  if (!fn || fn === getter || isOnFailure(node)) return;
  const isAsking = (value: Node): boolean =>
    model
      .nodes(T.CallExpression, value)
      .some((call) => endOf(call) <= startOf(node) && functionOf(model, call.callee) === getter);
  const holdsValue = (variable: Variable): boolean =>
    variable.references.some(
      ({ writeExpr }) => writeExpr && (isAsking(writeExpr) || slotOf(model, writeExpr) === route.write.slot),
    );
  const later = model.nodes(T.ReturnStatement, fn).filter((exit) => startOf(exit) > startOf(node));
  if (isAsking(fn) && later.some((exit) => derivesFrom(model, exit, holdsValue)))
    refuse('each caller uses up what it gets');
}

export interface Resets {
  /** Those that have to drop the attempt. */
  readonly dropping: Reset[];
  /** With those that need no drop. */
  readonly all: Node[];
}

/** Every place in the project that can send a later caller into the set-up. Refuses if one cannot drop the attempt. */
export function resetsOf(context: RewriteContext, fillers: Fillers, run: Run, gate: Slot | undefined): Resets {
  const { model, project } = context;
  const { slot } = fillers[0].route.write;
  checkStaysHome(context, slot);
  checkMarkup(model, slot.name === 'value' && slot.parent ? slot.parent : slot);
  const changes = fillers
    .flatMap(({ route: { guard } }) => [
      guard.check.read,
      // Another key is another attempt.
      ...readsBehind(model, guard.test).filter(
        (read) => !guard.check.key || model.textOf(guard.check.key) !== model.textOf(read),
      ),
    ])
    .filter((read) => slotOf(model, read) !== gate || !gate)
    .flatMap((read) =>
      changesBehind(project, read, {
        isDeep:
          callTaking(read) !== undefined && !asMethodCall(callTaking(read) ?? read)?.method.match(/^(?:get|has)$/),
        doubts: true,
      }),
    );

  const isSetUps = ({ node, write, model: home }: Change): boolean => {
    const fn = functionAround(node);
    if (
      !fn ||
      isConstructorOf(fn, write ? rootOf(write.slot) : slot) ||
      (fn.parent.type === T.MethodDefinition && fn.parent.kind === 'constructor' && /^this\b/.test(home.textOf(node)))
    )
      return true;
    if (home !== model) return run.includes(node);
    const local = write?.slot.variable && functionDeclaring(write.slot.variable);
    if (local === fn && write?.slot !== slot) return true;
    return fillers.some(({ shared, route }) => {
      const isInside =
        shared.some((code) => contains(code, node)) ||
        route.steps.slice(1).some((step) => contains(functionAround(step.node) ?? step.node, node));
      // A listener that the set-up leaves behind can meet a running attempt only if that goes on after the store.
      return isInside
        ? run.includes(node) || contains(node, route.write) || !waitsAfterStore(model, route)
        : write?.slot !== slot && write !== undefined && run.includes(node);
    });
  };
  const outside = [...new Set(changes)].filter((change) => !isSetUps(change) && !isFill(context, slot, change));
  const foreign = outside.find((change) => change.model !== model);
  if (foreign) refuse(`${shown(foreign.model.path)} resets it, and could not drop a running attempt`);
  const dropping = outside
    .map((change) => resetAt(model, slot, change))
    .filter(({ isReplacing, node }) => isReplacing || !fillers.some((filler) => isGettersOwn(model, filler, node)));
  for (const { node } of dropping) for (const filler of fillers) checkNotTaken(model, filler, node);
  // Resets that follow each other need one drop.
  const isRepeat = ({ at, key, isReplacing }: Reset, index: number): boolean =>
    dropping.slice(0, index).some((earlier) => {
      const [first, second] = [statementAround(earlier.at), statementAround(at)];
      const gap = { range: [startOf(first), endOf(second)] } as const;
      const isStraight =
        first.parent === second.parent &&
        startOf(first) <= startOf(second) &&
        [T.AwaitExpression, T.CallExpression, T.IfStatement].every((type) => model.nodes(type, gap).length === 0);
      return !key && !earlier.key && isReplacing === earlier.isReplacing && (earlier.at === at || isStraight);
    });
  return { dropping: dropping.filter((reset, index) => !isRepeat(reset, index)), all: outside.map(({ node }) => node) };
}
