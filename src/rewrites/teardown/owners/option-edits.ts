import { returnedBy } from '../../../model/calls.js';
import { spansInside } from '../../../model/model.js';
import { endOf, isFunction, keyOf, type Node, startOf, T, type TSESTree } from '../../../model/syntax.js';
import { between, insertAfter, replace } from '../../edits.js';
import { linesBefore, startsLine } from '../../layout.js';
import { refuse } from '../../rewrite.js';
import { indentAt } from '../../style.js';
import type { Plan } from '../plan.js';
import { methodHead } from './member-names.js';
import { type Handler } from './owner.js';

export type Options = TSESTree.ObjectExpression;

export const propertyOf = (object: Options, name: string): TSESTree.Property | undefined =>
  object.properties.filter((each) => each.type === T.Property).find((each) => keyOf(each) === name);

export const indentIn = ({ model, style }: Plan, object: Options): string =>
  indentAt(model.text, startOf(object)) + style.indent;

/** Adds a property after another, or last. */
export function addProperty(
  plan: Plan,
  object: Options,
  lines: readonly string[],
  after: Node | undefined = object.properties.at(-1),
): void {
  const { model, style } = plan;
  const indent = indentIn(plan, object);
  if (!after) {
    if (spansInside(model.comments, object).length > 0) refuse('a comment is in the way');
    plan.add(
      replace(
        object,
        `{${style.eol}${indent}${plan.joined(lines, indent)}${style.eol}${indentAt(model.text, startOf(object))}}`,
      ),
    );
    return;
  }
  const next = object.properties.find((each) => startOf(each) >= endOf(after));
  const [first, second] = object.properties;
  const gap =
    first && second && /\n\s*\n/.test(model.textOf(between(endOf(next ? after : first), startOf(next ?? second))))
      ? ['']
      : [];
  if (next && startsLine(model, startOf(next)))
    plan.add(linesBefore(model, next, [...lines.slice(0, -1), `${lines.at(-1) ?? ''},`, ...gap]));
  else plan.add(insertAfter(after, plan.joined([',', ...gap, ...lines], indent)));
}

export function addOption(plan: Plan, options: Options, lines: readonly string[], after?: Node): void {
  if (options.properties.some(({ type }) => type === T.SpreadElement))
    refuse('the options that are spread in may be overridden');
  addProperty(plan, options, lines, after);
}

/** `(event) => { body }` as `name(event) { body }`. */
export function asMethod(plan: Plan, name: string, handler: Handler, indent: string): string | undefined {
  const { node } = handler;
  const { text, annotation } = handler.written(indent);
  if (node.type !== T.ArrowFunctionExpression || annotation || node.typeParameters || node.returnType) return undefined;
  const arrow = /^(async\s*)?(?:\(([^()]*)\)|([\w$]+))\s*=>\s*/.exec(text);
  if (!arrow) return undefined;
  const head = `${node.async ? 'async ' : ''}${methodHead(plan, name)}(${arrow[2] ?? arrow[3] ?? ''})`;
  if (node.body.type === T.BlockStatement) return `${head} ${text.slice(arrow[0].length)}`;
  const code = (handler.answers ? 'return ' : '') + plan.moved(node.body, indent + plan.style.indent);
  return plan.joined([`${head} {`, ...plan.indented([plan.statement(code)]), '}'], indent);
}

export function addData(plan: Plan, options: Options, entry: string): void {
  const data = propertyOf(options, 'data');
  if (!data) {
    plan.gather('data', [entry], (entries) => {
      const lines = [
        `${methodHead(plan, 'data')}() {`,
        ...plan.indented([plan.statement(`return { ${entries.join(', ')} }`)]),
        '}',
      ];
      addOption(plan, options, lines, propertyOf(options, 'props') ?? propertyOf(options, 'name'));
    });
    return;
  }
  const [result, other] = isFunction(data.value) ? returnedBy(plan.model, data.value) : [];
  const object = result?.type === T.ObjectExpression && !other ? result : refuse('its `data` is not written out');
  const last = object.properties.at(-1);
  plan.gather(object, [entry], (entries) => {
    if (last && !startsLine(plan.model, startOf(last))) plan.add(insertAfter(last, `, ${entries.join(', ')}`));
    else addProperty(plan, object, entries.join(',\n').split('\n'));
  });
}
