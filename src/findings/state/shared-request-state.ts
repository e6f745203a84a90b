import { methodCallsNamed, readsOf } from '../../model/accesses.js';
import { callSitesOf } from '../../model/calls.js';
import { isExported } from '../../model/declarations.js';
import { isDecorated } from '../../model/decorators.js';
import { isTestFile, placeOf } from '../../model/file-roles.js';
import { guardsOf, isGuardedBy } from '../../model/guards.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import { lookedUpSlot } from '../../model/looked-up.js';
import { perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { importOf } from '../../model/modules.js';
import { canPrecede, firstYieldBetween, isUnconditional } from '../../model/order.js';
import { parameterPlace } from '../../model/origins.js';
import { labelOf, objectOf, rootOf, type Slot } from '../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  callTaking,
  closest,
  contains,
  functionAround,
  isClass,
  isFunction,
  lastName,
  methodCallOn,
  type Node,
  startOf,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { functionDeclaring, initOf, mentionsOf, variableOf } from '../../model/variables.js';
import { wordsOf } from '../../model/words.js';
import type { Finder, Finding } from '../finding.js';
import { PERSONAL } from './frameworks.js';
import { callersKeptByProviders } from './provider-identity.js';
import { RequestData } from './request-data.js';
import { type Handler, handlersIn } from './request-handlers.js';
import { isInSharedDecoration, setterBodyOf, type Store, storesOf } from './shared-stores.js';

/** Slots that sum up or record traffic, and never stand in for one request. */
const RECORD =
  /\b(?:metrics?|stats|statistics|counts?|counter|total|max|peak|latency|duration|bytes|hits|seen|logs?|audit|debug|recent|telemetry|health|queue|clients|subscribers|listeners|connections|waiters)\b/;
const LATEST = /\b(?:last|latest|previous|prev)\b/;
/** Slots for the machinery that a first request sets up, from the environment that comes with it. */
const MACHINERY =
  /\b(?:db|database|pool|conn|connection|prisma|redis|config|env|server|app|handler|router|init\w*|ready)\b/;
const ADDRESS = /\b(?:(?:base|public|server|site|app) (?:url|uri)|origin|host|port)$/;
const SETTING =
  /\b(?:admin|settings?|config\w*|setup|maintenance|flags?|features?|toggle|level|reload|rotate|webhooks?)\b/;
const CHANGING = /\b(?:post|put|patch|delete|mutation|actions?|set|update|create|save|add|remove|enable|disable)\b/;
const READING = /\b(?:get|use|hook|load|loader|middleware|handle|render|query|fetch|page|layout|event handler)\b/;
const READS_BODY = /\b(?:req|request)\.body\b|\bread\w*Body\(|\b(?:req|request)\.(?:json|text|formData|parseBody)\(/;
const KEEPING = /^(?:json|send|stringify)$|\b(?:save|write|persist|store|emit|broadcast|publish|log)\b/;
const SERVING_CLASS = /(?:Controller|Middleware|Router|Routes|Server|Service)$/;

const isKeyed = (slot: Slot): boolean => slot.kind === 'entry' || (slot.parent !== undefined && isKeyed(slot.parent));

/** Whether every request that runs `node` sees the same slot. */
function isShared(model: Model, data: RequestData, slot: Slot, target: Node, hops = 0): boolean {
  if (isKeyed(slot)) return false;
  const root = rootOf(slot);
  if (lookedUpSlot(model, target) === slot) return lifetimeOf(model, slot) === 'process';
  const variable = root.variable ?? (root.kind === 'instance' ? variableOf(model, baseOf(target)) : undefined);
  const maker = variable && functionDeclaring(variable);
  if (!variable || !maker) return lifetimeOf(model, slot) === 'process' || isServingInstance(root, target);
  if (data.outlivesRequest(variable, target)) {
    // A server that its maker also closes waits for one request, such as a sign-in redirect.
    return !methodCallsNamed(model, 'close').some(
      ({ call, object }) => contains(maker, call) && /server/i.test(lastName(object) ?? ''),
    );
  }
  if (root.variable && lifetimeOf(model, slot) === 'process') return true;
  if (/^\w+\.(?:app\.(?:locals|context)|server)\./.test(labelOf(slot)) && data.in(baseOf(target))) return true;
  const position = slot === root || hops > 2 ? undefined : parameterPlace(variable);
  if (!position || userOf(variable.identifiers[0] ?? target).type === T.Property) return false;
  return callSitesOf(model, position.fn).some((call) => {
    const argument = call.arguments[position.index];
    const handed = argument && objectOf(model, argument);
    const isForRequest = call.arguments.some((other) => data.in(other));
    return argument && handed && isForRequest && isShared(model, data, handed, argument, hops + 1);
  });
}

/** A controller whose methods are handed each request is itself made once, unless it is built from a request. */
function isServingInstance({ kind, owner }: Slot, target: Node): boolean {
  if (kind !== 'instance' || !isClass(owner) || !SERVING_CLASS.test(owner.id?.name ?? '')) return false;
  const isMadePerRequest = owner.body.body.some(
    (member) =>
      member.type === T.MethodDefinition &&
      member.kind === 'constructor' &&
      member.value.params.some((parameter) => /^(?:req|request|ctx|context)$/.test(lastName(parameter) ?? '')),
  );
  return !isMadePerRequest && !isDecorated(owner) && !owner.superClass && baseOf(target).type === T.ThisExpression;
}

const isLogged = (read: Node): boolean => {
  const call = closest(read, (at) => at.type === T.CallExpression || isFunction(at));
  const receiver = call && asMethodCall(call)?.object;
  return receiver !== undefined && /^(?:console|log|logger)$/.test(lastName(receiver) ?? '');
};

/** The reads of a slot, when this file has them all. A read of the object around it counts. */
function everyRead(model: Model, slot: Slot): readonly Node[] | undefined {
  const { variable } = rootOf(slot);
  if (!variable || isExported(model, variable)) return undefined;
  if (slot.variable) return readsOf(model, slot);
  const init = initOf(variable);
  if (!init || unwrap(init).type !== T.ObjectExpression || importOf(model, init)) return undefined;
  const isWritten = (mention: Node): boolean => {
    const assignment = closest(mention, (at) => at.type !== T.MemberExpression);
    return assignment?.type === T.AssignmentExpression && contains(assignment.left, mention);
  };
  return mentionsOf(model, variable).filter((mention) => !isWritten(mention));
}

/** Whether each request overwrites the slot, whatever it held. */
function overwrites(model: Model, { node, slot, how, value }: Store): boolean {
  const fn = functionAround(node);
  if (!fn || (how !== 'assign' && how !== 'setter') || !isUnconditional(node, fn)) return false;
  if (guardsOf(model, slot).some((guard) => isGuardedBy(guard, node))) return false;
  return !readsOf(model, slot).some((read) => contains(value, read));
}

/** Whether another request can come to see what is stored. */
function canBeSeen(model: Model, store: Store): boolean {
  const { node, slot, datum, how } = store;
  const isFresh = overwrites(model, store);
  if (isFresh && datum.handler?.framework.isSerial && functionAround(node) === datum.handler.fn) return false;
  const reads = how === 'setter' ? undefined : everyRead(model, slot);
  const isUsedAtOnce = (read: Node): boolean =>
    isFresh &&
    functionAround(read) === functionAround(node) &&
    canPrecede(node, read) &&
    !firstYieldBetween(model, node, read) &&
    (slot.variable !== undefined || /^(?:json|send|stringify)$/.test(lastName(callTaking(read)?.callee ?? read) ?? ''));
  return !reads?.every((read) => isLogged(read) || isUsedAtOnce(read));
}

/** `if (key !== cachedKey) { cachedKey = key; cached = make(key) }` is a cache of one keyed entry. */
function isKeyedByComparison(model: Model, data: RequestData, { node }: Store): boolean {
  const fn = functionAround(node);
  return (fn ? model.nodes(T.BinaryExpression, fn) : []).some(({ operator, left, right }) => {
    if (!/^[!=]==?$/.test(operator) || startOf(left) > startOf(node)) return false;
    const [kept, given] = data.in(left) ? [right, left] : [left, right];
    const slot = data.in(given) && !data.in(kept) ? objectOf(model, kept) : undefined;
    const isCacheKey = slot && /\b(?:last|cached?|memo|prev|previous|key)\b/.test(wordsOf(labelOf(slot)));
    return isCacheKey === true && lifetimeOf(model, slot) === 'process';
  });
}

/** Whether a handler answers a question, as opposed to carrying out a change. */
function onlyReads(model: Model, { fn, purpose }: Handler): boolean {
  const said = `${purpose} ${wordsOf(placeOf(model).name)}`;
  const text = model.textOf(fn);
  return (READING.test(said) || /\bnext\(\)/.test(text)) && !CHANGING.test(said) && !READS_BODY.test(text);
}

/** Where the handler goes on to work with the object around a slot, other than to save or echo it. */
function usesOfWhole(model: Model, { slot, node }: Store): Node[] {
  return (slot.parent?.variable ? readsOf(model, slot.parent) : []).filter((read) => {
    const taker = functionAround(read) === functionAround(node) ? callTaking(read) : undefined;
    return taker !== undefined && canPrecede(node, read) && !KEEPING.test(wordsOf(lastName(taker.callee) ?? ''));
  });
}

/** What was asked for may be stored on purpose. It leaks where the handler treats the slot as its own. */
function isInputLeaked(model: Model, store: Store, words: string): boolean {
  const { node, slot, how, value, datum } = store;
  const { folder, name } = placeOf(model);
  const purpose = datum.handler?.purpose ?? '';
  const isSerial = datum.handler?.framework.isSerial === true;
  const said = `${purpose} ${wordsOf(`${folder} ${name}`)}`;
  const isReading = isSerial || (datum.handler !== undefined && onlyReads(model, datum.handler));
  if (SETTING.test(said) || (SETTING.test(words) && !isReading)) return false;
  const reads = readsOf(model, slot);
  const later = reads.filter((read) => functionAround(read) === functionAround(node) && canPrecede(node, read));
  if (how === 'add') return isReading && later.some((read) => userOf(read).type !== T.MemberExpression);
  if (how === 'merge' && node.type === T.AssignmentExpression) return true;
  const isEdited = (read: Node): boolean => contains(value, read) && !methodCallOn(read)?.method.startsWith('replace');
  if (reads.some(isEdited) && !isReading) return false;
  if (isReading || PERSONAL.test(words) || /\b(?:defaults?|template)\b/.test(words)) return true;
  if (how === 'setter') return PERSONAL.test(wordsOf(asMethodCall(node)?.method ?? ''));
  const isMemo = guardsOf(model, slot).some((guard) => isGuardedBy(guard, node)) && later.length > 0;
  return isMemo || [...later, ...usesOfWhole(model, store)].some((read) => firstYieldBetween(model, node, read));
}

function isLeak(model: Model, data: RequestData, store: Store): boolean {
  const { slot, datum, how, target } = store;
  if (isInSharedDecoration(model, store) && data.in(baseOf(target))) return true;
  if (!isShared(model, data, slot, target)) return false;
  const words = wordsOf(labelOf(slot));
  if (RECORD.test(words) || (ADDRESS.test(words) && !PERSONAL.test(words))) return false;
  if (LATEST.test(words) && (!PERSONAL.test(words) || /\b(?:agent|ip|headers?)\b/.test(words))) return false;
  if (datum.kind === 'derived' && MACHINERY.test(words) && !PERSONAL.test(words)) return false;
  if (!canBeSeen(model, store) || isKeyedByComparison(model, data, store)) return false;
  if (datum.kind === 'input' || how === 'add') return isInputLeaked(model, store, words);
  const purpose = datum.handler?.purpose ?? '';
  return !(CHANGING.test(purpose) && SETTING.test(`${purpose} ${words}`) && !PERSONAL.test(words));
}

const leaksIn = perModel((model): Finding[] => {
  const data = new RequestData(model, handlersIn(model));
  const kept = callersKeptByProviders(model);
  if ((data.isEmpty && kept.length === 0) || isTestFile(model)) return [];
  const leaks = storesOf(model, data)
    .filter((store) => isLeak(model, data, store))
    .sort((a, b) => startOf(a.node) - startOf(b.node));
  const findings = new Map<Slot, Finding>();
  for (const store of leaks) {
    const { node, slot, how } = store;
    const body = setterBodyOf(model, store);
    if (findings.has(slot) || (body && leaks.some((other) => contains(body, other.node)))) continue;
    const messageId = how === 'setter' ? 'sharedSettings' : 'sharedSlot';
    findings.set(slot, { messageId, node, slot, data: { slot: labelOf(slot) } });
  }
  for (const { node, slot } of kept) {
    if (!findings.has(slot)) findings.set(slot, { messageId: 'sharedSlot', node, slot, data: { slot: labelOf(slot) } });
  }
  return [...findings.values()];
});

export const findSharedRequestState: Finder = (model) => leaksIn(model);
