import { allWrites, type Write, writesInside, writesOf } from '../../model/accesses.js';
import { nameOfFunction, returnedBy } from '../../model/calls.js';
import { initialOf, isPrivate } from '../../model/declarations.js';
import { type Guard, guardsOf, isGuardedBy } from '../../model/guards.js';
import { classBuiltBy } from '../../model/lifetimes.js';
import { type Model } from '../../model/model.js';
import { isComponentFile } from '../../model/scripts.js';
import { childOf, labelOf, type Slot, slotOf, staticsOf, variableSlot } from '../../model/slots.js';
import { madeBy } from '../../model/stores.js';
import { contains, functionAround, keyOf, type Node, T, unwrap } from '../../model/syntax.js';
import { isEmptyValue, isNullish } from '../../model/values.js';
import { functionDeclaring, valueOf } from '../../model/variables.js';
import type { Finding } from '../finding.js';
/** Module variables and static fields that start empty. */
function emptySlots(model: Model): Slot[] {
  const variables = model.scopes.scopes
    .filter((scope) => scope.variableScope === scope && scope.block.type === T.Program)
    .flatMap((scope) => scope.variables)
    .filter(
      (variable) =>
        !functionDeclaring(variable) &&
        variable.defs.some(
          ({ parent }) =>
            parent?.type === T.VariableDeclaration &&
            parent.kind !== 'const' &&
            !parent.declare &&
            !parent.parent.type.startsWith('For'),
        ),
    )
    .map((variable) => variableSlot(model, variable));
  const statics = model
    .nodes(T.PropertyDefinition)
    .flatMap((field) =>
      field.static && !field.declare ? [childOf(staticsOf(model, field.parent.parent), keyOf(field))] : [],
    );
  return [...(isComponentFile(model.path) ? [] : variables), ...statics].filter((slot) => {
    const initial = initialOf(model, slot);
    return (
      !initial ||
      (isEmptyValue(initial) &&
        unwrap(initial).type !== T.ArrayExpression &&
        unwrap(initial).type !== T.ObjectExpression)
    );
  });
}

/** Whether a guard's function returns the slot when it is filled, and builds something when it is not. */
function buildsAnew(model: Model, guard: Guard): boolean {
  const { fn, slot } = guard;
  if (!fn || !/^(?:falsy|nullish|null|undefined)$/.test(guard.check.kind)) return false;
  const results = returnedBy(model, fn).map((result) => valueOf(model, result));
  const returnsSlot = returnedBy(model, fn).some(
    (result) => unwrap(result) === guard.branch || slotOf(model, result) === slot,
  );
  const built = [...model.nodes(T.NewExpression, guard.region), ...model.nodes(T.CallExpression, guard.region)].filter(
    (node) => isGuardedBy(guard, node) && functionAround(node) === fn,
  );
  const isReturned = (node: Node): boolean =>
    results.some(
      (result) =>
        contains(result, node) && (result === node || result === guard.branch || result.type === T.AwaitExpression),
    );
  const isMisplaced = writesInside(model, guard.region).some(
    (write) => isGuardedBy(guard, write) && write.slot.name === slot.name,
  );
  const buildsOwnClass = built.some(
    (node) => slot.parent?.owner !== undefined && classBuiltBy(model, node) === slot.parent.owner,
  );
  return buildsOwnClass || (returnsSlot && (isMisplaced || built.some(isReturned)));
}

export function findNeverStored(model: Model): Finding[] {
  return emptySlots(model).flatMap((slot) => {
    // A store behind a guard that is the wrong way round never runs.
    const isUnreachable = (write: Write): boolean =>
      guardsOf(model, slot).some(
        ({ whenFilled, test, check }) =>
          whenFilled && test === check.node && check.kind === 'falsy' && contains(whenFilled, write),
      );
    if (writesOf(model, slot).some((write) => !(write.value && isNullish(write.value)) && !isUnreachable(write)))
      return [];
    const guard = guardsOf(model, slot).find((candidate) => buildsAnew(model, candidate));
    const isAccessor =
      guard?.fn && /instance|singleton|shared/i.test(`${slot.name} ${nameOfFunction(model, guard.fn) ?? ''}`);
    if (!guard || !(isPrivate(model, slot) || (isAccessor && !slot.variable))) return [];
    const stray = allWrites(model).some(
      (write) =>
        write.slot !== slot &&
        write.slot.name === slot.name &&
        !isGuardedBy(guard, write) &&
        write.slot.parent?.kind !== 'instance',
    );
    return stray ? [] : [{ messageId: 'neverStored', node: guard.check.node, slot, data: { slot: labelOf(slot) } }];
  });
}

/** `static getInstance() { X.instance = new X(); return X.instance; }` with no guard in front of the store. */
export function findAlwaysRebuilt(model: Model): Finding[] {
  if (!/getInstance|\binstance\(/.test(model.text)) return [];
  return allWrites(model).flatMap((write) => {
    const { slot, fn } = write;
    if (
      !fn ||
      fn.params.length > 0 ||
      slot.parent?.kind !== 'static' ||
      !/^(?:getI|i)nstance$/.test(nameOfFunction(model, fn) ?? '')
    )
      return [];
    const made = madeBy(model, write);
    const isOwnClass = made !== undefined && classBuiltBy(model, made) === slot.parent.owner;
    const hasBranch = [T.IfStatement, T.ConditionalExpression, T.LogicalExpression].some(
      (type) => model.nodes(type, fn).length > 0,
    );
    const isPlain = write.node.type === T.AssignmentExpression && write.node.operator === '=' && !hasBranch;
    return isOwnClass && isPlain
      ? [{ messageId: 'alwaysRebuilt', node: write.node, slot, data: { slot: labelOf(slot) } }]
      : [];
  });
}
