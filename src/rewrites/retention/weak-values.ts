import { writesOf } from '../../model/accesses.js';
import { alternativesOf, isEmptyType } from '../../model/annotations.js';
import { guardsOf } from '../../model/guards.js';
import { isTypeScript, type Model } from '../../model/model.js';
import { exits, firstYieldBetween } from '../../model/order.js';
import { childOf, labelOf, type Slot } from '../../model/slots.js';
import {
  contains,
  endOf,
  functionAround,
  type MethodCall,
  methodCallOn,
  type Node,
  startOf,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { type Edit, insertAfter, insertBefore, replace } from '../edits.js';
import { refuse, type RewriteContext } from '../rewrite.js';
import { describe } from './uses.js';
import type { Collection } from './weak-collection.js';
import { firstUnguardedUse, requireWeakRef, type Weakening } from './weak-slot.js';

const isDiscarded = (node: Node): boolean => userOf(node).type === T.ExpressionStatement;

/** Whether `map.get(key)` runs only straight after `map.has(key)` has come out true. */
export function followsHas(model: Model, { call, object }: MethodCall): boolean {
  const [key] = call.arguments;
  const asked = key && `${model.textOf(object)}.has(${model.textOf(key)})`;
  const fn = functionAround(call);
  return model.nodes(T.IfStatement, fn).some((branch) => {
    if (!asked || functionAround(branch) !== fn || firstYieldBetween(model, branch.test, call)) return false;
    if (model.textOf(branch.test) === asked) return contains(branch.consequent, call);
    const isLater = contains(branch.parent, call) && startOf(call) >= endOf(branch);
    return model.textOf(branch.test) === `!${asked}` && isLater && exits(branch.consequent);
  });
}

/** A name may outlast its element, so `has` asks for the element. */
function editsForHas({ call }: MethodCall): Edit[] | undefined {
  if (call.callee.type !== T.MemberExpression) return undefined;
  const user = userOf(call);
  const isTest = ('test' in user && user.test === call) || (user.type === T.UnaryExpression && user.operator === '!');
  const lookUp = [replace(call.callee.property, 'get'), insertAfter(call, '?.deref()')];
  return isTest ? lookUp : [insertBefore(call, 'Boolean('), ...lookUp, insertAfter(call, ')')];
}

const weakly = (value: Node): Edit[] => [insertBefore(value, 'new WeakRef('), insertAfter(value, ')')];

/** In `if (!table[name]) table[name] = value` the first value stays, which it no longer would. */
const isFilledIfMissing = (model: Model, entry: Slot): boolean =>
  guardsOf(model, entry).some(({ fn }) =>
    writesOf(model, entry).some((write) => write.fn === fn && write.how === 'assign'),
  );

function editsForProperty(model: Model, entry: Slot, reference: Node): Edit[] | undefined {
  const member = reference.parent;
  if (member?.type !== T.MemberExpression || member.object !== reference || !member.computed) return undefined;
  const user = member.parent;
  if (user.type === T.UnaryExpression && user.operator === 'delete') return [];
  if (user.type === T.AssignmentExpression && user.left === member)
    return user.operator === '=' && isDiscarded(user) ? weakly(user.right) : undefined;
  if (isFilledIfMissing(model, entry)) return undefined;
  // The type of a property has not made its readers ready for `undefined`.
  const unguarded = firstUnguardedUse(model, undefined, member, isTypeScript(model) ? 'nowhere' : 'toCallers');
  if (unguarded) refuse(`${describe({ model, node: unguarded })} would fail once the element is gone`);
  return [insertAfter(member, '?.deref()')];
}

function editsForCall(model: Model, entry: Slot, reference: Node): Edit[] | undefined {
  const use = methodCallOn(reference);
  if (!use) return undefined;
  const { call, method } = use;
  const [, value] = call.arguments;
  if (method === 'delete' || method === 'clear') return isDiscarded(call) ? [] : undefined;
  if (method === 'set') return value && isDiscarded(call) ? weakly(value) : undefined;
  if (isFilledIfMissing(model, entry)) return undefined;
  if (method === 'has') return editsForHas(use);
  if (method !== 'get') return undefined;
  // A value that has been dereferenced stays until the running job ends.
  if (followsHas(model, use)) return [insertAfter(call, isTypeScript(model) ? '!.deref()' : '.deref()')];
  const isUnguarded = firstUnguardedUse(model, undefined, call, isTypeScript(model) ? 'anywhere' : 'toCallers');
  return isUnguarded ? undefined : [insertAfter(call, '?.deref()')];
}

/** A map or object from names to elements, which is only asked about one name at a time, holds a `WeakRef` for each. */
export function toWeakValues(
  context: RewriteContext,
  slot: Slot,
  { kind, references, types, declaration }: Collection,
): Weakening {
  const { model } = context;
  const label = `\`${labelOf(slot)}\``;
  const entry = childOf(slot, undefined);
  requireWeakRef(context);
  const [, type] = types;
  if (isTypeScript(model) && (!type || alternativesOf(model, type).some(isEmptyType)))
    refuse(`the type of ${label} does not say that it holds only objects`);
  const edits = references.flatMap(
    (node) =>
      (kind === 'Record' ? editsForProperty : editsForCall)(model, entry, node) ??
      refuse(`${describe({ model, node })} uses ${label} in a way that weak values cannot offer`),
  );
  const made = declaration.initial && unwrap(declaration.initial);
  // An inherited member, such as `constructor`, has no `deref`.
  const bare = made?.type === T.ObjectExpression ? [replace(made, 'Object.create(null)')] : [];
  return {
    edits: [...edits, ...bare, ...(type ? [insertBefore(type, 'WeakRef<'), insertAfter(type, '>')] : [])],
    values: writesOf(model, entry).flatMap(({ value }) => value ?? []),
  };
}
