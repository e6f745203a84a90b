import { writesOf } from '../../model/accesses.js';
import { nameOfType, typeArgumentsOf, type TypeNode } from '../../model/annotations.js';
import { isTypeScript, type Model } from '../../model/model.js';
import { childOf, labelOf, type Slot, slotOf } from '../../model/slots.js';
import {
  callTaking,
  closest,
  contains,
  endOf,
  isFunction,
  keyOf,
  type MethodCall,
  methodCallOn,
  type Node,
  startOf,
  T,
  type TSESTree,
  unwrap,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import { isGlobalNamed, mentionsOf, variableOf } from '../../model/variables.js';
import { between, type Edit, insertAfter, insertBefore, remove, replace } from '../edits.js';
import { everyReference } from '../references.js';
import { refuse, type RewriteContext } from '../rewrite.js';
import { type Declaration, declarationFor } from './declaration.js';
import { type Replacement, replacementsOf } from './replacements.js';
import { describe } from './uses.js';
import { firstUnguardedUse, requireWeakRef, type Weakening } from './weak-slot.js';

/** Methods of an array that give the same on a copy of it. */
const READING_METHODS = /^(?:forEach|map|flatMap|filter|some|every|find|findLast|reduce|join|concat|slice)$/;

export interface Collection {
  readonly kind: 'Array' | 'Set' | 'Map' | 'Record';
  readonly declaration: Declaration;
  readonly references: readonly Node[];
  readonly replacements: readonly Replacement[];
  /** What it holds, and for a map its keys first. */
  readonly types: readonly TypeNode[];
}

const EMPTY_LITERALS = new Map<string, Collection['kind']>([
  ['[]', 'Array'],
  ['{}', 'Record'],
  ['Object.create(null)', 'Record'],
]);

function typesIn(type: TypeNode | undefined): readonly TypeNode[] {
  if (type?.type === T.TSArrayType) return [type.elementType];
  return type && /^(?:Array|Set|Map|Record)$/.test(nameOfType(type) ?? '') ? typeArgumentsOf(type) : [];
}

export function collectionIn(context: RewriteContext, slot: Slot): Collection {
  const { model } = context;
  const label = `\`${labelOf(slot)}\``;
  const references = everyReference(context, slot);
  const declaration = declarationFor(model, slot);
  const made = declaration.initial && unwrap(declaration.initial);
  const isBuilt = (name: string): boolean =>
    made?.type === T.NewExpression && made.arguments.length === 0 && isGlobalNamed(model, made.callee, name);
  const literal = made && EMPTY_LITERALS.get(model.textOf(made).replace(/\s/g, ''));
  const kind = literal ?? (['Set', 'Map'] as const).find(isBuilt);
  if (!kind || !made) refuse(`${label} does not start as an empty array, object, set or map`);
  const replacements = replacementsOf(model, slot, declaration.initial);
  if (replacements.length > 0 && kind !== 'Array') refuse(`${label} is replaced as a whole`);
  const types = declaration.type ? typesIn(declaration.type) : typeArgumentsOf(made);
  if (declaration.type && types.length === 0) refuse(`the type of ${label} does not say what it holds`);
  return {
    kind,
    declaration,
    types,
    replacements,
    references: references.filter((reference) => reference !== declaration.firstTarget),
  };
}

export const typeArguments = (model: Model, { types }: Collection): string =>
  types.length > 0 ? `<${types.map((type) => model.textOf(type)).join(', ')}>` : '';

const isDiscarded = (call: Node): boolean => userOf(call).type === T.ExpressionStatement;

/** Whether a callback is written out and takes no position, which would shift as values are collected. */
function ignoresPosition({ call, method }: MethodCall): boolean {
  const [callback] = call.arguments;
  if (/^(?:join|concat|slice)$/.test(method)) return method !== 'slice' || !callback;
  if (!isFunction(callback) || callback.params.some(({ type }) => type === T.RestElement)) return false;
  return callback.params.length <= (method === 'reduce' ? 2 : 1);
}

const copied = (reference: Node): Edit[] => [insertBefore(reference, 'Array.from('), insertAfter(reference, ')')];

/** Whether a collection, or an iterator over it, is only read through from start to end. */
function isIterated(model: Model, iterable: Node): boolean {
  const user = userOf(iterable);
  if (user.type === T.ForOfStatement) return true;
  if (user.type === T.SpreadElement) return user.parent.type !== T.ObjectExpression;
  const taker = callTaking(iterable);
  const [source, mapper] = taker?.arguments ?? [];
  const isPlain = source === iterable && (!mapper || (isFunction(mapper) && mapper.params.length < 2));
  return taker !== undefined && isPlain && /^(?:Array\.from|Set)$/.test(model.textOf(taker.callee));
}

/** For a reference in `list.at(-1)` or `list[list.length - 1]`: that whole expression. */
function newestAround(model: Model, reference: Node): Node | undefined {
  const list = model.textOf(reference);
  const spellings = [`${list}.at(-1)`, `${list}[${list}.length-1]`];
  let around = reference;
  for (let steps = 0; steps < 3; steps++) {
    around = userOf(around);
    if (spellings.includes(model.textOf(around).replace(/\s/g, ''))) return around;
  }
  return undefined;
}

/** Whether a reference is in `if (list.length > limit) list.shift()`, which goes on to cap the values that are left. */
function isInCap(model: Model, reference: Node): boolean {
  const cap = closest(reference, ({ type }) => type === T.IfStatement || type === T.WhileStatement);
  const [test, body] = cap
    ? model
        .textOf(cap)
        .replace(/[\s{};]/g, '')
        .split(/(?<=^[^)]*)\)/)
    : [];
  const list = model.textOf(reference);
  return body === `${list}.shift()` && test?.includes(`(${list}.length>`) === true;
}

