import { allWrites, type Write, writesInside, writesOf } from '../../model/accesses.js';
import { returnedBy } from '../../model/calls.js';
import { initialOf, isPrivate } from '../../model/declarations.js';
import { type Guard, guardsOf, isGuardedBy } from '../../model/guards.js';
import { classBuiltBy } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { isComponentFile } from '../../model/scripts.js';
import { childOf, labelOf, type Slot, slotOf, staticsOf, variableSlot } from '../../model/slots.js';
import { contains, functionAround, keyOf, type Node, T, unwrap } from '../../model/syntax.js';
import { isEmptyValue, isNullish } from '../../model/values.js';
import { functionDeclaring, valueOf } from '../../model/variables.js';
import { originsOf } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { usesOfSlot } from '../../project/slot-uses.js';
import { evidenceOfRepeat, type Suspect } from '../state/suspect.js';

/** `static getInstance() { return X.instance ?? new X(); }` with nothing that ever fills the slot. */
export function findNeverStored(model: Model, project: Project): Suspect[] {
  const slots = [...moduleVariables(model), ...staticFields(model)].filter((slot) => startsEmpty(model, slot));
  return slots.flatMap((slot) => {
    if (writesOf(model, slot).some((write) => fills(model, write))) return [];
    const guard = guardsOf(model, slot).find(
      (candidate) => buildsAnew(model, candidate) && isFilledOnlyHere(project, model, candidate),
    );
    if (!guard || hasNamesakeWrite(model, guard)) return [];
    const { node } = guard.check;
    return {
      finding: { messageId: 'neverStored', node, slot, data: { slot: labelOf(slot) } },
      ask: () => evidenceOfRepeat(originsOf(project, node), { node, says: 'this finds it empty each time' }),
    };
  });
}

function moduleVariables(model: Model): Slot[] {
  if (isComponentFile(model.path)) return [];
  return model.scopes.scopes
    .filter((scope) => scope.variableScope === scope && scope.block.type === T.Program)
    .flatMap((scope) => scope.variables)
    .filter((variable) => !functionDeclaring(variable) && variable.defs.some(({ parent }) => isPlainLet(parent)))
    .map((variable) => variableSlot(model, variable));
}

/** `let x` or `var x`, but not `declare let x` or `for (let x of xs)`. */
function isPlainLet(node: Node | null | undefined): boolean {
  if (node?.type !== T.VariableDeclaration) return false;
  return node.kind !== 'const' && !node.declare && !node.parent.type.startsWith('For');
}

const staticFields = (model: Model): Slot[] =>
  model
    .nodes(T.PropertyDefinition)
    .filter((field) => field.static && !field.declare)
    .map((field) => childOf(staticsOf(model, field.parent.parent), keyOf(field)));

function startsEmpty(model: Model, slot: Slot): boolean {
  const initial = initialOf(model, slot);
  if (!initial) return true;
  const { type } = unwrap(initial);
  return isEmptyValue(initial) && type !== T.ArrayExpression && type !== T.ObjectExpression;
}

function fills(model: Model, write: Write): boolean {
  if (write.value && isNullish(write.value)) return false;
  return !guardsOf(model, write.slot).some((guard) => isInvertedAround(guard, write));
}

/** A store behind a guard that is the wrong way round never runs: `if (slot) slot = make();` */
function isInvertedAround(guard: Guard, write: Write): boolean {
  const { whenFilled, check } = guard;
  return whenFilled !== undefined && guard.test === check.node && check.kind === 'falsy' && contains(whenFilled, write);
}

/** Whether a guard's function returns the slot when it is filled, and builds something when it is not. */
function buildsAnew(model: Model, guard: Guard): boolean {
  const { fn, slot, region, branch } = guard;
  if (!fn || !['falsy', 'nullish', 'null', 'undefined'].includes(guard.check.kind)) return false;
  const builds = [...model.nodes(T.NewExpression, region), ...model.nodes(T.CallExpression, region)].filter(
    (node) => isGuardedBy(guard, node) && functionAround(node) === fn,
  );
  const owner = slot.parent?.owner;
  if (owner && builds.some((build) => classBuiltBy(model, build) === owner)) return true;
  if (!returnedBy(model, fn).some((result) => unwrap(result) === branch || slotOf(model, result) === slot))
    return false;
  return storesInNamesake(model, guard) || builds.some((build) => isReturned(model, guard, build));
}

/** `if (!X.instance) this.instance = ...`, where `this` is not `X`. */
const storesInNamesake = (model: Model, guard: Guard): boolean =>
  writesInside(model, guard.region).some((write) => isGuardedBy(guard, write) && write.slot.name === guard.slot.name);

/** `return BUILD`, `return await BUILD` or `return slot ?? BUILD` */
const isReturned = (model: Model, guard: Guard, build: Node): boolean =>
  (guard.fn ? returnedBy(model, guard.fn) : [])
    .map((result) => valueOf(model, result))
    .filter((result) => contains(result, build))
    .some((result) => result === build || result === guard.branch || result.type === T.AwaitExpression);

/** A public slot that falls back on anything but its own class is there for others to fill. */
function isFilledOnlyHere(project: Project, model: Model, { slot, region }: Guard): boolean {
  if (isPrivate(model, slot)) return true;
  const owner = slot.parent?.owner;
  const buildsOwn = owner && model.nodes(T.NewExpression, region).some((node) => classBuiltBy(model, node) === owner);
  return buildsOwn === true && usesOfSlot(project, model, slot).every((use) => project.modelOf(use) === model);
}

/** A write to something else of the same name may reach the slot through an alias. */
const hasNamesakeWrite = (model: Model, guard: Guard): boolean =>
  allWrites(model)
    .filter(({ slot }) => slot !== guard.slot && slot.name === guard.slot.name)
    .some((write) => !isGuardedBy(guard, write) && write.slot.parent?.kind !== 'instance');
