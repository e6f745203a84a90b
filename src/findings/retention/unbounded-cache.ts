import { allWrites, membersNamed, referencesOf, type Write, writesOf } from '../../model/accesses.js';
import { typeArgumentsOf } from '../../model/annotations.js';
import { calleeOf, functionOf, returnedBy } from '../../model/calls.js';
import { commentAbove } from '../../model/comments.js';
import { annotationOf, initialOf, isExported, valuesHeldBy } from '../../model/declarations.js';
import { guardsOf, isGuardedBy } from '../../model/guards.js';
import { lifetimeOf, runsOnce } from '../../model/lifetimes.js';
import { runsOnlyAtLoad } from '../../model/load-time.js';
import type { Model } from '../../model/model.js';
import { originsOf } from '../../model/origins.js';
import { bindingOf, parametersOf } from '../../model/parameters.js';
import { childOf, isWithin, labelOf, rootOf, type Slot } from '../../model/slots.js';
import {
  callTaking,
  keyOf,
  lastName,
  methodCallOn,
  type Node,
  T,
  unwrap,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import { isEmptyValue } from '../../model/values.js';
import { functionDeclaring, mentionsOf, valueOf, variableOf } from '../../model/variables.js';
import { callsOf } from '../../project/callers.js';
import { slotLasts } from '../../project/lifetimes.js';
import { remembered } from '../../project/memo.js';
import type { OriginKind } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { importersOf } from '../../project/search.js';
import { usesOfSlot } from '../../project/slot-uses.js';
import { evidenceFrom, judged } from '../evidence.js';
import type { Finder, Finding } from '../finding.js';
import { listenerStoresIn } from './listener-stores.js';
import { isFiniteType, isOpenEnded } from './open-keys.js';
import { addsAgain, causesOf, inUse } from './repeats.js';
import { collectionOf } from './stores.js';
import { strongUiRefs } from './strong-ui-ref.js';

const EVICTING = /^(?:delete|clear|shift|pop|splice)$/;
/** Functions that only read a collection that they are handed. */
const READING = /^(?:keys|values|entries|from|fromEntries|stringify|hasOwn|call|isArray|log|Map|Set)$/;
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

/** Whether the project shows a place running as modules load, and never later. */
function isOverAfterLoad(project: Project, node: Node): boolean {
  const kinds = new Set<OriginKind>();
  for (const { kind } of causesOf(project, node)) {
    if (!['load', 'loop', 'each', 'open'].includes(kind)) return false;
    kinds.add(kind);
  }
  return kinds.has('load') && (!kinds.has('open') || inUse(project, 'open') === 'latent');
}

const onlyGrows = remembered(false, (project: Project, slot: Slot): boolean => {
  const model = project.own;
  const evicts = ({ how, node }: Write): boolean => how === 'delete' && !isOverAfterLoad(project, node);
  const bounds = (use: Node): boolean =>
    mayBound(model, use, new Set()) && !(methodCallOn(use) && isOverAfterLoad(project, use));
  if (writesOf(model, childOf(slot, undefined)).some(evicts)) return false;
  for (let at: Slot | undefined = slot; at; at = at.parent) {
    if (writesOf(model, at).some((write) => evicts(write) || replaces(model, write))) return false;
    const isCollection = at === slot || at.children.has(undefined);
    if (!isCollection) continue;
    // An inner collection goes with its entry, when the outer one is weak or bounds itself.
    if (at !== slot && at.kind !== 'instance' && !isPlain(model, at)) return false;
    // A field may be reached through a name that cannot be followed, such as the result of `getInstance()`.
    const uses = at.kind === 'property' ? membersNamed(model, at.name) : referencesOf(model, at);
    if (uses.some(bounds)) return false;
  }
  return true;
});

function hasFiniteKeys(project: Project, slot: Slot): boolean {
  const model = project.own;
  const initial = initialOf(model, slot);
  const typed = annotationOf(model, slot) ?? (initial && unwrap(initial));
  return typed !== undefined && isFiniteType(project, typeArgumentsOf(typed)[0]);
}

function isEvictedElsewhere(project: Project, slot: Slot): boolean {
  const model = project.own;
  const foreign = usesOfSlot(project, model, slot).filter((use) => project.modelOf(use) !== model);
  if (foreign.some((use) => mayBound(project.modelOf(use), use, new Set()))) return true;
  // Strangers may evict from an export that nothing in the project takes, unless it is there for tests.
  const { variable } = slot;
  if (!variable || !isExported(model, variable) || importersOf(project, model.path).length > 0) return false;
  return !variable.identifiers.some((name) => EXPORTED_FOR_TESTS.test(commentAbove(model, name)));
}

function growsWithCallers(project: Project, { slot, key, value, node, fn, how }: Write): boolean {
  const [model, collection, varying] = [project.own, slot.parent, key ?? value];
  if (!collection || !fn || !varying || how === 'delete' || slot.kind !== 'entry') return false;
  if (['call', 'component'].includes(lifetimeOf(model, slot)) || runsOnlyAtLoad(model, node)) return false;
  if (!isPlain(model, collection) || !onlyGrows(project, collection) || hasFiniteKeys(project, collection))
    return false;
  return isKept(project, slot) && !isEvictedElsewhere(project, collection) && isOpenEnded(project, varying);
}

/** A function's variable is a cache only if a function that it hands back goes on using it. */
function isKept(project: Project, slot: Slot): boolean {
  const [model, { variable }] = [project.own, rootOf(slot)];
  const factory = variable && lifetimeOf(model, slot) === 'closure' ? functionDeclaring(variable) : undefined;
  if (!factory) return slotLasts(project, model, slot);
  const givesFunction = returnedBy(model, factory).some((result) => functionOf(model, result));
  return givesFunction && callsOf(project, factory).some((call) => runsOnce(project.modelOf(call), call));
}

export const findUnboundedCache: Finder = (model, switches, project) => {
  const growing = allWrites(model).filter((write) => growsWithCallers(project, write));
  if (growing.length === 0) return [];
  const retained = [...strongUiRefs(project, model).map(([finding]) => finding), ...listenerStoresIn(project, model)];
  const findings = new Map<Slot, Finding>();
  for (const { slot: entry, node } of growing) {
    const slot = entry.parent ?? entry;
    const outermost = collectionOf(entry);
    const isTaken = retained.some((other) => isWithin(other.slot, slot) || isWithin(slot, other.slot));
    if (findings.has(outermost) || isTaken) continue;
    const [finding] = judged(
      project,
      switches,
      { messageId: 'unbounded', node, slot, data: { slot: labelOf(slot) } },
      () => {
        const evidence = evidenceFrom(causesOf(project, node), (origin) => addsAgain(project, origin));
        return typeof evidence === 'string'
          ? inUse(project, evidence)
          : [...evidence, { node, says: 'one more entry is added, and stays' }];
      },
    );
    if (finding) findings.set(outermost, finding);
  }
  return [...findings.values()];
};
