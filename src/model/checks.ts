import { entryKeyOf, methodCallsNamed, readsOf, writesOf } from './accesses.js';
import { invocationOf, returnedBy, usesOfFunction } from './calls.js';
import { initialOf } from './declarations.js';
import { groupBy, perModel } from './memo.js';
import type { Model } from './model.js';
import { objectOf, type Slot } from './slots.js';
import {
  asMethodCall,
  callOf,
  endOf,
  functionAround,
  keyOf,
  lastName,
  type Node,
  startOf,
  T,
  type TSESTree,
  unwrap,
  userOf,
  wrapped,
} from './syntax.js';
import { isConstant, isNull, isNullish, isPromise } from './values.js';
import { functionDeclaring, mentionsOf, variableOf } from './variables.js';

/**
 * What a check counts as empty: a kind of value; a missing key (`absent`); any but one constant (`state`) or variable
 * (`match`); a time that has passed (`expiry`); or something that the value says of itself (`detail`).
 */
export type Emptiness = 'falsy' | 'nullish' | 'null' | 'undefined' | 'absent' | 'state' | 'match' | 'expiry' | 'detail';

/** An expression whose truth says whether a slot is empty. */
export interface Check {
  readonly node: Node;
  /** Where the slot is read. Earlier than `node` when the check is of a local copy. */
  readonly read: Node;
  readonly kind: Emptiness;
  /** The truth of `node` when the slot is empty. */
  readonly emptyIs: boolean;
  /** For an entry: which one. */
  readonly key?: Node;
  /** For `state` and `match`: what the slot is compared with. */
  readonly comparedWith?: Node;
  /** True while `node` is still the slot's value, not a verdict on it. */
  readonly isValue: boolean;
}

/** For a value whose definition is out of sight. */
const SIGNS_OF_LIFE =
  /^_?(?:is|has)?(?:filled|ready|initiali[sz]ed|loaded|connected|alive|open|valid|length|size|readyState|expir(?:es|y)\w*|\w*(?:Until|At)|timestamp|time|ts)$/i;
const SIGNS_OF_DEATH = /^_?(?:is|has)?(?:expired|closed|destroyed|stale|empty|disposed|killed)$/i;
const CLOCK = /\bnow\b|\bgetTime\b|\bnew Date\b/i;

const presenceTests = perModel((model) => {
  const tests = [
    ...model
      .nodes(T.BinaryExpression)
      .flatMap((node) => (node.operator === 'in' ? [{ node, object: node.right, key: node.left }] : [])),
    ...methodCallsNamed(model, 'hasOwnProperty').map(({ call, object }) => ({
      node: call,
      object,
      key: call.arguments[0],
    })),
    ...methodCallsNamed(model, 'hasOwn').map(({ call }) => ({
      node: call,
      object: call.arguments[0],
      key: call.arguments[1],
    })),
  ];
  return groupBy(tests, ({ object }) => object && objectOf(model, object));
});

/** The checks of a slot, each taken as far outwards as it stays about that slot alone. */
export function checksOf(model: Model, slot: Slot): Check[] {
  const direct = readsOf(model, slot).map((read): Check => {
    const isLookup = slot.kind === 'entry' && asMethodCall(read)?.method === 'has';
    const key = slot.kind === 'entry' ? entryKeyOf(read) : undefined;
    return { node: read, read, kind: isLookup ? 'absent' : 'falsy', emptyIs: false, key, isValue: !isLookup };
  });
  const byPresence = ((slot.parent && presenceTests(model).get(slot.parent)) ?? [])
    .filter(({ key }) => (key?.type === T.Literal ? key.value === slot.name : slot.kind === 'entry'))
    .map(({ node, key }): Check => ({
      node,
      read: node,
      kind: 'absent',
      emptyIs: false,
      key: slot.kind === 'entry' ? key : undefined,
      isValue: false,
    }));
  return [...direct, ...byPresence].flatMap((check) => widen(model, slot, check, 0));
}

