import { readsOf, writesInside, writesOf } from '../../model/accesses.js';
import { alternativesOf, isEmptyType } from '../../model/annotations.js';
import { callSitesOf } from '../../model/calls.js';
import { isKnownFilled } from '../../model/filled.js';
import { guardsOf } from '../../model/guards.js';
import { isTypeScript, type Model } from '../../model/model.js';
import { firstYieldBetween } from '../../model/order.js';
import { choicesOf } from '../../model/origins.js';
import { labelOf, type Slot, variableSlot } from '../../model/slots.js';
import {
  contains,
  endOf,
  functionAround,
  isFunction,
  type Node,
  startOf,
  T,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import { isNull, isNullish } from '../../model/values.js';
import { functionDeclaring, isReassigned, mentionsOf, variableOf } from '../../model/variables.js';
import { type Edit, insertAfter } from '../edits.js';
import { everyReference, replaceReference } from '../references.js';
import { refuse, type RewriteContext } from '../rewrite.js';
import { declarationFor } from './declaration.js';
import { describe } from './uses.js';

/** The edits that make a slot weak, and the values that it is given, each of which needs an owner. */
export interface Weakening {
  readonly edits: readonly Edit[];
  readonly values: readonly Node[];
}

const PRIMITIVE_TYPES = new Set([
  T.TSStringKeyword,
  T.TSNumberKeyword,
  T.TSBooleanKeyword,
  T.TSLiteralType,
  T.TSSymbolKeyword,
]);

export function requireWeakRef({ model, survey }: RewriteContext): void {
  if (survey?.hasWeakRef(model) === false)
    refuse("the project's TypeScript `lib` lacks `WeakRef`; it comes with ES2021");
}

function isJustStored(model: Model, slot: Slot, read: Node): boolean {
  return writesOf(model, slot).some(
    ({ node, fn }) =>
      fn === functionAround(read) &&
      node.parent?.type === T.ExpressionStatement &&
      endOf(node) <= startOf(read) &&
      contains(node.parent.parent, read) &&
      !firstYieldBetween(model, node, read),
  );
}

function isFilledAt(model: Model, slot: Slot, read: Node): boolean {
  // A local copy is a strong reference, so a check of it also holds in the closures made after it.
  const home = slot.variable && !isReassigned(slot.variable) ? functionDeclaring(slot.variable) : undefined;
  let place = read;
  for (let fn = functionAround(place); home && fn && fn !== home; fn = functionAround(place)) place = fn;
  return isKnownFilled(model, slot, place) || isJustStored(model, slot, read);
}

/**
 * Where a value that may be gone can be handed without a check: `anywhere` when the compiler has checked the receivers,
 * and `nowhere` when its type would gain an `undefined` that they do not expect.
 */
export type Leeway = 'anywhere' | 'toCallers' | 'nowhere';

/** The first use of a value that would fail if the value were gone. */
export function firstUnguardedUse(
  model: Model,
  slot: Slot | undefined,
  read: Node,
  leeway: Leeway,
  depth = 0,
): Node | undefined {
  if (slot && isFilledAt(model, slot, read)) return undefined;
  const follow = (next: Slot | undefined, uses: readonly Node[]): Node | undefined =>
    depth > 4 ? read : uses.map((use) => firstUnguardedUse(model, next, use, leeway, depth + 1)).find(Boolean);
  const user = userOf(read);
  if (wrapped(read) !== read) return read;
  if ('test' in user && user.test === read) return undefined;
  if (user.type === T.LogicalExpression && user.left === read) return undefined;
  if (user.type === T.AssignmentExpression && user.left === read) return undefined;
  if (user.type === T.UnaryExpression || user.type === T.TSTypeQuery || user.type === T.ExpressionStatement)
    return undefined;
  if (user.type === T.BinaryExpression) return user.operator === 'in' ? read : undefined;
  if (user.type === T.MemberExpression || (user.type === T.CallExpression && user.callee === read)) {
    return user.optional ? undefined : read;
  }
  if (user.type !== T.AssignmentExpression && choicesOf(user)) return follow(undefined, [user]);
  const copy = user.type === T.VariableDeclarator && !user.id.typeAnnotation ? variableOf(model, user.id) : undefined;
  if (copy) return follow(variableSlot(model, copy), mentionsOf(model, copy));
  const returner = isFunction(user) ? user : user.type === T.ReturnStatement ? functionAround(user) : undefined;
  if (returner && leeway !== 'nowhere') return follow(undefined, callSitesOf(model, returner));
  return leeway === 'anywhere' ? undefined : read;
}

/** Refuses unless every read of a slot copes with finding it empty, since it now can be at any time. */
export function requireOptionalReads(model: Model, slot: Slot, isChecked: boolean): void {
  const unchecked = isTypeScript(model) ? 'nowhere' : 'toCallers';
  const unguarded = readsOf(model, slot)
    .map((read) => firstUnguardedUse(model, slot, read, isChecked ? 'anywhere' : unchecked))
    .find(Boolean);
  const thrown = guardsOf(model, slot).flatMap(({ region, branch }) =>
    model
      .nodes(T.ThrowStatement, region)
      .filter((statement) => contains(branch, statement) || statement.parent === branch.parent),
  );
  const node = unguarded ?? thrown[0];
  if (node) refuse(`${describe({ model, node })} would fail once \`${labelOf(slot)}\` is empty again`);
}

/** In `if (!slot) install(); slot = value` an empty slot means "for the first time", which it no longer would. */
function requireNoFirstTime(model: Model, slot: Slot): void {
  const storing = new Set(writesOf(model, slot).map(({ fn }) => fn));
  const guard = guardsOf(model, slot).find(
    ({ fn, region, check }) =>
      storing.has(fn) &&
      check.kind !== 'match' &&
      model.nodes(T.CallExpression, region).length + writesInside(model, region).length > 0,
  );
  if (guard)
    refuse(`${describe({ model, node: guard.test })} would run again once \`${labelOf(slot)}\` is empty again`);
}

/** `let slot: T | null = null` becomes `const slot = weakHolder<T | null>(null)`, and `slot` becomes `slot.current`. */
export function toWeakHolder(context: RewriteContext, slot: Slot): Weakening {
  const { model } = context;
  const label = `\`${labelOf(slot)}\``;
  requireWeakRef(context);
  const references = everyReference(context, slot);
  const declaration = declarationFor(model, slot);
  const { initial, type, isOptional } = declaration;
  if (initial && !isNullish(initial)) refuse(`${label} starts with a value that only it owns`);
  if (isTypeScript(model) && !type) refuse(`${label} has no declared type`);
  const members = alternativesOf(model, type);
  if (members.some((member) => PRIMITIVE_TYPES.has(member.type)))
    refuse(`${label} can also hold a value that is no object`);
  const hasNull = members.some((member) => member.type === T.TSNullKeyword);
  requireOptionalReads(model, slot, isOptional || members.some(isEmptyType));
  requireNoFirstTime(model, slot);

  const values = writesOf(model, slot).map(
    ({ value, how }) => (how === 'assign' && value) || refuse(`${label} is written in a way that cannot be followed`),
  );
  const typeText = type && model.textOf(type) + (isOptional && hasNull ? ' | undefined' : '');
  const holder = `${context.helper('weakHolder')}${typeText ? `<${typeText}>` : ''}(${initial && isNull(initial) ? 'null' : ''})`;
  const reads = references
    .filter((reference) => reference !== declaration.firstTarget)
    .map((reference) =>
      reference.type === T.Identifier
        ? replaceReference(model, reference, `${slot.name}.current`)
        : insertAfter(reference, '.current'),
    );
  return { edits: [...declaration.redeclare(holder), ...reads], values };
}
