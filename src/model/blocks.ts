import type { Span } from './syntax.js';

/** An element at the top of a component file. Its range is that of its content. */
export interface Block extends Span {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
}

interface Tag {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly kind: 'open' | 'close' | 'empty';
}

/** Gives the offset after the expression that a `{` opens, or the next one if it opens none. */
type SkipExpression = (text: string, at: number) => number;

const VOID = new Set('area base br col embed hr img input link meta param source track wbr'.split(' '));
const RAW_TEXT = new Set(['script', 'style', 'textarea']);
const ATTRIBUTE = /([^\s"'=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g;
/** Strings, comments, and a regular expression where an operand is due. */
const LITERAL =
  /"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'|\/\/.*|\/\*[^]*?\*\/|(?<=[(,=:!&|?] ?)\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\//y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function after(text: string, mark: string, from: number): number {
  const at = text.indexOf(mark, from);
  return at < 0 ? text.length : at + mark.length;
}

const skipMustache: SkipExpression = (text, at) => {
  const end = text.startsWith('{{', at) ? text.indexOf('}}', at) : -1;
  return end < 0 ? at + 1 : end + 2;
};

const skipCode: SkipExpression = (text, start) => {
  const open: string[] = [];
  for (let at = start; at < text.length; at++) {
    const character = text.charAt(at);
    if (open.at(-1) === '`') {
      if (character === '`') open.pop();
      else if (character === '\\') at++;
      else if (text.startsWith('${', at)) open.push(text.charAt(++at));
    } else if (character === '{' || character === '`') open.push(character);
    else if (character === '}' && open.pop() && open.length === 0) return at + 1;
    else if ('"\'/'.includes(character)) at += (matchAt(LITERAL, text, at)?.[0].length ?? 1) - 1;
  }
  return text.length;
};

/** The tag that starts at a `<`, if one does. In Svelte, its attributes may hold expressions. */
function tagAt(text: string, start: number, skipExpression?: SkipExpression): Tag | undefined {
  const [opening, slash, name] = matchAt(/<(\/?)([a-z][^\s/>]*)/iy, text, start) ?? [];
  if (!opening || !name) return undefined;
  const skip = RAW_TEXT.has(name) && name !== 'textarea' ? undefined : skipExpression;
  let [at, quote] = [start + opening.length, ''];
  while (at < text.length && (quote || text[at] !== '>')) {
    const character = text.charAt(at);
    if (character === quote) quote = '';
    else if (!quote && '"\''.includes(character) && /=\s*$/.test(text.slice(at - 4, at))) quote = character;
    at = character === '{' && skip ? skip(text, at) : at + 1;
  }
  const isEmpty = text[at - 1] === '/' || VOID.has(name);
  return { name, start, end: at + 1, kind: slash ? 'close' : isEmpty ? 'empty' : 'open' };
}

/** The next tag outside comments. `onBrace` gives the offset at which to go on after a `{`. */
function nextTag(text: string, from: number, onBrace: SkipExpression, inTags?: SkipExpression): Tag | undefined {
  for (let at = from; at < text.length;) {
    at = matchAt(/[<{]/g, text, at)?.index ?? text.length;
    const tag = tagAt(text, at, inTags);
    if (tag) return tag;
    at = text.startsWith('<!--', at) ? after(text, '-->', at) : text[at] === '{' ? onBrace(text, at) : at + 1;
  }
  return undefined;
}

function endOfRawText(text: string, { name, end }: Tag): number {
  let at = text.indexOf(`</${name}`, end);
  while (at >= 0 && !/[\s>]/.test(text.charAt(at + name.length + 2))) at = text.indexOf(`</${name}`, at + 1);
  return at < 0 ? text.length : at;
}

function blockOf(text: string, tag: Tag, end: number): Block {
  const found = text.slice(tag.start + tag.name.length + 1, tag.end - 1).matchAll(ATTRIBUTE);
  const attributes = new Map([...found].map((match) => [match[1] ?? '', match[2] ?? match[3] ?? match[4] ?? '']));
  return { name: tag.name, attributes, range: [tag.end, end] };
}

function endOfTemplate(text: string, template: Tag): number {
  let depth = 1;
  for (let tag = nextTag(text, template.end, skipMustache); tag;) {
    if (tag.name === 'template' && tag.kind !== 'empty') depth += tag.kind === 'open' ? 1 : -1;
    if (depth === 0) return tag.start;
    const isRaw = tag.kind === 'open' && RAW_TEXT.has(tag.name);
    tag = nextTag(text, isRaw ? endOfRawText(text, tag) : tag.end, skipMustache);
  }
  // `{{` is plain text under `v-pre`, and may have hidden the end.
  const last = text.lastIndexOf('</template');
  return last < template.end ? template.end : last;
}

const skipBrace: SkipExpression = (_, at) => at + 1;

/** As Vue reads a file: a `<template>` in HTML is markup, and every other block is text up to its end tag. */
export function vueBlocks(text: string): Block[] {
  const blocks: Block[] = [];
  for (let at = 0, tag; (tag = nextTag(text, at, skipBrace));) {
    at = tag.end;
    if (tag.kind !== 'open') continue;
    const isMarkup = tag.name === 'template' && /^(?:html)?$/.test(blockOf(text, tag, at).attributes.get('lang') ?? '');
    at = isMarkup ? endOfTemplate(text, tag) : endOfRawText(text, tag);
    blocks.push(blockOf(text, tag, at));
  }
  return blocks;
}

/** HTML ends these without an end tag, so they say nothing of how deep a place is. */
const ENDS_BY_ITSELF = new Set('p li dt dd rt rp option optgroup thead tbody tfoot tr td th'.split(' '));

/** The `<script>` and `<style>` that stand in no element, block or expression. Any other is part of the page. */
export function svelteBlocks(text: string): Block[] {
  const blocks: Block[] = [];
  const open: string[] = [];
  const closeTo = (name: string): unknown => open.includes(name) && open.splice(open.lastIndexOf(name));
  const onBrace: SkipExpression = (_, at) => {
    const mark = matchAt(/\{\s*(#|\/(?![/*]))/y, text, at)?.[1];
    if (mark === '#') open.push('#');
    if (mark === '/') closeTo('#');
    return skipCode(text, at);
  };
  for (let at = 0, tag; (tag = nextTag(text, at, onBrace, skipCode));) {
    at = tag.end;
    if (tag.kind === 'close') closeTo(tag.name);
    if (tag.kind !== 'open' || ENDS_BY_ITSELF.has(tag.name)) continue;
    if (RAW_TEXT.has(tag.name)) at = endOfRawText(text, tag);
    if (RAW_TEXT.has(tag.name) && open.length === 0) blocks.push(blockOf(text, tag, at));
    open.push(tag.name);
  }
  return blocks;
}
