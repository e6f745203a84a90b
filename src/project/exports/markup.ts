import type { Model } from '../../model/model.js';
import { endOf, type Span, startOf } from '../../model/syntax.js';

const blank = (text: string): string => ' '.repeat(text.length);

/** The file with its scripts, comments and static styles blanked, so that offsets stay as they are. */
export function markupOf(model: Model): string {
  let text = model.text;
  for (const script of model.scripts) {
    text = text.slice(0, startOf(script)) + blank(model.textOf(script)) + text.slice(endOf(script));
  }
  return text.replace(/<!--[^]*?-->|<style\b[^]*?<\/style>/g, (part) => (part.includes('v-bind') ? part : blank(part)));
}

function vueExpressions(markup: string): Span[] {
  const found = markup.matchAll(/\{\{([^]*?)\}\}|\s(?:[:@#.]|v-)[^\s=>]*\s*=\s*(?:"([^"]*)"|'([^']*)')/dg);
  return [...found].flatMap(({ indices }) => {
    const range = indices?.[1] ?? indices?.[2] ?? indices?.[3];
    return range ? [{ range }] : [];
  });
}

export function svelteExpressions(markup: string): Span[] {
  const spans: Span[] = [];
  const open: number[] = [];
  for (const { 0: brace, index } of markup.matchAll(/[{}]/g)) {
    const start = brace === '{' ? void open.push(index) : open.pop();
    if (start !== undefined && open.length === 0) spans.push({ range: [start + 1, index] });
  }
  return spans;
}

/** The parts of a component's markup that are code. In a template language other than HTML, that may be all of it. */
export function expressionsIn({ path }: Model, markup: string): Span[] {
  if (/<template\s[^>]*\blang=/.test(markup)) return [{ range: [0, markup.length] }];
  return path.endsWith('.svelte') ? svelteExpressions(markup) : vueExpressions(markup);
}
