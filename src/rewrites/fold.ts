import type { Model } from '../model/model.js';
import { endOf, type Span, startOf, T } from '../model/syntax.js';
import type { Project } from '../project/project.js';
import { applyEdits, between, type Edit, replace } from './edits.js';
import { fits, lineStart, type Style, styleOf } from './style.js';

const FORMATTERS = ['prettier', '@biomejs/biome'];
const STRINGS = /(["'])(?:\\.|(?!\1).)*\1|`(?:[^`\\$]|\$(?!\{)|\$\{[^`{}]*\})*`/g;

/** A line with all that is in strings or brackets blanked out. Nothing where its brackets are not those of one line. */
function outlineOf(line: string): string | undefined {
  const code = line.replace(STRINGS, (text) => '_'.repeat(text.length));
  // A comment, a pattern, markup, type arguments, or a string that goes on.
  if (/[/<`'"]/.test(code)) return undefined;
  let [outline, depth] = ['', 0];
  for (const char of code.split('')) {
    if (')]}'.includes(char) && --depth < 0) return undefined;
    outline += depth > 0 ? '_' : char;
    if ('([{'.includes(char)) depth++;
  }
  return depth === 0 || (depth === 1 && outline.endsWith('{')) ? outline : undefined;
}

/** The parts of a list, each but the last with its comma. */
function itemsOf(list: string): string[] {
  const outline = outlineOf(list) ?? '';
  const starts = [0, ...[...outline.matchAll(/,/g)].map(({ index }) => index + 1)];
  return starts.map((start, index) => list.slice(start, starts[index + 1]).trim()).filter(Boolean);
}

const closed = (items: readonly string[], comma: string): string[] =>
  items.map((item, index) => (index === items.length - 1 && !/^\.\.\.|,$/.test(item) ? item + comma : item));

/** What stays on the first line, what moves one level in, and what closes it. */
type Fold = readonly [string, readonly string[], string?];

function foldOfList(code: string, outline: string, { comma }: Style): Fold | undefined {
  const lists = outline.matchAll(/(?<!\b(?:if|for|while|return|await|typeof|void))(?<=[\w$).])\(_+\)|\(_+\)(?= =>)/g);
  const list = [...lists].at(-1);
  if (!list) return undefined;
  const [from, to] = [list.index + 1, list.index + list[0].length - 1];
  const [head, items, tail] = [code.slice(0, from), itemsOf(code.slice(from, to)), code.slice(to)];
  const [, arrow, body] = (items.length === 1 ? /^(\(\) =>) ([^{].*)$/.exec(items[0] ?? '') : null) ?? [];
  if (arrow && body) return [head + arrow, closed([body], comma), tail];
  return [head, closed(items, comma), tail];
}

/** Where a formatter would first break a line. */
function foldOf(code: string, style: Style, listComma: string): Fold | undefined {
  const outline = outlineOf(code);
  if (outline === undefined) return undefined;
  const [, head, names, tail] = /^(import [\w$, ]*\{)(.*)(\} from .*)$/.exec(code) ?? [];
  if (head && names) return [head, closed(itemsOf(names), listComma), tail];
  const arrow = /^.*? =>(?= [^{])/.exec(outline)?.[0].length;
  if (arrow) return [code.slice(0, arrow), [code.slice(arrow + 1)]];
  const [, call, options, rest] = /^([^{]*, \{) ?([^{}]*?) ?(\}\);?)$/.exec(code) ?? [];
  if (call && options && outlineOf(options) && fits(style, call + style.indent.repeat(4)))
    return [call, closed(itemsOf(options), listComma), rest];
  return foldOfList(code, outline, style);
}

function bracesFor(code: string): Fold | undefined {
  const test = /^if \(_+\)(?= [^{]*$)/.exec(outlineOf(code) ?? '')?.[0].length;
  return test === undefined ? undefined : [`${code.slice(0, test)} {`, [code.slice(test + 1)], '}'];
}

/** The runs of whole lines that edits touch, each with its edits. */
function runsOf({ text }: Model, edits: readonly Edit[]): { span: Span; edits: Edit[] }[] {
  const runs: { span: Span; edits: Edit[] }[] = [];
  for (const edit of edits.toSorted((a, b) => startOf(a) - startOf(b))) {
    const start = lineStart(text, startOf(edit));
    const end = endOf(edit) + text.slice(endOf(edit)).search(/\r?\n|$/);
    const last = runs.at(-1);
    if (last && start <= endOf(last.span)) {
      last.span = between(startOf(last.span), Math.max(end, endOf(last.span)));
      last.edits.push(edit);
    } else runs.push({ span: between(start, end), edits: [edit] });
  }
  return runs;
}

/** The same edits, with the lines that they write kept to the file's width, and to its habit of braces after `if`. */
export function folded({ codebase }: Project, model: Model, edits: readonly Edit[]): Edit[] {
  const isFormatted = FORMATTERS.some((name) => codebase?.packages.declares(model.path, name));
  const style = styleOf(model);
  const own = new Set(model.text.split('\n').map((line) => line.trim()));
  const tests = model.nodes(T.IfStatement);
  const alwaysBraces = tests.length > 0 && tests.every(({ consequent }) => consequent.type === T.BlockStatement);
  const listComma = /,\s*\n\s*\}/.test(model.text) || !/[\w'"]\s*\n\s*\}(?: from|[,)])/.test(model.text) ? ',' : '';
  const foldsImports =
    isFormatted || model.nodes(T.ImportDeclaration).some((node) => model.textOf(node).includes('\n'));
  const hasLongTemplates = model.nodes(T.TemplateLiteral).some((node) => model.textOf(node).includes('\n'));

  const linesFor = (line: string, before: string): string[] => {
    const code = line.trim();
    if (own.has(code) || (code.startsWith('import ') && !foldsImports) || (hasLongTemplates && code.includes('`')))
      return [line];
    const isLong = !fits(style, line) && before.split('\n').every((old) => fits(style, old));
    // The user's own `if` may have a statement that goes on in the next line.
    const isWhole = isLong && /^[^;]*;$/.test(code);
    const braces = /\bif\b/.test(before) && !isWhole ? undefined : bracesFor(code);
    const fold = isLong ? (braces ?? foldOf(code, style, listComma)) : alwaysBraces ? braces : undefined;
    if (!fold) return [line];
    const [[head, inner, tail], indent] = [fold, line.slice(0, line.indexOf(code))];
    const body = inner.flatMap((each) => linesFor(indent + style.indent + each, before));
    return [indent + head, ...body, ...(tail === undefined ? [] : [indent + tail])];
  };

  return runsOf(model, edits).flatMap((run) => {
    const text = applyEdits(model.text, run.edits, run.span);
    const result = text.replace(/[^\r\n]+/g, (line) => linesFor(line, model.textOf(run.span)).join(style.eol));
    return result === text ? run.edits : [replace(run.span, result)];
  });
}
