import { type Model, scriptAround, spansInside } from '../../model/model.js';
import { endOf, type Node, startOf } from '../../model/syntax.js';
import { between, type Edit, replace } from '../edits.js';
import { refuse } from '../rewrite.js';

const SHAPES = {
  holder: (type: string) => `{ current: ${type}, reset(): void }`,
  holderWithView: (type: string) => `{ current: ${type}, view: { readonly current: ${type} }, reset(): void }`,
  view: (type: string) => `{ readonly current: ${type} }`,
};

/** The offset of the brace that closes the one before `start`. */
function closingBrace(text: string, start: number): number | undefined {
  let depth = 1;
  for (const { 0: brace, index } of text.slice(start).matchAll(/[{}]/g)) {
    depth += brace === '{' ? 1 : -1;
    if (depth === 0) return start + index;
  }
  return undefined;
}

/** In JavaScript, makes the `@type` above a declaration describe what the declaration has become. */
export function retypeJsDoc(model: Model, declaration: Node, shape: keyof typeof SHAPES): Edit[] {
  const comment = spansInside(model.comments, between(0, startOf(declaration))).at(-1);
  if (!comment?.value.startsWith('*') || scriptAround(model, declaration)?.isTypeScript) return [];
  if (!/^\s*(?:export\s+)?(?:(?:let|var)\s+)?$/.test(model.text.slice(endOf(comment), startOf(declaration)))) return [];
  const text = model.textOf(comment);
  if (/@(?:param|returns?|template|satisfies)\b/.test(text)) refuse('its JSDoc types would no longer reach its value');
  const tag = /@type\s*\{/.exec(text);
  if (!tag) return [];
  const start = tag.index + tag[0].length;
  const end = closingBrace(text, start) ?? refuse('its JSDoc type is not closed');
  return [replace(between(startOf(comment) + start, startOf(comment) + end), SHAPES[shape](text.slice(start, end)))];
}
