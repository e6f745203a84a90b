import { readsOf } from '../../model/accesses.js';
import { functionsReachedFrom, returnedBy } from '../../model/calls.js';
import { annotationOf } from '../../model/declarations.js';
import { classBuiltBy, runsOnce } from '../../model/lifetimes.js';
import { type Model, scriptAround, spansInside } from '../../model/model.js';
import { allMutations } from '../../model/mutations.js';
import { labelOf, type Slot, slotOf } from '../../model/slots.js';
import { contains, endOf, type Node, type Span, startOf, T, unwrap } from '../../model/syntax.js';
import { isNull, isUndefined } from '../../model/values.js';
import { between, type Edit, insertAfter, remove, replace } from '../edits.js';
import { refuse, type RewriteContext } from '../rewrite.js';

/** The text that goes around a slot's initial value. Without a value, `open + close` is the whole call. */
export interface HolderCall {
  readonly open: string;
  readonly close: string;
  /** Removes a JSDoc type that has moved into the call. */
  readonly edits: readonly Edit[];
}

export const summaryFor = (slot: Slot): string =>
  `Keep \`${labelOf(slot)}\` in a holder that can be reset, and read it as \`.current\`. It is still shared.`;

/** `localeState` for `locale`, and `BASE_URL_STATE` for `BASE_URL`. */
export const holderNameFor = ({ name }: Slot): string =>
  /^[A-Z][A-Z\d_]+$/.test(name)
    ? `${name}_STATE`
    : name.replace(/[^\w$]|^\d/g, '_') + (/state$/i.test(name) ? 'Holder' : 'State');

/** A literal with nothing in it that could be different, or do anything, at another place or time. */
export function isInert(node: Node): boolean {
  const value = unwrap(node);
  if (value.type === T.ArrayExpression) return value.elements.every((item) => item && isInert(item));
  if (value.type === T.ObjectExpression)
    return value.properties.every((part) => part.type === T.Property && !part.computed && isInert(part.value));
  if (value.type === T.UnaryExpression) return isInert(value.argument);
  const isEmptyCollection =
    value.type === T.NewExpression &&
    value.arguments.length === 0 &&
    value.callee.type === T.Identifier &&
    /^(?:Map|Set)$/.test(value.callee.name);
  return value.type === T.Literal || isUndefined(value) || isEmptyCollection;
}

/** `let name: string | null = 'a'` is known to be a string on the lines below, and `name.current` is not. */
function refuseLostNarrowing(model: Model, slot: Slot, type: Node | undefined): void {
  const mayNarrow =
    type &&
    (!type.type.endsWith('Keyword') || type.type === T.TSBooleanKeyword) &&
    type.type !== T.TSArrayType &&
    type.type !== T.TSFunctionType &&
    type.type !== T.TSTypeLiteral;
  const isNarrowed = (read: Node): boolean =>
    runsOnce(model, read) && !/^Export|^TSTypeQuery/.test(read.parent?.type ?? '');
  if (slot.variable && mayNarrow && readsOf(model, slot).some(isNarrowed)) {
    refuse('code at the top level may rely on its type being narrowed by its initial value');
  }
}

/** Unannotated and empty at first, a variable takes any value, where a holder would take only that one. */
function typeArgumentFor(model: Model, type: Node | undefined, initial: Node | undefined): string {
  if (type) return `<${model.textOf(type)}>`;
  const isBare = initial === undefined || unwrap(initial) === initial;
  if (!initial || (isBare && (isNull(initial) || isUndefined(initial)))) return '<any>';
  return initial.type === T.ArrayExpression && initial.elements.length === 0 ? '<any[]>' : '';
}

/** `let f = () => 'a'` returns any string, where `stateHolder(() => 'a')` would be inferred to return only that one. */
export function wouldInferTooNarrowly(model: Model, slot: Slot, initial: Node | undefined): boolean {
  if (!initial || annotationOf(model, slot) || !scriptAround(model, initial)?.isTypeScript) return false;
  return [...model.nodes(T.ArrowFunctionExpression, initial), ...model.nodes(T.FunctionExpression, initial)].some(
    (fn) =>
      !fn.returnType &&
      returnedBy(model, fn).some((value) => /^(?:Literal|Identifier|Template|Unary|Member)/.test(value.type)),
  );
}

