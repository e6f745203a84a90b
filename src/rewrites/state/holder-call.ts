import { readsOf } from '../../model/accesses.js';
import { type TypeNode, unionMembersOf } from '../../model/annotations.js';
import { returnedBy } from '../../model/calls.js';
import { annotationOf } from '../../model/declarations.js';
import { isFixedLiteral } from '../../model/inert.js';
import { runsOnce } from '../../model/lifetimes.js';
import { anyMayRunBefore } from '../../model/load-time.js';
import { type Model, scriptAround, spansInside } from '../../model/model.js';
import { allMutations } from '../../model/mutations.js';
import { labelOf, type Slot, slotOf } from '../../model/slots.js';
import { type Node, type Span, startOf, T, unwrap } from '../../model/syntax.js';
import { isNullish } from '../../model/values.js';
import { between, type Edit, insertAfter, replace } from '../edits.js';
import { refuse, type RewriteContext } from '../rewrite.js';

/** The text that goes around a slot's initial value. Without a value, `open + close` is the whole call. */
export interface HolderCall {
  readonly open: string;
  readonly close: string;
}

export const summaryFor = (slot: Slot): string =>
  `Keep \`${labelOf(slot)}\` in a holder that can be reset, and read it as \`.current\`. It is still shared.`;

/** `localeState` for `locale`, `base_url_state` for `base_url`, and `BASE_URL_STATE` for `BASE_URL`. */
export function holderNameFor({ name }: Slot): string {
  const [stem, suffix] = [name.replace(/[^\w$]|^\d/g, '_'), /state$/i.test(name) ? 'Holder' : 'State'];
  if (/^[A-Z][A-Z\d_]+$/.test(stem)) return `${stem}_${suffix.toUpperCase()}`;
  return /[a-z]_[a-z]/.test(stem) ? `${stem}_${suffix.toLowerCase()}` : stem + suffix;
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
function typeArgumentFor(model: Model, type: Node | undefined, initial: Node | undefined, isOptional: boolean): string {
  if (type && !isOptional) return `<${model.textOf(type)}>`;
  if (type)
    return model.textOf(type).includes('=>')
      ? `<(${model.textOf(type)}) | undefined>`
      : `<${model.textOf(type)} | undefined>`;
  if (isOptional && initial) refuse('it needs a type annotation first');
  const isBare = initial === undefined || unwrap(initial) === initial;
  if (!initial || (isBare && isNullish(initial))) return '<any>';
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

/** A value that is also changed in place has to be made anew by a reset. */
function renewalOf(model: Model, slot: Slot, initial: Node | undefined): string {
  const text = initial && isFixedLiteral(model, initial) ? model.textOf(initial) : '';
  const isMutated = (): boolean => allMutations(model).some(({ object }) => slotOf(model, object) === slot);
  if (!/^(?:[[{]|new ).{1,40}$/.test(text) || !isMutated()) return '';
  return `, () => ${text.startsWith('{') ? `(${text})` : text}`;
}

const takesUndefined = (type: TypeNode): boolean =>
  unionMembersOf(type).some((member) =>
    [T.TSUndefinedKeyword, T.TSAnyKeyword, T.TSUnknownKeyword].includes(member.type),
  );

export function holderCall(context: RewriteContext, slot: Slot, site: Node, initial: Node | undefined): HolderCall {
  const { model } = context;
  const type = annotationOf(model, slot);
  if (initial) refuseLostNarrowing(model, slot, type);
  const isOptional = site.type === T.PropertyDefinition && site.optional;
  const isTyped = scriptAround(model, site)?.isTypeScript === true;
  const typeArgument = isTyped ? typeArgumentFor(model, type, initial, isOptional) : '';
  const nothing = !type || isOptional || takesUndefined(type) ? 'undefined' : 'undefined as never';
  return {
    open: `${context.helper('stateHolder')}${typeArgument}(${initial ? '' : nothing}`,
    close: `${renewalOf(model, slot, initial)})`,
  };
}

/** Without a semicolon, `let x` ends before a line that starts with a bracket, and a call does not. */
export function refuseRunOn(model: Model, end: number): void {
  const next = /(?:\s|\/\/.*\n|\/\*[^]*?\*\/)*([^]?)/y;
  next.lastIndex = end;
  if (/[([`+*/<-]/.test(next.exec(model.text)?.[1] ?? '')) refuse('its declaration needs a semicolon first');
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
  refuseRunOn(model, end);
  if (!initial) return [replace(between(startOf(name), end), head + call.open + call.close)];
  const before = between(startOf(name), startOf(initial));
  const sign = model.textOf(before).search(/[=:][\s(]*$/);
  if (sign < 0 || spansInside(model.comments, before).length > 0) refuse('a comment stands inside its declaration');
  const brackets = model
    .textOf(before)
    .slice(sign + 1)
    .replace(/^\s+/, '');
  return [replace(before, head + call.open + brackets), insertAfter(between(end, end), call.close)];
}

/** Refuses where a slot is used, as `undefined`, before the statement that will now make its holder. */
export function refuseEarlyUse(model: Model, slot: Slot, references: readonly Node[], statement: Node): void {
  if (anyMayRunBefore(model, references, statement))
    refuse(`\`${labelOf(slot)}\` may be used before its declaration has run`);
}
