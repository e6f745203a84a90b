import { groupBy, perModel } from '../model/memo.js';
import type { Model } from '../model/model.js';
import { endOf, startOf, T } from '../model/syntax.js';

/** How a file is written, so that added code looks like its own. */
export interface Style {
  readonly eol: string;
  /** One level of indentation. */
  readonly indent: string;
  /** `;` or nothing. */
  readonly semi: string;
  readonly quote: string;
}

const DEFAULT_STYLE: Style = { eol: '\n', indent: '  ', semi: ';', quote: "'" };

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
  };
});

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