function editsForCall(model: Model, reference: Node, use: MethodCall, kind: Collection['kind']): Edit[] | undefined {
  const { call, method } = use;
  const hasOneArgument = call.arguments.length === 1 && call.arguments[0]?.type !== T.SpreadElement;
  if (method === 'values' && isIterated(model, call)) return [remove(between(endOf(reference), endOf(call)))];
  if (kind === 'Set') {
    if (method === 'forEach') return hasOneArgument && ignoresPosition(use) ? [] : undefined;
    return hasOneArgument && (method === 'has' || (method === 'add' && isDiscarded(call))) ? [] : undefined;
  }
  if (method === 'shift') return isInCap(model, reference) ? [] : undefined;
  if (method === 'push') return hasOneArgument && isDiscarded(call) ? [] : undefined;
  if (method === 'includes' && hasOneArgument)
    return [replace((unwrap(call.callee) as TSESTree.MemberExpression).property, 'has')];
  return READING_METHODS.test(method) && ignoresPosition(use) ? copied(reference) : undefined;
}

/** For a reference in `for (let i = 0; i < list.length; i++) list[i]`, where `i` does nothing else: the loop's parts. */
function countingLoopAround(
  model: Model,
  slot: Slot,
  reference: Node,
): { loop: TSESTree.ForStatement; items: Node[] } | undefined {
  const loop = closest(reference, (at): at is TSESTree.ForStatement => at.type === T.ForStatement);
  const [declarator, other] = loop?.init?.type === T.VariableDeclaration ? loop.init.declarations : [];
  const counter = declarator && !other ? variableOf(model, declarator.id) : undefined;
  if (!loop?.test || !loop.update || !counter || !declarator?.init || declarator.parent.kind !== 'let')
    return undefined;
  const header = [declarator.init, loop.test, loop.update]
    .map((part) => model.textOf(part).replace(/\s/g, ''))
    .join(';');
  const start = `0;${counter.name}<${model.textOf(reference)}.length;`;
  if (![`${counter.name}++`, `++${counter.name}`, `${counter.name}+=1`].some((step) => header === start + step))
    return undefined;
  const items = mentionsOf(model, counter).slice(2).map(userOf);
  const isItem = (item: Node): boolean =>
    item.type === T.MemberExpression && slotOf(model, item) === childOf(slot, undefined);
  return items.every(isItem) ? { loop, items } : undefined;
}

function editsForUse(
  context: RewriteContext,
  slot: Slot,
  reference: Node,
  kind: Collection['kind'],
): Edit[] | undefined {
  const { model } = context;
  const user = userOf(reference);
  if (wrapped(reference) !== reference) return undefined;
  const newest = kind === 'Array' ? newestAround(model, reference) : undefined;
  if (newest) {
    const isOverwritten = userOf(newest).type === T.AssignmentExpression;
    if (isOverwritten || firstUnguardedUse(model, undefined, newest, 'toCallers')) return undefined;
    return keyOf(user) === 'length' && user.type === T.MemberExpression
      ? [replace(user.property, 'size')]
      : copied(reference);
  }
  const use = methodCallOn(reference);
  if (use) return editsForCall(model, reference, use, kind);
  if (isIterated(model, reference)) return [];
  if (user.type !== T.MemberExpression || user.object !== reference) return undefined;
  const counting = kind === 'Array' ? countingLoopAround(model, slot, reference) : undefined;
  if (counting?.items.includes(user)) return [];
  if (counting?.loop.init && counting.loop.update && user.parent === counting.loop.test) {
    const item = context.freshName('item');
    const header = between(startOf(counting.loop.init), endOf(counting.loop.update));
    return [
      replace(header, `const ${item} of ${model.textOf(reference)}`),
      ...counting.items.map((node) => replace(node, item)),
    ];
  }
  if (keyOf(user) !== (kind === 'Array' ? 'length' : 'size')) return undefined;
  // Where values are added, a count serves as an id or to tell the first time, and neither may come round again.
  const isAdding = writesOf(model, childOf(slot, undefined)).some(({ fn }) => fn && contains(fn, reference));
  return (!isAdding || isInCap(model, reference)) && writesOf(model, childOf(slot, 'length')).length === 0
    ? [replace(user.property, 'size')]
    : undefined;
}

/** An array or a set becomes `WeakListeners`, with order, duplicates, identity and size as before. */
export function toWeakListeners(context: RewriteContext, slot: Slot, collection: Collection): Weakening {
  const { model } = context;
  const label = `\`${labelOf(slot)}\``;
  const { kind, declaration, references, types, replacements } = collection;
  requireWeakRef(context);
  if (kind === 'Record') refuse(`${label} is an object, which a weak collection cannot stand in for`);
  if (kind === 'Map') refuse(`${label} cannot be a WeakMap: it is iterated, or not all its keys are UI`);
  if (isTypeScript(model) && types.length === 0) refuse(`${label} has no declared type`);
  const inPlace = replacements.map(({ edit }) => edit);
  const staying = references.filter((node) => !inPlace.some((edit) => contains(edit, node)));
  const edits = staying.flatMap(
    (node) =>
      editsForUse(context, slot, node, kind) ??
      refuse(`${describe({ model, node })} uses ${label} in a way that a weak collection cannot offer`),
  );
  const values = writesOf(model, childOf(slot, undefined)).map(
    ({ how, value }) => (how === 'add' && value) || refuse(`${label} is written by position`),
  );
  const made = `new ${context.helper('WeakListeners')}${typeArguments(model, collection)}()`;
  return { edits: [...declaration.redeclare(made), ...inPlace, ...edits], values };
}
