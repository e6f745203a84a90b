import { decoratorsOf } from '../model/decorators.js';
import { type Model, spansInside } from '../model/model.js';
import { endOf, type Node, type Span, startOf, T } from '../model/syntax.js';
import { between, type Edit, insertAt, remove } from './edits.js';
import { fits, indentAt, lineStart, styleOf } from './style.js';

/** Where a statement's own code ends. Without semicolons, the `;` that opens the next line is parsed as its last token. */
export function codeEnd(model: Model, statement: Span): number {
  const stray = /\n\s*;$/.exec(model.textOf(statement));
  if (!stray) return endOf(statement);
  let end = startOf(statement) + stray.index;
  for (const comment of spansInside(model.comments, statement).reverse()) {
    if (model.text.slice(endOf(comment), end).trim() === '') end = startOf(comment);
  }
  return startOf(statement) + model.text.slice(startOf(statement), end).trimEnd().length;
}

/** The end of a statement together with a comment on the rest of its line. */
export function endWithComment(model: Model, statement: Span): number {
  const trailing = /[ \t]*(?:\/\/[^\r\n]*|\/\*(?:(?!\*\/)[^\r\n])*\*\/(?=[ \t]*\r?\n))/y;
  const end = (trailing.lastIndex = codeEnd(model, statement));
  return end + (trailing.exec(model.text)?.[0].length ?? 0);
}

/** A doc comment belongs to the declaration below it, even at the top of a file. */
const isDocumentation = (comment: string): boolean =>
  comment.startsWith('/**') &&
  !/@(?:file|module|licen[sc]e|preserve|ts-|jsx|flow|vitest|jest)|copyright/i.test(comment);

/** The start of a statement together with the comments on the lines directly above it. */
export function startWithComments(model: Model, statement: Node): number {
  const exported = statement.parent?.type.startsWith('Export') ? statement.parent : statement;
  const decorated = [statement, 'declaration' in statement ? statement.declaration : null].flatMap((node) =>
    node ? decoratorsOf(node) : [],
  );
  let start = Math.min(startOf(exported), ...decorated.map(startOf));
  for (const comment of spansInside(model.comments, between(0, start)).reverse()) {
    const isAttached = /^[ \t]*(?:\r?\n)?[ \t]*$/.test(model.text.slice(endOf(comment), start));
    const isHeader = startOf(comment) <= 1 && !isDocumentation(model.textOf(comment));
    if (!isAttached || isHeader || !startsLine(model, startOf(comment))) break;
    start = startOf(comment);
  }
  return start;
}

export const startsLine = ({ text }: Model, offset: number): boolean =>
  text.slice(lineStart(text, offset), offset).trim() === '';

const endsLine = ({ text }: Model, offset: number): boolean =>
  /^[ \t]*(?:\r?\n|$)/.test(text.slice(offset, offset + 200));

/** Adds lines after a statement or class member, at its indentation. */
export function linesAfter(model: Model, statement: Span, lines: readonly string[]): Edit {
  const lineBreak = styleOf(model).eol + indentAt(model.text, startOf(statement));
  const end = endWithComment(model, statement);
  const closing = endsLine(model, end) ? '' : lineBreak;
  return insertAt(end, lines.map((line) => lineBreak + line).join('') + closing);
}

/** Adds lines above a statement or class member and its comments, at its indentation. An empty one stays empty. */
export function linesBefore(model: Model, statement: Node, lines: readonly string[]): Edit {
  const start = startWithComments(model, statement);
  const [{ eol }, indent] = [styleOf(model), indentAt(model.text, start)];
  const text = lines.map((line, index) => (index === 0 || line === '' ? line : indent + line) + eol).join('');
  return insertAt(start, text + indent);
}

/** Removes a statement or class member, with its line when nothing else is on it. Comments stay. */
export function removeStatement(model: Model, statement: Span): Edit {
  const [start, end] = [startOf(statement), codeEnd(model, statement)];
  const rest = /^[ \t]*(\r?\n)?/.exec(model.text.slice(end, end + 200));
  const after = end + (rest?.[0].length ?? 0);
  if (rest?.[1] === undefined) return remove(between(start, after));
  return remove(startsLine(model, start) ? between(lineStart(model.text, start), after) : between(start, end));
}

/** Edits that move every line of a span but its first from one indentation to another, leaving strings as they are. */
export function reindent(model: Model, span: Span, from: string, to: string): Edit[] {
  const templates = model.nodes(T.TemplateElement, span);
  return [...model.textOf(span).matchAll(/(?<!\\\r?)\n(?![ \t]*\r?\n)/g)]
    .map(({ index }) => startOf(span) + index + 1)
    .filter((at) => model.text.startsWith(from, at) && at + from.length <= endOf(span))
    .filter((at) => !templates.some((template) => startOf(template) < at && at < endOf(template)))
    .map((at) => ({ range: [at, at + from.length], text: to }));
}

/** Lines of code, each but the first at `margin`. */
export const joinedAt = (model: Model, margin: string, lines: readonly string[]): string =>
  lines.join(styleOf(model).eol + margin);

/** Lines one level further in. */
export const indented = (model: Model, lines: readonly string[]): string[] =>
  lines.map((line) => styleOf(model).indent + line);

export interface CallText {
  /** The indentation of the call's line, and what stands on it before the callee. */
  readonly margin: string;
  readonly lead: string;
  readonly callee: string;
  readonly args: readonly string[];
}

/** A call in the first layout that keeps to the file's width. Lines inside an argument are indented for `margin`. */
export function laidOut(model: Model, { margin, lead, callee, args }: CallText): string {
  const style = styleOf(model);
  const { eol, indent, comma } = style;
  const [first = '', last = ''] = [args[0], args.at(-1)];
  const flat = `${callee}(${args.join(', ')})`;
  const fitsHere = (text: string): boolean => fits(style, margin + lead + text);
  const hasLongTemplate = flat.includes('\n') && /`|\\\r?\n/.test(flat);
  if (hasLongTemplate || (fitsHere(`${flat};`) && (args.length === 1 || !first.includes('\n')))) return flat;

  const [inner, close] = [eol + margin + indent, `${eol}${margin})`];
  const deeper = (text: string): string => text.replace(/\n(?!\r?\n)/g, `\n${indent}`);
  const options = /^\{ ?(.*?) ?\}$/.exec(last)?.[1];
  const opened = `${callee}(${[...args.slice(0, -1), '{'].join(', ')}`;
  if (options !== undefined && !opened.includes('\n') && fitsHere(opened)) {
    return `${opened}${inner}${options}${comma}${eol}${margin}})`;
  }
  const [, head, body] = (args.length === 1 ? /^((?:async )?\([^()]*\) =>) ([^{][^]*)$/.exec(first) : null) ?? [];
  if (head && body && fitsHere(`${callee}(${head}`)) return `${callee}(${head}${inner}${deeper(body)}${comma}${close}`;
  return `${callee}(${args.map((arg) => inner + deeper(arg)).join(',')}${comma}${close}`;
}
