import { allWrites, membersNamed, referencesOf, type Write, writesOf } from '../../model/accesses.js';
import { typeArgumentsOf } from '../../model/annotations.js';
import { calleeOf, callSitesOf, functionOf, nameOfFunction, returnedBy } from '../../model/calls.js';
import { commentAbove } from '../../model/comments.js';
import { annotationOf, initialOf, isExported, valuesHeldBy } from '../../model/declarations.js';
import { isTestFile } from '../../model/file-roles.js';
import { guardsOf, isGuardedBy } from '../../model/guards.js';
import { lifetimeOf, runsOnce } from '../../model/lifetimes.js';
import { runsOnlyAtLoad } from '../../model/load-time.js';
import { perItem } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { originsOf } from '../../model/origins.js';
import { bindingOf, parametersOf } from '../../model/parameters.js';
import { childOf, isWithin, labelOf, rootOf, type Slot } from '../../model/slots.js';
import {
  callTaking,
  closest,
  isFunction,
  keyOf,
  lastName,
  type Node,
  T,
  unwrap,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import { isEmptyValue } from '../../model/values.js';
import { functionDeclaring, mentionsOf, valueOf, type Variable, variableOf } from '../../model/variables.js';
import { wordsOf } from '../../model/words.js';
import type { Finder, Finding } from '../finding.js';
import { isFiniteType, isOpenEnded } from './open-keys.js';
import { findStrongListenerRef } from './strong-listener-ref.js';
import { findStrongUiRef } from './strong-ui-ref.js';

const EVICTING = /^(?:delete|clear|shift|pop|splice)$/;
/** Functions that only read a collection that they are handed. */
const READING = /^(?:keys|values|entries|from|fromEntries|stringify|hasOwn|call|isArray|log|Map|Set)$/;
/** What a program registers is bounded by its own source. */
const REGISTERING =
  /^(?:register|define|declare|provide|install|extend|subscribe|init|initiali[sz]e|setup|configure)\b|^(?:use|on|once)$/;
const REGISTRY =
  /\b(?:registry|registered|plugins?|handlers|listeners|callbacks|hooks|subscribers|subscriptions|observers|providers|factories|warn\w*)\b/;
const EXPORTED_FOR_TESTS = /@visibleForTesting|\b(?:exported|exposed|visible) (?:only )?for (?:unit )?test/i;

function isEmptyCollection(model: Model, node: Node): boolean {
  const value = valueOf(model, node);
  if (value.type === T.NewExpression) return /^(?:Map|Set)$/.test(lastName(value.callee) ?? '');
  if (value.type === T.CallExpression) return model.textOf(value) === 'Object.create(null)';
  return (value.type === T.ObjectExpression || value.type === T.ArrayExpression) && isEmptyValue(value);
}

/** Whether a slot holds a built-in collection, and not one that may bound itself, as an LRU cache does. */
function isPlain(model: Model, slot: Slot): boolean {
  return valuesHeldBy(model, slot).some((value) =>
    originsOf(model, value).some((origin) => isEmptyCollection(model, origin)),
  );
}

/** Whether a use of a collection may remove from it, limit it, or hand it to code that does. */
function mayBound(model: Model, use: Node, seen: Set<unknown>): boolean {
  const user = userOf(use);
  const through = (binding: Node | undefined): boolean => {
    const variable = binding && variableOf(model, binding);
    if (!variable) return true;
    if (seen.has(variable)) return false;
    seen.add(variable);
    return mentionsOf(model, variable).some((mention) => mayBound(model, mention, seen));
  };
  if (user.type === T.MemberExpression && user.object === wrapped(use)) {
    const [name, outer] = [keyOf(user) ?? '', userOf(user)];
    if (EVICTING.test(name) || (outer.type === T.UnaryExpression && outer.operator === 'delete')) return true;
    if (name !== 'size' && name !== 'length') return false;
    if (outer.type === T.AssignmentExpression) return outer.left === user;
    return outer.type === T.BinaryExpression && /^[<>]/.test(outer.operator) && model.textOf(outer.right) !== '0';
  }
  if (user.type === T.VariableDeclarator) return through(user.id);
  if (user.type === T.LogicalExpression) return mayBound(model, user, seen);
  const call = callTaking(use);
  if (!call) return user.type === T.Property || user.type === T.ReturnStatement;
  if (READING.test(lastName(call.callee) ?? '')) return false;
  // `outer.set(key, inner)` is how an inner collection gets its place.
  if (lastName(call.callee) === 'set') return false;
  const helper = call.type === T.CallExpression ? calleeOf(model, call) : undefined;
  const parameter = helper && parametersOf(helper)[call.arguments.findIndex((each) => each === wrapped(use))];
  return through(parameter && bindingOf(parameter));
}

/** A collection that is made on first use is not thereby emptied. */
function replaces(model: Model, { node, fn, value, slot }: Write): boolean {
  if (!fn || value === initialOf(model, slot) || slot.kind === 'entry') return false;
  return !guardsOf(model, slot).some((guard) => isGuardedBy(guard, node) && !guard.check.comparedWith);
}

const onlyGrows = perItem((model, slot: Slot): boolean => {
  const entries = writesOf(model, childOf(slot, undefined));
  if (entries.some(({ how }) => how === 'delete')) return false;
  for (let at: Slot | undefined = slot; at; at = at.parent) {
    if (writesOf(model, at).some((write) => write.how === 'delete' || replaces(model, write))) return false;
    const isCollection = at === slot || at.children.has(undefined);
    if (!isCollection) continue;
    // An inner collection goes with its entry, when the outer one is weak or bounds itself.
    if (at !== slot && at.kind !== 'instance' && !isPlain(model, at)) return false;
    // A field may be reached through a name that cannot be followed, such as the result of `getInstance()`.
    const uses = at.kind === 'property' ? membersNamed(model, at.name) : referencesOf(model, at);
    if (uses.some((use) => mayBound(model, use, new Set()))) return false;
  }
  return true;
});

function hasFiniteKeys(model: Model, slot: Slot): boolean {
  const initial = initialOf(model, slot);
  const typed = annotationOf(model, slot) ?? (initial && unwrap(initial));
  return typed !== undefined && isFiniteType(model, typeArgumentsOf(typed)[0]);
}

/** The closure of a factory such as `memoize` lasts too, when the module calls that factory as it loads. */
function isLasting(model: Model, slot: Slot): boolean {
  const lifetime = lifetimeOf(model, slot);
  const { variable } = rootOf(slot);
  const factory = lifetime === 'closure' && variable ? functionDeclaring(variable) : undefined;
  if (!factory) return lifetime === 'process';
  const givesFunction = returnedBy(model, factory).some((result) => functionOf(model, result));
  return givesFunction && callSitesOf(model, factory).some((call) => runsOnce(model, call));
}

function mayBeEvictedByImporters(model: Model, variable: Variable): boolean {
  const isForTests = variable.identifiers.some((name) => EXPORTED_FOR_TESTS.test(commentAbove(model, name)));
  return isExported(model, variable) && !isForTests;
}

function growsWithCallers(model: Model, { slot, key, value, node, fn, how }: Write): boolean {
  const collection = slot.parent;
  const varying = key ?? value;
  if (!collection || !fn || !varying || how === 'delete' || slot.kind !== 'entry') return false;
  if (!isLasting(model, slot) || runsOnlyAtLoad(model, node) || !isPlain(model, collection)) return false;
  const { variable } = rootOf(slot);
  if (variable && variable === collection.variable && mayBeEvictedByImporters(model, variable)) return false;
  const named = closest(node, (at) => isFunction(at) && nameOfFunction(model, at) !== undefined);
  const purpose = wordsOf((isFunction(named) ? nameOfFunction(model, named) : undefined) ?? '');
  if (REGISTERING.test(purpose) || REGISTRY.test(wordsOf(labelOf(collection)))) return false;
  return !hasFiniteKeys(model, collection) && isOpenEnded(model, varying) && onlyGrows(model, collection);
}

export const findUnboundedCache: Finder = (model, _, project) => {
  const growing = allWrites(model).filter((write) => growsWithCallers(model, write));
  if (growing.length === 0 || isTestFile(model)) return [];
  const retained = [...findStrongUiRef(model, {}, project), ...findStrongListenerRef(model, {}, project)].flatMap(
    ({ slot }) => slot ?? [],
  );
  const findings = new Map<Slot, Finding>();
  for (const { slot: entry, node } of growing) {
    const slot = entry.parent ?? entry;
    let outermost = slot;
    while (outermost.kind === 'entry' && outermost.parent) outermost = outermost.parent;
    if (findings.has(outermost) || retained.some((other) => isWithin(other, slot) || isWithin(slot, other))) continue;
    findings.set(outermost, { messageId: 'unbounded', node, slot, data: { slot: labelOf(slot) } });
  }
  return [...findings.values()];
};
