import type { Switches } from '../findings/finding.js';
import { perModel } from '../model/memo.js';
import type { Model } from '../model/model.js';
import { endOf, type Span, startOf } from '../model/syntax.js';
import { positionsIn } from './positions.js';

const DIRECTIVE = /^\s*eslint-(disable-next-line|disable-line|disable|enable)(?:\s+([^]*))?$/;
const ENTRY = /([\w@/-]+)["']?\s*:\s*(?:\[\s*)?["']?(off|warn|error|[012])\b["']?(?:\s*,\s*\{([^{}]*)\})?/g;
const SWITCH = /(\w+)["']?\s*:\s*(true|false)\b/g;

/** What a comment such as `eslint singletons/x: [warn, { y: true }]` sets for the whole file. */
export interface Entry {
  readonly isOff: boolean;
  readonly isWarning: boolean;
  readonly switches?: Switches;
}

export interface Comments {
  entryOf(id: string): Entry | undefined;
  /** Whether `eslint-disable`, in any of its forms, silences a rule at a place. */
  silences(id: string, place: Span): boolean;
}

type Comment = Model['comments'][number];

/** What a comment says before its ` -- ` description. */
const instructionOf = ({ value }: Comment): string => value.split(/\s-{2,}\s/)[0] ?? '';

const isBlock = (model: Model, comment: Span): boolean => model.text.startsWith('/*', startOf(comment));

function entriesIn(comment: Comment): [string, Entry][] {
  return [...instructionOf(comment).matchAll(ENTRY)].map(([, id = '', severity = '', options]) => {
    const entry = { isOff: /off|0/.test(severity), isWarning: /warn|1/.test(severity) };
    const switches = [...(options ?? '').matchAll(SWITCH)].map(
      ([, name = '', value]) => [name, value === 'true'] as const,
    );
    return [id, options === undefined ? entry : { ...entry, switches: Object.fromEntries(switches) }];
  });
}

function silencerOf(model: Model, comments: readonly Comment[]): Comments['silences'] {
  const directives = comments.flatMap((comment) => {
    const [, kind, list = ''] = DIRECTIVE.exec(instructionOf(comment)) ?? [];
    if (!kind || (!isBlock(model, comment) && !kind.endsWith('line'))) return [];
    const ids = list.split(',').map((id) => id.trim().replace(/^(["'])(.*)\1$/s, '$2'));
    return [{ comment, kind, ids: ids.filter(Boolean) }];
  });
  let positionOf: ReturnType<typeof positionsIn> | undefined;
  const lineAt = (offset: number): number => (positionOf ??= positionsIn(model.text))(offset).line;
  return (id, place) => {
    let isDisabled = false;
    for (const { comment, kind, ids } of directives) {
      if (ids.length > 0 && !ids.includes(id)) continue;
      if (kind === 'disable-line' && lineAt(startOf(comment)) === lineAt(startOf(place))) return true;
      if (kind === 'disable-next-line' && lineAt(endOf(comment)) + 1 === lineAt(startOf(place))) return true;
      if (!kind.endsWith('line') && startOf(comment) <= startOf(place)) isDisabled = kind === 'disable';
    }
    return isDisabled;
  };
}

/** What a file's comments tell ESLint. */
export const commentsOn = perModel((model): Comments => {
  const comments = model.text.includes('eslint') ? model.comments.filter(({ value }) => /^\s*eslint/.test(value)) : [];
  const configs = comments.filter((comment) => /^\s*eslint\s/.test(comment.value) && isBlock(model, comment));
  // Of two entries for one rule, ESLint takes the first.
  const entries = new Map(configs.flatMap(entriesIn).reverse());
  return { entryOf: (id) => entries.get(id), silences: silencerOf(model, comments) };
});
