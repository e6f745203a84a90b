import type { Model } from '../../model/model.js';
import { contains, endOf, type Span, startOf } from '../../model/syntax.js';
import { expressionsIn, markupOf, svelteExpressions } from '../../project/exports/markup.js';
import { between, type Edit, insertAt } from '../edits.js';
import { shown } from '../survey.js';
import { refuse } from '../rewrite.js';

/** What, right before or around a name, makes it something other than a value that is read. */
const DECLARES = /^(?:#each\b.*\bas\b|#await\b.*\b(?:then|catch)\b|:then|:catch|#snippet|@const[^=]*$|@debug)/s;
const DECLARING_ATTRIBUTE = /(?:\s#|v-slot|slot-scope|let:)[^\s=]*\s*=\s*["'{]$/;
const OUTSIDE_EXPRESSIONS = /(?:[<:[]|<\/|\bref=["']|v-bind\([^)]*|\s(?:[:@]|v-)[^\s=>]*=[^\s"'>]*)$/;

function editAt(
  markup: string,
  expression: Span,
  at: number,
  name: string,
  isSvelte: boolean,
): Edit | 'unclear' | undefined {
  const [before, after] = [markup.slice(startOf(expression), at), markup.slice(at + name.length, endOf(expression))];
  const code = before.replace(/'[^'\\]*'|"[^"\\]*"/g, '');
  const attribute = markup.slice(Math.max(0, startOf(expression) - 80), startOf(expression));
  if (/(?<!\.)\.\s*$/.test(before)) return undefined;
  const isLoopVariable = /v-for\s*=\s*["']$/.test(attribute) && !/\s(?:in|of)\s/.test(before);
  const isPlain = !/[`{'"]|=>|\bfunction\b/.test(code) && !/^\s*(?:\(|`|\?\.\(|=(?!=)|\+\+|--)|^[^(]*=>/.test(after);
  if (!isPlain || isLoopVariable || DECLARES.test(before) || DECLARING_ATTRIBUTE.test(attribute)) return 'unclear';
  const isShorthand = isSvelte && (before + after).trim() === '' && isInTag(markup.slice(0, startOf(expression) - 1));
  if (isShorthand) return { range: [startOf(expression) - 1, endOf(expression)], text: `${name}={${name}.current` };
  return insertAt(at + name.length, '.current');
}

/** Whether the text ends where an attribute could start. */
function isInTag(text: string): boolean {
  const plain = svelteExpressions(text).reduceRight(
    (rest, span) => rest.slice(0, startOf(span)) + rest.slice(endOf(span)),
    text,
  );
  return /<[A-Za-z](?:[^<>"']|"[^"]*"|'[^']*')*(?<!=\s*)\s$/.test(plain);
}

/** Adds `.current` wherever a component's markup plainly reads a variable. Refuses any other use of it. */
export function currentInMarkup(model: Model, name: string): Edit[] {
  const isSvelte = model.path.endsWith('.svelte');
  // Without `<script setup>`, a template sees only what the options hand to it.
  if (!isSvelte && !model.scripts.some(({ perComponent }) => perComponent)) return [];
  const markup = markupOf(model);
  const expressions = expressionsIn(model, markup);
  const giveUp = (): never => refuse(`the markup of ${shown(model.path)} does more with \`${name}\` than read it`);
  const asTag = name.replace(/(?<=.)[A-Z]/g, '-$&').toLowerCase();
  if (/<template\s[^>]*\blang=/.test(markup) || (name !== asTag && markup.includes(`<${asTag}`))) giveUp();
  return [...markup.matchAll(/[\w$]+/g)].flatMap(({ 0: word, index }) => {
    if (word !== name) return [];
    const expression = expressions.find((span) => contains(span, between(index, index + name.length)));
    if (!expression)
      return OUTSIDE_EXPRESSIONS.test(markup.slice(Math.max(0, index - 80), index)) &&
        !isAttributeName(markup, index, name)
        ? giveUp()
        : [];
    const edit = editAt(markup, expression, index, name, isSvelte);
    return edit === 'unclear' ? giveUp() : (edit ?? []);
  });
}

/** `:locale="..."` names a prop, where a bare `:locale` would also read the variable. */
function isAttributeName(markup: string, at: number, name: string): boolean {
  const namesFunction = /\s(?:use|transition|in|out|animate):$/.test(markup.slice(Math.max(0, at - 12), at));
  return !namesFunction && /^[\w.|-]*=/.test(markup.slice(at + name.length, at + name.length + 80));
}