function widen(model: Model, slot: Slot, start: Check, depth: number): Check[] {
  let check = start;
  for (let next = step(model, slot, check); next; next = step(model, slot, check)) check = next;
  const copies = depth < 3 ? copiesOf(model, check) : [];
  return [check, ...copies.flatMap((copy) => widen(model, slot, copy, depth + 1))];
}

/** Where a check's result turns up again: in a local variable, or at the calls of a function that only returns it. */
function copiesOf(model: Model, check: Check): Check[] {
  let whole = check.node;
  while (!check.isValue || userOf(whole).type === T.LogicalExpression) {
    const user = userOf(whole);
    if (user.type !== T.LogicalExpression || (check.isValue && user.operator !== '&&')) break;
    whole = user;
  }
  const kind = whole === check.node ? check.kind : 'detail';
  const user = userOf(whole);
  const fn = functionAround(whole);
  const local = user.type === T.VariableDeclarator ? variableOf(model, user.id) : undefined;
  if (local && fn && functionDeclaring(local) === fn) {
    const overwrite = local.references.find((reference) => reference.isWrite() && !reference.init)?.identifier;
    return mentionsOf(model, local)
      .filter(
        (node) =>
          functionAround(node) === fn &&
          startOf(node) >= endOf(user) &&
          (!overwrite || startOf(node) < startOf(overwrite)),
      )
      .map((node) => ({ ...check, node, kind }));
  }
  const keyName = check.key && variableOf(model, check.key)?.identifiers[0];
  const isOnlyResult =
    fn &&
    !fn.async &&
    fn.params.every((parameter) => parameter === keyName) &&
    (fn.body.type !== T.BlockStatement || fn.body.body.length === 1);
  if (!isOnlyResult || returnedBy(model, fn)[0] !== wrapped(whole)) return [];
  const isGetter = 'kind' in fn.parent && fn.parent.kind === 'get';
  return usesOfFunction(model, fn)
    .flatMap((use) => (isGetter ? use : (invocationOf(use) ?? [])))
    .map((node) => ({
      ...check,
      node,
      read: node,
      kind,
      key: fn.params.length > 0 ? entryKeyOf(node) : check.key,
    }));
}

function step(model: Model, slot: Slot, check: Check): Check | undefined {
  const user = userOf(check.node);
  const operand = wrapped(check.node);
  if (user.type === T.UnaryExpression && user.operator === '!') {
    return { ...check, node: user, emptyIs: !check.emptyIs, isValue: false };
  }
  if (user.type === T.CallExpression && lastName(user.callee) === 'Boolean')
    return { ...check, node: user, isValue: false };
  if (user.type === T.AwaitExpression && slot.kind === 'entry' && isInAsyncStore(model, slot))
    return { ...check, node: user };
  if (!check.isValue) return undefined;
  if (user.type === T.CallExpression && /^Object\.(?:keys|values|entries)$/.test(model.textOf(user.callee))) {
    return keyOf(userOf(user)) === 'length' ? { ...check, node: user } : undefined;
  }
  if (user.type === T.UnaryExpression && user.operator === 'typeof') return typeTest(check, user);
  if (user.type === T.BinaryExpression) return comparison(model, slot, check, user);
  if (user.type !== T.MemberExpression || user.object !== operand) return undefined;
  const emptyIs = emptinessOfMember(model, slot, user);
  return emptyIs === undefined ? undefined : { ...check, node: callOf(user) ?? user, kind: 'detail', emptyIs };
}

