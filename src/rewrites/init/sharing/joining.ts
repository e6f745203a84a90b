import { isTypeScript, type Model } from '../../../model/model.js';
import { indented } from '../../layout.js';
import type { RewriteContext } from '../../rewrite.js';
import { fits, styleOf } from '../../style.js';
import type { Pending } from './pending.js';

/** Whether the file's tools are known to read `??` and `??=`. */
function readsNewSyntax({ model, project }: RewriteContext): boolean {
  const isShown =
    isTypeScript(model) || /\?\?|\?\.[a-zA-Z(]|\|\|=|\.#\w/.test(model.text) || model.path.endsWith('.mjs');
  return isShown || project.codebase?.packages.of(model.path)?.manifest.type === 'module';
}

/** The lines of a statement that starts an attempt, at `margin` and beginning with `lead`. */
export type Start = (margin: string, lead: string) => string[];

const ifNoneRuns = (promise: string, forcing: string | undefined): string =>
  `if (${forcing ? `${forcing} || ` : ''}!${promise}) {`;

/** The lines that start an attempt unless one runs. */
export function unlessPending(context: RewriteContext, pending: Pending, margin: string, start: Start): string[] {
  const { model } = context;
  const { name, opening = [], entry, forcing } = pending;
  const style = styleOf(model);
  const isNew = readsNewSyntax(context);
  if (!entry && forcing)
    return [...opening, ifNoneRuns(name, forcing), ...indented(model, start(margin + style.indent, `${name} = `)), '}'];
  if (!entry) return [...opening, ...start(margin, isNew ? `${name} ??= ` : `${name} = ${name} || `)];
  const { local, enter } = entry;
  const [short = '', more] = start(margin, `const ${local} = ${name} ${isNew ? '??' : '||'} `);
  if (!forcing && more === undefined && !short.includes('\n') && fits(style, margin + short))
    return [...opening, short, enter + style.semi];
  const starting = [...start(margin + style.indent, `${local} = `), enter + style.semi];
  return [
    ...opening,
    `let ${local} = ${name}${style.semi}`,
    ifNoneRuns(local, forcing),
    ...indented(model, starting),
    '}',
  ];
}

/** The expression for the promise, once the attempt has been started or found. */
export const promiseOf = ({ name, entry }: Pending): string => entry?.local ?? name;

/** A statement that starts with `head`, the text of a promise, and undoes a failed attempt, and forgets either. */
export function withEnding(
  model: Model,
  { clear }: Pending,
  margin: string,
  head: string,
  undo: readonly string[],
): string[] {
  const style = styleOf(model);
  const block = (opening: string, statements: readonly string[]): string[] => [
    opening,
    ...indented(
      model,
      statements.map((statement) => statement + style.semi),
    ),
  ];
  const [opening, ...more] = [...block('.finally(() => {', [clear]), `})${style.semi}`];
  const lastLine = (margin + head).split('\n').at(-1) ?? '';
  if (undo.length === 0 && !/\n\s*\.\w/.test(head) && fits(style, lastLine + opening)) return [head + opening, ...more];
  const catching = `.catch((error${isTypeScript(model) ? ': unknown' : ''}) => {`;
  const undoing = undo.length > 0 ? [...block(catching, [...undo, 'throw error']), '})'] : [];
  return [head, ...indented(model, [...undoing, opening, ...more])];
}

/** The lines that start an attempt unless one runs. At its end it forgets itself, and no newer one. */
export function startingOwn(model: Model, pending: Pending, own: string, margin: string, started: string): string[] {
  const { name, clear, forcing, opening = [] } = pending;
  const { indent, semi } = styleOf(model);
  const ending = { ...pending, clear: `if (${name} === ${own}) ${clear}` };
  const lines = [
    ...withEnding(model, ending, margin + indent, `const ${own} = ${started}`, []),
    `${name} = ${own}${semi}`,
  ];
  return [...opening, ifNoneRuns(name, forcing), ...indented(model, lines), '}'];
}

/** The lines that wait for the attempt, in a statement that `using` makes of its promise, and then end it. */
export function waitingFor(
  model: Model,
  pending: Pending,
  margin: string,
  using: (promise: string) => string,
  undo: readonly string[],
): string[] {
  const { name, clear, own } = pending;
  const style = styleOf(model);
  const { semi } = style;
  const ifCurrent = (statement: string): string[] => {
    if (own === undefined) return [statement + semi];
    const [test, line] = [`if (${name} === ${own})`, statement + semi];
    return fits(style, `${margin}${style.indent}${test} ${line}`)
      ? [`${test} ${line}`]
      : [`${test} {`, style.indent + line, '}'];
  };
  const undoing = ['} catch (error) {', ...indented(model, [...undo.flatMap(ifCurrent), `throw error${semi}`])];
  return [
    ...(own === undefined || pending.entry ? [] : [`const ${own} = ${name}${semi}`]),
    'try {',
    ...indented(model, [using(own ?? promiseOf(pending))]),
    ...(undo.length > 0 ? undoing : []),
    '} finally {',
    ...indented(model, ifCurrent(clear)),
    '}',
  ];
}
