import type { Model } from '../../model/model.js';
import { contains, endOf, type Span, startOf } from '../../model/syntax.js';
import { between, type Edit, insertAt, remove } from '../edits.js';
import { reindent } from '../layout.js';
import { styleOf } from '../style.js';

/** Every line of a span but its first moves in or out by some levels. */
export interface Shift {
  readonly span: Span;
  readonly by: number;
}

/** Edits and shifts that several steps of one rewrite have asked for. */
export interface Changes {
  readonly edits: Edit[];
  readonly shifts: Shift[];
}

/** Adds up the shifts line by line, and drops whatever falls in text that is removed anyway. */
export function settle(model: Model, { edits, shifts }: Changes): Edit[] {
  const levels = new Map<number, number>();
  for (const { span, by } of shifts) {
    for (const line of reindent(model, span, '', '')) levels.set(startOf(line), (levels.get(startOf(line)) ?? 0) + by);
  }
  const cuts = edits.filter((edit) => endOf(edit) > startOf(edit));
  const { indent } = styleOf(model);
  const moves = [...levels].flatMap(([at, by]) => {
    if (by === 0 || cuts.some((cut) => startOf(cut) <= at && at < endOf(cut))) return [];
    const blanks = indent.repeat(Math.abs(by));
    return by > 0
      ? [insertAt(at, blanks)]
      : model.text.startsWith(blanks, at)
        ? [remove(between(at, at + blanks.length))]
        : [];
  });
  const isCutAway = (edit: Edit): boolean =>
    cuts.some(
      (cut) =>
        cut !== edit &&
        cut.text === '' &&
        contains(cut, edit) &&
        (endOf(edit) > startOf(edit) ? !contains(edit, cut) : startOf(cut) < startOf(edit) && endOf(edit) < endOf(cut)),
    );
  // New lines are written for the place where they go, which may itself move out.
  const outdented = (edit: Edit): Edit => {
    const levels = shifts.filter(
      ({ span, by }) => by < 0 && startOf(span) < startOf(edit) && endOf(edit) < endOf(span),
    );
    const margin = `\n${indent.repeat(levels.length)}`;
    return edit.text.includes('`') ? edit : { ...edit, text: edit.text.replaceAll(margin, '\n') };
  };
  return [...moves, ...edits.filter((edit) => !isCutAway(edit)).map(outdented)];
}
