import { readsOf } from '../../model/accesses.js';
import { isTypeScript, spansInside } from '../../model/model.js';
import { type Route } from '../../model/routes.js';
import { contains, endOf, functionAround, startOf, T, unwrap } from '../../model/syntax.js';
import { variableOf } from '../../model/variables.js';
import { between, type Edit, editedText, remove, replace } from '../edits.js';
import { codeEnd, endWithComment, reindent, startWithComments } from '../layout.js';
import { replaceReference } from '../references.js';
import { refuse, type RewriteContext } from '../rewrite.js';
import { indentAt, styleOf } from '../style.js';
import { filledType, type GetterShape } from './getter-shape.js';
import { asArrowBody } from './statements.js';
/** The body of the function that builds a holder's value, indented for the declaration. */
export function builderBody(
  context: RewriteContext,
  route: Route,
  shape: GetterShape,
  edits: Edit[],
  margin: string,
  isAsync: boolean,
): string {
  const { model } = context;
  const { before, value, store, after, fn } = shape;
  const { eol, indent, semi } = styleOf(model);
  const bare = unwrap(value);
  const result = !isAsync && value === bare && bare.type === T.AwaitExpression ? bare.argument : value;
  const statements = store ? [...before, store, ...after] : [];
  const span =
    store &&
    between(startWithComments(model, statements[0] ?? store), endWithComment(model, statements.at(-1) ?? store));
  if (
    !span ||
    (statements.length === 1 && spansInside(model.comments, span).every((comment) => contains(result, comment)))
  ) {
    const moved = reindent(model, result, indentAt(model.text, startOf(route.write)), margin);
    return asArrowBody(result, editedText(model, result, [...edits, ...moved]));
  }

  const own = after
    .flatMap((statement) => spansInside(readsOf(model, route.write.slot), statement))
    .filter((read) => functionAround(read) === fn);
  const local = after.length > 0 ? (variableOf(model, value)?.name ?? context.freshName('created')) : undefined;
  const annotation =
    local !== undefined && isTypeScript(model) && bare.type !== T.NewExpression ? filledType(model, route) : undefined;
  const lead =
    local === undefined ? 'return ' : `const ${local}${annotation === undefined ? '' : `: ${annotation}`} = `;
  const isOpened = /\(\s*$/.test(model.textOf(between(startOf(store), startOf(result))));
  const storing = [
    replace(between(startOf(store), startOf(result)), lead),
    ...(isOpened || store.type === T.ReturnStatement
      ? [replace(between(endOf(result), codeEnd(model, store)), semi)]
      : []),
  ];
  const isStoredLocal = local === model.textOf(value);
  if (isStoredLocal && before.length === 0) refuse('it stores a value that was made elsewhere');
  const changes = [
    ...(isStoredLocal
      ? [remove(between(endWithComment(model, before.at(-1) ?? store), codeEnd(model, store)))]
      : storing),
    ...own.map((read) => replaceReference(model, read, local ?? '')),
    ...edits.filter((edit) => !own.some((read) => contains(read, edit))),
  ];
  const moved = reindent(model, span, indentAt(model.text, startOf(span)), margin + indent).filter(
    (line) => !changes.some((edit) => startOf(edit) < startOf(line) && startOf(line) <= endOf(edit)),
  );
  const last = local === undefined ? '' : `${eol}${margin}${indent}return ${local}${semi}`;
  return `{${eol}${margin}${indent}${editedText(model, span, [...changes, ...moved])}${last}${eol}${margin}}`;
}
