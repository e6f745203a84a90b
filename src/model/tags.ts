import type { Span } from './syntax.js';

/** An element in a Vue, Svelte or Angular template. */
export interface Tag extends Span {
  /** In lower case and without dashes, so that `<StockLevel>` and `<stock-level>` are one. */
  readonly name: string;
  readonly attributes: string;
  /** How it, or an element or block around it, can leave the page. */
  readonly under: Under | undefined;
}

export type Under = 'list' | 'condition' | 'key';

export const plainTagName = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const SKIPPED = String.raw`<!--[^]*?-->|<(script|style)\b[^]*?</\1\s*>|\{\{[^]*?\}\}`;
const ELEMENT = String.raw`<(/?)([A-Za-z][\w.:-]*)((?:"[^"]*"|'[^']*'|=\{(?:[^{}]|\{[^{}]*\})*\}|[^"'>])*)>`;
const BLOCK = String.raw`\{([#/])(\w+)|@(if|else|for|empty|case|default|switch|defer)\b[^{}<]*\{|(\})`;
const TOKEN = new RegExp([SKIPPED, ELEMENT, BLOCK].join('|'), 'g');

function underAttributes(name: string, attributes: string): Under | undefined {
  if (/(?:^|[\s(,])(?:v-for|\*ngFor|\*cdkVirtualFor)\b/.test(attributes)) return 'list';
  if (/(?:^|[\s(,])(?:v-if|v-else|\*ngIf|\*ngSwitch\w+)\b/.test(attributes) || name === 'ngtemplate')
    return 'condition';
  return /(?:^|[\s(,])(?:v-bind)?:key\b/.test(attributes) ? 'key' : undefined;
}

const underBlock = (block: string): Under =>
  block === 'each' || block === 'for' ? 'list' : block === 'key' ? 'key' : 'condition';

/** A list says most, since it also shows many at once. */
const strongest = (outer: Under | undefined, own: Under | undefined): Under | undefined =>
  outer === 'list' ? outer : (own ?? outer);

export function tagsInHtml(text: string): Tag[] {
  const tags: Tag[] = [];
  const open: { name: string; under: Under | undefined }[] = [];
  const enter = (name: string, own: Under | undefined): number =>
    open.push({ name, under: strongest(open.at(-1)?.under, own) });
  const leave = (name: string): void => {
    const index = open.findLastIndex((outer) => outer.name === name);
    if (index >= 0) open.length = index;
  };
  for (const match of text.matchAll(TOKEN)) {
    const [whole, , closes, written, attributes = '', sign, svelteBlock = '', angularBlock, brace] = match;
    const name = plainTagName(written ?? '');
    if (sign === '#') enter(`#${svelteBlock}`, underBlock(svelteBlock));
    else if (sign === '/') leave(`#${svelteBlock}`);
    else if (angularBlock) enter('@', underBlock(angularBlock));
    else if (brace && open.at(-1)?.name === '@') open.pop();
    else if (closes) leave(name);
    else if (written) {
      enter(name, underAttributes(name, attributes));
      tags.push({ name, attributes, under: open.at(-1)?.under, range: [match.index, match.index + whole.length] });
      if (attributes.endsWith('/') || VOID.test(name)) open.pop();
    }
  }
  return tags;
}

export function tagsInPug(text: string): Tag[] {
  const open: { indent: number; under: Under | undefined }[] = [];
  return [...text.matchAll(/^([ \t]*)([\w.#-]+)(\((?:"[^"]*"|'[^']*'|\([^()]*\)|[^"'()])*\))?/gm)].map((match) => {
    const [whole, { length: indent } = '', head = '', attributes = ''] = match;
    while ((open.at(-1)?.indent ?? -1) >= indent) open.pop();
    const name = plainTagName(head.replace(/[.#].*/, ''));
    const under = strongest(open.at(-1)?.under, underAttributes(name, attributes));
    open.push({ indent, under });
    return { name, attributes, under, range: [match.index + indent, match.index + whole.length] };
  });
}
