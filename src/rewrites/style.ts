import { groupBy, perModel } from '../model/memo.js';
import type { Model } from '../model/model.js';
import { endOf, type Span, startOf, T } from '../model/syntax.js';
import { printWidthFor } from '../project/print-width.js';

/** How a file is written, so that added code looks like its own. */
export interface Style {
  readonly eol: string;
  /** One level of indentation. */
  readonly indent: string;
  /** `;` or nothing. */
  readonly semi: string;
  readonly quote: string;
  /** What stands inside the braces of `{ name }`: a blank or nothing. */
  readonly pad: string;
  /** `,` or nothing, after the last of some arguments that have a line each. */
  readonly comma: string;
  /** The columns that its lines keep to. */
  readonly width: number;
}

const DEFAULT_STYLE: Style = { eol: '\n', indent: '  ', semi: ';', quote: "'", pad: ' ', comma: '', width: 80 };
const USUAL_WIDTHS = [80, 100, 120];
const TAB_COLUMNS = 4;

const columnsOf = (line: string): number => line.replaceAll('\t', ' '.repeat(TAB_COLUMNS)).length;

/** Formatters leave comments and long strings as they are, so those say nothing of the width. */
function widthOf(code: string): number {
  const lines = code.split(/\r?\n/).filter((line) => !/\/\/|^\s*\/?\*|`|(["'])[^"']{40,}\1/.test(line));
  const strays = Math.floor(lines.length / 200);
  const holds = (width: number): boolean => lines.filter((line) => columnsOf(line) > width).length <= strays;
  return USUAL_WIDTHS.find(holds) ?? Math.max(...USUAL_WIDTHS);
}

function padOf(model: Model): string | undefined {
  const imports = model.nodes(T.ImportDeclaration);
  const braced = imports.length > 0 ? imports : model.nodes(T.ObjectPattern);
  const padsIn = (nodes: readonly Span[]): string[] =>
    nodes.flatMap((node) => /^[^{]*\{( ?)[\w$]/.exec(model.textOf(node))?.[1] ?? []);
  return commonest(padsIn(braced)) ?? commonest(padsIn(model.nodes(T.ObjectExpression)));
}

function commaOf(model: Model): string | undefined {
  const endings = model.nodes(T.CallExpression).flatMap((call) => {
    const last = call.arguments.at(-1);
    return (last && /^(,?)\s*\n\s*\)$/.exec(model.text.slice(endOf(last), endOf(call)))?.[1]) ?? [];
  });
  return commonest(endings);
}

function commonest(values: string[]): string | undefined {
  return [...groupBy(values, (value) => value)].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}

export const lineStart = (text: string, offset: number): number =>
  offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;

/** The indentation of the line that holds `offset`. */
export function indentAt(text: string, offset: number): string {
  const blanks = /[ \t]*/y;
  blanks.lastIndex = lineStart(text, offset);
  return blanks.exec(text)?.[0] ?? '';
}

export const styleOf = perModel((model: Model): Style => {
  const { text } = model;
  const steps = [...model.nodes(T.BlockStatement), ...model.nodes(T.ClassBody)].flatMap((block) => {
    const [first] = block.body;
    const step = first && indentAt(text, startOf(first)).slice(indentAt(text, endOf(block) - 1).length);
    return step ? [step] : [];
  });
  const simple = [
    ...model.nodes(T.ExpressionStatement),
    ...model.nodes(T.ReturnStatement),
    ...model.statements.filter(({ type }) => type === T.VariableDeclaration || type === T.ImportDeclaration),
  ];
  const code = model.scripts.map((script) => model.textOf(script)).join('');
  return {
    eol: commonest(text.match(/\r?\n/g) ?? []) ?? DEFAULT_STYLE.eol,
    indent: commonest(steps) ?? DEFAULT_STYLE.indent,
    semi: commonest(simple.map((node) => (/\S;$/.test(text.slice(endOf(node) - 2, endOf(node))) ? ';' : ''))) ?? ';',
    quote: commonest([...code.matchAll(/(["'])[^"'\n]*\1/g)].map((match) => match[1] ?? '')) ?? DEFAULT_STYLE.quote,
    pad: padOf(model) ?? DEFAULT_STYLE.pad,
    comma: commaOf(model) ?? DEFAULT_STYLE.comma,
    width: printWidthFor(model.path) ?? widthOf(code),
  };
});

/** Whether the first line of `text` keeps to the file's width. */
export const fits = ({ width }: Style, text: string): boolean => columnsOf(text.split(/\r?\n/, 1)[0] ?? '') <= width;

/** A string literal for `value` in the file's quotes. */
export function quoted({ quote }: Style, value: string): string {
  const escaped = JSON.stringify(value).slice(1, -1).replaceAll('</', '<\\/');
  return quote === '"' ? `"${escaped}"` : `'${escaped.replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

/** Restyles code of our own, written in the default style. Never pass a user's text through this. */
export function restyled(style: Style, code: string): string {
  return code
    .split('\n')
    .map((line) => {
      const indented = line.replace(/^(?: {2})+/, (blanks) => style.indent.repeat(blanks.length / 2));
      if (/^\s*(?:\/[/*]|\*)/.test(line)) return indented;
      return indented.replace(/;$/, style.semi).replaceAll("'", style.quote);
    })
    .join(style.eol);
}