/** A JSDoc `@type` above the declaration would now describe the holder, so it moves to the value as a cast. */
function takeJsDocType(model: Model, statement: Node): { type: string; edit: Edit } | undefined {
  const comment = spansInside(model.comments, between(0, startOf(statement))).at(-1);
  const isAbove = comment && /^\s*(?:export\s+)?$/.test(model.text.slice(endOf(comment), startOf(statement)));
  if (!comment || !isAbove || !comment.value.includes('@type ')) return undefined;
  const [, type] = /^\*\s*@type (\{.*\})\s*$/.exec(comment.value) ?? [];
  const gap = /^\s*/.exec(model.text.slice(endOf(comment), startOf(statement)))?.[0] ?? '';
  if (type !== undefined) return { type, edit: remove(between(startOf(comment), endOf(comment) + gap.length)) };
  const line = /\r?\n[ \t]*\* @type (\{.*\})[ \t]*(?=\r?\n)/.exec(model.textOf(comment));
  if (line?.[1] === undefined) refuse('its JSDoc type cannot be moved');
  const start = startOf(comment) + line.index;
  return { type: line[1], edit: remove(between(start, start + line[0].length)) };
}

export function holderCall(
  context: RewriteContext,
  slot: Slot,
  statement: Node,
  initial: Node | undefined,
): HolderCall {
  const { model } = context;
  const isTyped = scriptAround(model, statement)?.isTypeScript === true;
  const type = annotationOf(model, slot);
  if (initial) refuseLostNarrowing(model, slot, type);
  const declaration = statement.type === T.PropertyDefinition ? statement : undefined;
  const typeArgument =
    type && declaration?.optional
      ? `<${type.type === T.TSFunctionType ? `(${model.textOf(type)})` : model.textOf(type)} | undefined>`
      : typeArgumentFor(model, type, initial);
  const callee = context.helper('stateHolder') + (isTyped ? typeArgument : '');
  const takesUndefined =
    !isTyped || /^<(?:any|unknown|undefined \|.*|[^<(={]*(?:<.*>)?[^<(={]*\| undefined)>$/s.test(typeArgument);
  const missing = initial ? '' : takesUndefined ? 'undefined' : 'undefined as never';

  const text = initial ? model.textOf(initial) : '';
  const isRenewed =
    initial &&
    isInert(initial) &&
    /^.{1,40}$/.test(text) &&
    allMutations(model).some(({ object }) => slotOf(model, object) === slot);
  const renewal = isRenewed ? `, () => ${text.startsWith('{') ? `(${text})` : text}` : '';
  const documented = isTyped ? undefined : takeJsDocType(model, statement);
  if (!documented) return { open: `${callee}(${missing}`, close: `${renewal})`, edits: [] };
  const cast = `/** @type ${documented.type} */ (${initial || documented.type.includes('undefined') ? missing : '/** @type {unknown} */ (undefined)'}`;
  return { open: `${callee}(${cast}`, close: `)${renewal})`, edits: [documented.edit] };
}

/** Turns `name: Type = value`, which ends at `end`, into `head` and the call around the value. */
export function wrapInitial(
  model: Model,
  name: Span,
  end: number,
  initial: Node | undefined,
  head: string,
  call: HolderCall,
): Edit[] {
  if (!initial) return [...call.edits, replace(between(startOf(name), end), head + call.open + call.close)];
  const before = between(startOf(name), startOf(initial));
  const sign = model.textOf(before).search(/[=:][\s(]*$/);
  if (sign < 0 || spansInside(model.comments, before).length > 0) refuse('a comment stands inside its declaration');
  const brackets = model
    .textOf(before)
    .slice(sign + 1)
    .replace(/^\s+/, '');
  return [...call.edits, replace(before, head + call.open + brackets), insertAfter(between(end, end), call.close)];
}

/** Refuses where a slot is used, as `undefined`, before the statement that will now make its holder. */
export function refuseEarlyUse(model: Model, slot: Slot, references: readonly Node[], statement: Node): void {
  const isEarly = (node: Node): boolean => endOf(node) <= endOf(statement) && runsOnce(model, node);
  const invoked = [...model.nodes(T.CallExpression), ...model.nodes(T.NewExpression)].filter(isEarly);
  const classes = invoked.flatMap((node) => classBuiltBy(model, node) ?? []);
  const running = [...classes, ...functionsReachedFrom(model, [...invoked, ...classes])];
  const callbacks = invoked.flatMap((call) => call.arguments.filter((argument) => !contains(argument, statement)));
  const isReached = (use: Node): boolean =>
    isEarly(use) || [...running, ...callbacks].some((code) => !contains(code, statement) && contains(code, use));
  if (references.some(isReached)) refuse(`\`${labelOf(slot)}\` may be used before its declaration has run`);
}
