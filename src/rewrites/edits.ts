import type { Model } from '../model/model.js';
import { contains, endOf, type Span, startOf } from '../model/syntax.js';
import { refuse } from './refusal.js';

export interface Edit extends Span {
  readonly text: string;
}

export const between = (start: number, end: number): Span => ({ range: [start, end] });
export const replace = ({ range }: Span, text: string): Edit => ({ range, text });
export const remove = (span: Span): Edit => replace(span, '');
export const insertAt = (offset: number, text: string): Edit => ({ range: [offset, offset], text });
export const insertBefore = (span: Span, text: string): Edit => insertAt(startOf(span), text);
export const insertAfter = (span: Span, text: string): Edit => insertAt(endOf(span), text);

export const overlaps = (a: Span, b: Span): boolean => startOf(a) < endOf(b) && startOf(b) < endOf(a);

/** Splices edits into text. Insertions at one place keep the order in which they are given. */
export function applyEdits(text: string, edits: readonly Edit[], within = between(0, text.length)): string {
  let [result, at] = ['', startOf(within)];
  for (const edit of edits.toSorted((a, b) => startOf(a) - startOf(b) || endOf(a) - endOf(b))) {
    if (startOf(edit) < at) refuse('two of its edits overlap');
    result += text.slice(at, startOf(edit)) + edit.text;
    at = endOf(edit);
  }
  return result + text.slice(at, endOf(within));
}

/** The text of a span as it reads after those of `edits` that lie inside it: for code that moves. */
export const editedText = (model: Model, span: Span, edits: readonly Edit[]): string =>
  applyEdits(
    model.text,
    edits.filter((edit) => contains(span, edit)),
    span,
  );
