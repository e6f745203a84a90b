import type { Span } from './syntax.js';

/** An element in a Vue, Svelte or Angular template. */
export interface Tag extends Span {
  /** In lower case and without dashes, so that `<StockLevel>` and `<stock-level>` are one. */
  readonly name: string;
  readonly attributes: string;
  /** How it, or an element or block around it, can leave the page. */
  readonly under: Under | undefined;
  /** The tests of the conditions around it. One that is not written out there, as of an `else`, is empty. */
  readonly conditions: readonly string[];
}

type Setting = Pick<Tag, 'under' | 'conditions'>;

export type Under = 'list' | 'condition' | 'key';

export const plainTagName = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const SKIPPED = String.raw`<!--[^]*?-->|<(script|style)\b[^]*?</\1\s*>|\{\{[^]*?\}\}`;
const ELEMENT = String.raw`<(/?)([A-Za-z][\w.:-]*)((?:"[^"]*"|'[^']*'|=\{(?:[^{}]|\{[^{}]*\})*\}|[^"'>])*)>`;
const BLOCK = String.raw`\{([#/])(\w+)([^{}]*)|@(if|else|for|empty|case|default|switch|defer)\b([^{}<]*)\{|(\})`;
const TOKEN = new RegExp([SKIPPED, ELEMENT, BLOCK].join('|'), 'g');

const NOWHERE: Setting = { under: undefined, conditions: [] };

function settingByAttributes(name: string, attributes: string): Setting {
  if (/(?:^|[\s(,])(?:v-for|\*ngFor|\*cdkVirtualFor)\b/.test(attributes)) return { under: 'list', conditions: [] };
  if (/(?:^|[\s(,])(?:v-bind)?:key\b/.test(attributes)) return { under: 'key', conditions: [] };
  const test = /(?:^|[\s(,])(?:v-if|v-else[\w-]*|\*ngIf|\*ngSwitch\w+)(?:=(["'])([^]*?)\1)?/.exec(attributes);
  // What `v-show` hides is meant to stay, and its `v-if` only puts off the first mount.
  if ((!test && name !== 'ngtemplate') || /\bv-show\b/.test(attributes)) return NOWHERE;
  return { under: 'condition', conditions: [test?.[2] ?? ''] };
}

function settingByBlock(block: string, test: string): Setting {
  if (block === 'each' || block === 'for') return { under: 'list', conditions: [] };
  // What waits for a promise or for its code is shown once.
  if (block === 'await' || block === 'defer' || block === 'snippet') return NOWHERE;
  return block === 'key'
    ? { under: 'key', conditions: [] }
    : { under: 'condition', conditions: [block === 'if' ? test : ''] };
}

/** A list says most, since it also shows many at once. */
const nested = (outer: Setting | undefined, own: Setting): Setting => ({
  under: (['list', 'key', 'condition'] as const).find((under) => under === outer?.under || under === own.under),
  conditions: [...(outer?.conditions ?? []), ...own.conditions],
});

export function tagsInHtml(text: string): Tag[] {
  const tags: Tag[] = [];
  const open: { name: string; setting: Setting }[] = [];
  const enter = (name: string, own: Setting): number => open.push({ name, setting: nested(open.at(-1)?.setting, own) });
  const leave = (name: string): void => {
    const index = open.findLastIndex((outer) => outer.name === name);
    if (index >= 0) open.length = index;
  };
  for (const match of text.matchAll(TOKEN)) {
    const [
      whole,
      ,
      closes,
      written,
      attributes = '',
      sign,
      svelteBlock = '',
      svelteTest = '',
      angularBlock,
      angularTest = '',
      brace,
    ] = match;
    const name = plainTagName(written ?? '');
    if (sign === '#') enter(`#${svelteBlock}`, settingByBlock(svelteBlock, svelteTest));
    else if (sign === '/') leave(`#${svelteBlock}`);
    else if (angularBlock) enter('@', settingByBlock(angularBlock, angularTest));
    else if (brace && open.at(-1)?.name === '@') open.pop();
    else if (closes) leave(name);
    else if (written) {
      enter(name, settingByAttributes(name, attributes));
      tags.push({
        name,
        attributes,
        ...(open.at(-1)?.setting ?? NOWHERE),
        range: [match.index, match.index + whole.length],
      });
      if (attributes.endsWith('/') || VOID.test(name)) open.pop();
    }
  }
  return tags;
}

export function tagsInPug(text: string): Tag[] {
  const open: { indent: number; setting: Setting }[] = [];
  return [...text.matchAll(/^([ \t]*)([\w.#-]+)(\((?:"[^"]*"|'[^']*'|\([^()]*\)|[^"'()])*\))?/gm)].map((match) => {
    const [whole, { length: indent } = '', head = '', attributes = ''] = match;
    while ((open.at(-1)?.indent ?? -1) >= indent) open.pop();
    const name = plainTagName(head.replace(/[.#].*/, ''));
    const setting = nested(open.at(-1)?.setting, settingByAttributes(name, attributes));
    open.push({ indent, setting });
    return { name, attributes, ...setting, range: [match.index + indent, match.index + whole.length] };
  });
}
