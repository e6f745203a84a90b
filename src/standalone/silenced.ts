import type { Model } from '../model/model.js';
import { endOf, type Span, startOf } from '../model/syntax.js';
import { positionsIn } from './positions.js';

const DIRECTIVE = /^\s*eslint-(disable-next-line|disable-line|disable|enable)(?:\s+([^]*))?$/;
const TURNED_OFF = /singletons\/([\w-]+)["']?\s*:\s*\[?\s*["']?(?:off|0)\b/g;

/** What a comment says before its ` -- ` description. */
const instructionOf = ({ value }: Model['comments'][number]): string => value.split(/\s-{2,}\s/)[0] ?? '';

const isBlock = (model: Model, comment: Span): boolean => model.text.startsWith('/*', startOf(comment));

/** The rules that a block comment such as `eslint singletons/x: off` turns off for the whole file. */
function rulesTurnedOff(model: Model): Set<string | undefined> {
  const configs = model.comments.filter((comment) => /^\s*eslint\s/.test(comment.value) && isBlock(model, comment));
  return new Set(
    configs.flatMap((comment) => [...instructionOf(comment).matchAll(TURNED_OFF)].map(([, rule]) => rule)),
  );
}

/** Tells whether ESLint's comments silence a rule at a place. */
export function silencerFor(model: Model): (rule: string, place: Span) => boolean {
  const directives = model.comments.flatMap((comment) => {
    const [, kind, list = ''] = DIRECTIVE.exec(instructionOf(comment)) ?? [];
    if (!kind || (!isBlock(model, comment) && !kind.endsWith('line'))) return [];
    return [{ comment, kind, rules: list.split(/[\s,'"]+/).filter(Boolean) }];
  });
  const turnedOff = rulesTurnedOff(model);
  if (directives.length === 0) return (rule) => turnedOff.has(rule);

  const positionOf = positionsIn(model.text);
  return (rule, place) => {
    if (turnedOff.has(rule)) return true;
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