/** A store whose look-ups are awaited, as opposed to a table of promises. */
function isInAsyncStore(model: Model, { parent }: Slot): boolean {
  const made = parent && initialOf(model, parent);
  return !made || !/^(?:new (?:Weak)?Map\b|\{|\[|Object\.create)/.test(model.textOf(made));
}

/** The truth of a member of the slot's value that says "not usable". A record that the file stores shows that itself. */
function emptinessOfMember(model: Model, slot: Slot, member: Node): boolean | undefined {
  const name = keyOf(member) ?? '';
  const stored = writesOf(model, slot)
    .flatMap(({ value, fn }) => (fn && value?.type === T.ObjectExpression ? value.properties : []))
    .find((part) => keyOf(part) === name);
  if (stored?.type !== T.Property) return SIGNS_OF_DEATH.test(name) || (SIGNS_OF_LIFE.test(name) ? false : undefined);
  if (stored.value.type === T.Literal && typeof stored.value.value === 'boolean') return !stored.value.value;
  const user = userOf(member);
  if (user.type !== T.BinaryExpression) return undefined;
  // `running?.version === version` asks whether the attempt beside it is of use.
  const tagsAttempt = stored.parent.properties.some((part) => part.type === T.Property && isPromise(model, part.value));
  return /^[-+<>]/.test(user.operator) || (tagsAttempt && isEquality(user)) ? false : undefined;
}

const isEquality = ({ operator }: TSESTree.BinaryExpression): boolean => /^[!=]==?$/.test(operator);
const otherSide = (binary: TSESTree.BinaryExpression, side: Node): Node =>
  unwrap(binary.left === wrapped(side) ? binary.right : binary.left);

function typeTest(check: Check, typeOf: Node): Check | undefined {
  const binary = userOf(typeOf);
  if (binary.type !== T.BinaryExpression || !isEquality(binary)) return undefined;
  const other = otherSide(binary, typeOf);
  const isOfUndefined = other.type === T.Literal && other.value === 'undefined';
  const emptyIs = isOfUndefined === binary.operator.startsWith('=');
  return { ...check, node: binary, kind: isOfUndefined ? 'undefined' : 'detail', emptyIs, isValue: false };
}

function comparison(model: Model, slot: Slot, check: Check, binary: TSESTree.BinaryExpression): Check | undefined {
  const verdict = { ...check, node: binary, isValue: false };
  if (binary.operator === 'instanceof') return { ...verdict, kind: 'detail' };
  if (!isEquality(binary)) return ordering(model, check, binary);
  const other = otherSide(binary, check.node);
  const isEqual = binary.operator.startsWith('=');
  const isOwnValue = check.kind === 'falsy';
  if (isNullish(other)) {
    const kind = binary.operator.length === 2 ? 'nullish' : isNull(other) ? 'null' : 'undefined';
    return { ...verdict, kind: isOwnValue ? kind : check.kind, emptyIs: isEqual };
  }
  const initial = initialOf(model, slot);
  const isStart =
    (other.type === T.Literal && !other.value) ||
    (initial !== undefined && model.textOf(unwrap(initial)) === model.textOf(other));
  const kind = isConstant(other) ? 'state' : 'match';
  return { ...verdict, kind: isOwnValue ? kind : check.kind, emptyIs: isEqual === isStart, comparedWith: other };
}

/** `size > 0`, `Date.now() < expiresAt` or `now - fetchedAt > ttl`: in each, the slot is empty when it is small. */
function ordering(model: Model, check: Check, first: TSESTree.BinaryExpression): Check | undefined {
  let [side, binary, sign]: [Node, Node, number] = [check.node, first, 1];
  while (binary.type === T.BinaryExpression && (binary.operator === '+' || binary.operator === '-')) {
    if (binary.operator === '-' && binary.right === wrapped(side)) sign = -sign;
    [side, binary] = [binary, userOf(binary)];
  }
  if (binary.type !== T.BinaryExpression || !/^[<>]=?$/.test(binary.operator)) return undefined;
  const isExpiry = CLOCK.test(model.textOf(binary));
  if (!isExpiry && !(check.kind === 'detail' && /^[01]$/.test(model.textOf(otherSide(binary, side))))) return undefined;
  const isTrueWhenLarge = binary.operator.startsWith('>') === (binary.left === wrapped(side));
  return {
    ...check,
    node: binary,
    kind: isExpiry ? 'expiry' : 'detail',
    emptyIs: isTrueWhenLarge !== sign > 0,
    isValue: false,
  };
}
