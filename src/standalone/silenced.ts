import type { Model } from '../model/model.js';
import { endOf, type Span, startOf } from '../model/syntax.js';
import { positionsIn } from './positions.js';

const DIRECTIVE = /^\s*eslint-(disable-next-line|disable-line|disable|enable)(?:\s+([^]*))?$/;

/** Tells whether `eslint-disable` comments silence a rule at a place. */
export function silencerFor(model: Model): (rule: string, place: Span) => boolean {
  const directives = model.comments.flatMap((comment) => {
    const [, kind, list = ''] = DIRECTIVE.exec(comment.value.split(/\s-{2,}\s/)[0] ?? '') ?? [];
    const isBlock = model.text.startsWith('/*', startOf(comment));
    if (!kind || (!isBlock && !kind.endsWith('line'))) return [];
    return [{ comment, kind, rules: list.split(/[\s,'"]+/).filter(Boolean) }];
  });
  if (directives.length === 0) return () => false;

  const positionOf = positionsIn(model.text);
  return (rule, place) => {
    const { line } = positionOf(startOf(place));
    let isDisabled = false;
    for (const { comment, kind, rules } of directives) {
      if (rules.length > 0 && !rules.includes(`singletons/${rule}`)) continue;
      if (kind === 'disable-line' && positionOf(startOf(comment)).line === line) return true;
      if (kind === 'disable-next-line' && positionOf(endOf(comment)).line + 1 === line) return true;
      if (!kind.endsWith('line') && startOf(comment) <= startOf(place)) isDisabled = kind === 'disable';
    }
    return isDisabled;
  };
}
