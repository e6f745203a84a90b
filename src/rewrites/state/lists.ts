import { type Model, spansInside } from '../../model/model.js';
import { endOf, type Node, type Span, startOf, T } from '../../model/syntax.js';
import { between, type Edit, replace } from '../edits.js';
import { startsLine } from '../layout.js';
import { fits, indentAt, lineStart, styleOf } from '../style.js';

/** `{ a, b }`, spaced as the file does. */
export const braced = (model: Model, items: readonly string[]): string =>
  `{${styleOf(model).pad}${items.join(', ')}${styleOf(model).pad}}`;

/** Whether a line that kept to the file's width no longer does with `text` in the place of `span`. */
export function overflows(model: Model, span: Span, text: string): boolean {
  const before = model.text.slice(lineStart(model.text, startOf(span)), startOf(span));
  const after = model.text.slice(endOf(span), endOf(span) + 200);
  return fits(styleOf(model), before + model.textOf(span) + after) && !fits(styleOf(model), before + text + after);
}

/** Items on a line each, to stand between brackets that open on the line of `offset`. */
export function onLines(model: Model, offset: number, items: readonly string[], isObject: boolean): string {
  const { eol, indent, comma } = styleOf(model);
  const margin = eol + indentAt(model.text, offset);
  const hasCommas = isObject && /,\s*\n\s*[}\]]/.test(model.text);
  return items.map((item) => margin + indent + item).join(',') + (hasCommas ? ',' : comma) + margin;
}

/** Puts items in the place of a property or argument. A list that outgrows its line gets a line for each. */
export function replaceItem(model: Model, item: Node, items: readonly string[]): Edit {
  const list = item.parent ?? item;
  const gap = startsLine(model, startOf(item)) ? styleOf(model).eol + indentAt(model.text, startOf(item)) : ' ';
  const text = items.join(`,${gap}`);
  const parts: readonly Node[] =
    list.type === T.ObjectExpression ? list.properties : list.type === T.CallExpression ? list.arguments : [];
  const [first = item, last = item] = [parts[0], parts.at(-1)];
  const opening = /[({] *$/.exec(model.textOf(between(startOf(list), startOf(first))));
  const isPlain =
    !model.textOf(list).includes('\n') &&
    spansInside(model.comments, list).length === 0 &&
    parts.every((part) => /^[ ,]*[^)]|^[ ,]*\)$/.test(model.textOf(between(endOf(part), endOf(list))))) &&
    /^[ ,]*.$/.test(model.textOf(between(endOf(last), endOf(list))));
  if (!opening || !isPlain || !overflows(model, item, text)) return replace(item, text);
  const all = parts.flatMap((part) => (part === item ? items : model.textOf(part)));
  const inside = between(startOf(list) + opening.index + 1, endOf(list) - 1);
  return replace(inside, onLines(model, startOf(list), all, list.type === T.ObjectExpression));
}
