import { allWrites, methodCallsNamed, type Write } from '../../model/accesses.js';
import { declarationOf, initialOf, makerNameOf } from '../../model/declarations.js';
import { calleeThroughLookup, lookedUpSlot } from '../../model/looked-up.js';
import type { Model } from '../../model/model.js';
import { importOf, isOwnModule } from '../../model/modules.js';
import { allMutations, type Mutation } from '../../model/mutations.js';
import { labelOf, objectOf, type Slot, slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  lastName,
  type MethodCall,
  type Node,
  T,
  type TSESTree,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { isAwaited } from '../../model/values.js';
import { wordsOf } from '../../model/words.js';
import type { Datum, RequestData } from './request-data.js';

/** A place where request data is put into a slot, whoever else can see that slot. */
export interface Store {
  readonly node: Node;
  /** The expression for the slot, or for the object whose setter is called. */
  readonly target: Node;
  readonly slot: Slot;
  readonly datum: Datum;
  /** `merge` and `add` keep what earlier requests stored. `setter` is a method that changes its object's settings. */
  readonly how: 'assign' | 'merge' | 'add' | 'setter';
  readonly value: Node;
}

/** Calls that change a library object's settings for all its users, matched against `receiver.method`. */
const LIBRARY_SETTERS = [
  /\binterceptors\.(?:request|response)\.use$/,
  /\.changeLanguage$|^locale\.set$/,
  /\bi18n\.(?:activate|loadAndActivate|locale|setLocale)$/,
  /^(?:moment|dayjs|numeral)\.(?:locale|tz\.setDefault)$/,
  /\bauthStore\.(?:loadFromCookie|save)$/,
  /\bauth\.(?:setSession|setAuth|signInWithPassword|exchangeCodeForSession)$/,
  /\.(?:defaults\.)?headers\.(?:set|append)$/,
  /^(?:use\w*Store|\w*[sS]tore)\.(?:dispatch|commit|setState|replaceState)$/,
];

/** What a setter of one argument is called when it says on whose behalf the object acts. */
const PERSONAL_SETTER =
  /^(?:set|use) (?:(?:default|current|global|active|access|auth|bearer|refresh|api|request|extra) )*(?:token|auth|authorization|credentials|jwt|key|user|tenant|session|cookies?|headers?|locale|language|time ?zone)(?: id| token| header)?$/;

/** Objects that keep a value for each request by themselves, or that only record. */
const SCOPED_RECEIVER =
  /\b(?:sentry|scope|span|tracer|apm|newrelic|bugsnag|rollbar|analytics|context|ctx|cls|als|storage|namespace|log|logger|metrics?|gauge|histogram)\b/;

const isBuiltAs = (model: Model, slot: Slot | undefined, makers: RegExp): boolean =>
  slot !== undefined && makers.test(makerNameOf(model, slot) ?? '');

/** An entry is the request's own unless its key is the same for all. */
function isFixedEntry(model: Model, { key, slot }: Write): boolean {
  if (!key || unwrap(key).type !== T.Literal) return false;
  return isBuiltAs(model, slot.parent, /^(?:Map|Headers|URLSearchParams|express)$/);
}

/** `all = all.filter(...)`, `all = { ...all, [id]: row }` and `tail = tail.then(...)` carry on a table or queue. */
function isCarriedOn(model: Model, slot: Slot, value: Node): boolean {
  const node = unwrap(value);
  const call = asMethodCall(node);
  if (call && lastName(call.object) === 'Math') return call.call.arguments.some((part) => slotOf(model, part) === slot);
  if (call) {
    return (
      /^(?:filter|map|concat|then|catch|finally)$/.test(call.method) &&
      (slotOf(model, call.object) === slot || isCarriedOn(model, slot, call.object))
    );
  }
  const isKeyed =
    node.type === T.ObjectExpression && node.properties.some((part) => 'computed' in part && part.computed);
  const parts = node.type === T.ArrayExpression ? node.elements : isKeyed ? node.properties : [];
  return parts.some((part) => part?.type === T.SpreadElement && slotOf(model, part.argument) === slot);
}

function storeOfWrite(model: Model, data: RequestData, write: Write): Store | undefined {
  const { node, target, slot } = write;
  const value = write.value ?? (node.type === T.AssignmentExpression ? node.right : undefined);
  const datum = value && data.in(value);
  if (!value || !datum) return undefined;
  const store = { node, target, slot, datum, value };
  if (write.how === 'add') return slot.parent && { ...store, slot: slot.parent, how: 'add' };
  if (slot.kind === 'entry') {
    return slot.parent && isFixedEntry(model, write) ? { ...store, slot: slot.parent, how: 'setter' } : undefined;
  }
  if (isCarriedOn(model, slot, value)) return undefined;
  if (write.how === 'assign') return { ...store, how: 'assign' };
  const initial = initialOf(model, slot);
  return initial && /^['"`]/.test(model.textOf(initial)) ? { ...store, how: 'merge' } : undefined;
}

/** `Session.getInstance().user = value`, which is no write to any slot that has a name in the file. */
function storeThroughLookup(model: Model, data: RequestData, node: TSESTree.AssignmentExpression): Store | undefined {
  const datum = node.operator === '=' && node.left.type === T.MemberExpression ? data.in(node.right) : undefined;
  const slot = datum && lookedUpSlot(model, node.left);
  return slot && { node, target: node.left, slot, datum, value: node.right, how: 'assign' };
}

function storeOfMerge(model: Model, data: RequestData, { node, object, how }: Mutation): Store | undefined {
  if ((how !== 'merge' && how !== 'ownMerge') || node.type !== T.CallExpression) return undefined;
  const value = node.arguments.find((argument) => argument !== object && data.in(argument));
  const datum = value && data.in(value);
  const slot = datum && objectOf(model, object);
  return value && slot && { node, target: object, slot, datum, value, how: 'merge' };
}

/** `store.set(value)` or `store.update(change)` on a Svelte store. */
function isStoreUpdate(model: Model, { call, object, method }: MethodCall): boolean {
  if ((method !== 'set' && method !== 'update') || call.arguments.length !== 1 || isAwaited(call)) return false;
  if (isBuiltAs(model, slotOf(model, object), /^(?:writable|atom)$/)) return true;
  const source = unwrap(object).type === T.Identifier ? importOf(model, object)?.source : undefined;
  if (source === undefined || !isOwnModule(source)) return false;
  return /\b(?:stores?|state)\b/.test(wordsOf(source)) || (method === 'set' && source.startsWith('$lib'));
}

function isSetter(model: Model, call: MethodCall, receiver: Slot, datum: Datum): boolean {
  const label = labelOf(receiver);
  if (LIBRARY_SETTERS.some((setter) => setter.test(`${label}.${call.method}`))) return true;
  if (datum.kind === 'request' || SCOPED_RECEIVER.test(wordsOf(label))) return false;
  if (isStoreUpdate(model, call)) return true;
  // A setter that is awaited, answers, or takes a key as well, saves a record somewhere else.
  const [first, ...others] = call.call.arguments;
  const isPlain = others.length === 0 || (others.length === 1 && first?.type === T.Literal);
  if (!isPlain || userOf(call.call).type !== T.ExpressionStatement) return false;
  // An injected provider may be request-scoped, which only its own file shows.
  const isInjected = declarationOf(model, receiver)?.type === T.TSParameterProperty;
  if (isInjected && !/\b(?:client|api|http|sdk)\b/.test(wordsOf(label))) return false;
  return PERSONAL_SETTER.test(wordsOf(call.method));
}

function storeOfCall(model: Model, data: RequestData, node: TSESTree.CallExpression): Store | undefined {
  const call = asMethodCall(node);
  const value = call && node.arguments.find((argument) => data.in(argument));
  const datum = value && data.in(value);
  const slot = call && datum && receiverOf(model, call.object);
  if (!value || !slot || !isSetter(model, call, slot, datum)) return undefined;
  return { node, target: call.object, slot, datum, value, how: 'setter' };
}

/** An instance goes by the variable that holds it, since its class may have others. */
function receiverOf(model: Model, object: Node): Slot | undefined {
  const lookedUp = lookedUpSlot(model, object);
  if (lookedUp) return lookedUp;
  const aliased = objectOf(model, object);
  return aliased?.kind === 'instance' ? slotOf(model, object) : aliased;
}

export function storesOf(model: Model, data: RequestData): Store[] {
  return [
    ...allWrites(model).flatMap((write) => storeOfWrite(model, data, write) ?? []),
    ...model.nodes(T.AssignmentExpression).flatMap((node) => storeThroughLookup(model, data, node) ?? []),
    ...allMutations(model).flatMap((mutation) => storeOfMerge(model, data, mutation) ?? []),
    ...model.nodes(T.CallExpression).flatMap((call) => storeOfCall(model, data, call) ?? []),
  ];
}

/** The setter's own body, where the file has it. */
export const setterBodyOf = (model: Model, { node, how }: Store): Node | undefined =>
  how === 'setter' && node.type === T.CallExpression ? calleeThroughLookup(model, node) : undefined;

/** Whether a slot is part of an object given to Fastify's `decorateRequest`, which every request then shares. */
export function isInSharedDecoration(model: Model, { slot, how }: Store): boolean {
  let field = how === 'assign' ? slot.parent : slot;
  while (field?.parent?.parent) field = field.parent;
  const name = field?.kind === 'property' ? field.name : undefined;
  if (!field || name === undefined) return false;
  const isDecorated = ['decorateRequest', 'decorateReply']
    .flatMap((method) => methodCallsNamed(model, method))
    .some(({ call }) => {
      const [key, value] = call.arguments;
      const isObject = value?.type === T.ObjectExpression || value?.type === T.ArrayExpression;
      return key?.type === T.Literal && key.value === name && isObject && !/\bgetter\b/.test(model.textOf(value));
    });
  return isDecorated && !allWrites(model).some((write) => write.slot.name === name && write.how === 'assign');
}
