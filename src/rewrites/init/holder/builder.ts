import { readsOf } from '../../../model/accesses.js';
import { isTypeScript, type Model, spansInside } from '../../../model/model.js';
import type { Route } from '../../../model/routes.js';
import { contains, endOf, functionAround, type Node, type Span, startOf, T, unwrap } from '../../../model/syntax.js';
import { variableOf, variablesIn } from '../../../model/variables.js';
import { between, type Edit, editedText, remove, replace } from '../../edits.js';
import { codeEnd, endWithComment, reindent, startWithComments } from '../../layout.js';
import { replaceReference } from '../../references.js';
import { refuse, type RewriteContext } from '../../rewrite.js';
import { indentAt, styleOf } from '../../style.js';
import { filledType } from '../types.js';
import { type GetterShape, isAssignedAfter } from './getter-shape.js';
import { asArrowBody } from '../statements.js';

/** The stored value, without the `await` that a builder has no need for when it waits for nothing else. */
export const withoutAwait = (value: Node): Node => (value.type === T.AwaitExpression ? value.argument : value);

/** The name of the set-up's own variable that is stored, if it stands for the value in all the later steps. */
function storedLocal(model: Model, { before, value, after }: GetterShape): string | undefined {
  const variable = value.type === T.Identifier ? variableOf(model, value) : undefined;
  if (!variable) return undefined;
  if (before.length === 0) refuse('it stores a value that was made elsewhere');
  const isOwn = before.some((statement) => variable.identifiers.some((name) => contains(statement, name)));
  const isShadowed = after
    .flatMap((statement) => variablesIn(model, statement))
    .some((other) => other.variable !== variable && other.variable.name === variable.name);
  return isOwn && !isShadowed && !isAssignedAfter(variable, value) ? variable.name : undefined;
}

/** Puts `lead` in the place of all that stands before the value in its store, and drops the brackets after it. */
function restate(model: Model, store: Node, result: Node, lead: string): Edit[] {
  const tail = between(endOf(result), codeEnd(model, store));
  const [open, close] = result.type === T.SequenceExpression ? ['(', ')'] : ['', ''];
  const head = replace(between(startOf(store), startOf(result)), lead + open);
  const isClosed = store.type === T.ReturnStatement || model.textOf(tail).includes(')');
  return isClosed ? [head, replace(tail, close + styleOf(model).semi)] : [head];
}

/** Keeps the value in a local variable for the steps after the store, which read that instead of the slot. */
function keepInLocal(
  context: RewriteContext,
  route: Route,
  shape: GetterShape,
  store: Node,
  result: Node,
): { local: string; edits: Edit[] } {
  const { model } = context;
  const stored = storedLocal(model, shape);
  const local = stored ?? context.freshName('created');
  const type =
    isTypeScript(model) && unwrap(shape.value).type !== T.NewExpression
      ? filledType(model, route.write.slot)
      : undefined;
  const storing =
    stored === undefined
      ? restate(model, store, result, `const ${local}${type === undefined ? '' : `: ${type}`} = `)
      : [remove(between(endWithComment(model, shape.before.at(-1) ?? store), codeEnd(model, store)))];
  const reads = shape.after
    .flatMap((statement) => spansInside(readsOf(model, route.write.slot), statement))
    .filter((read) => functionAround(read) === shape.fn);
  return { local, edits: [...storing, ...reads.map((read) => replaceReference(model, read, local))] };
}

/** The text of a span, edited and moved from the indentation at `from` to `to`. */
function movedText(model: Model, span: Span, edits: readonly Edit[], from: Span, to: string): string {
  const moves = reindent(model, span, indentAt(model.text, startOf(from)), to).filter(
    (line) => !edits.some((edit) => startOf(edit) < startOf(line) && startOf(line) <= endOf(edit)),
  );
  return editedText(model, span, [...edits, ...moves]);
}

/** The block of `(async () => {})()`, which as a builder needs no second function around it. */
function blockCalledBy(value: Node): Node | undefined {
  const fn = value.type === T.CallExpression && value.arguments.length === 0 ? value.callee : undefined;
  const isPlain = fn?.type === T.ArrowFunctionExpression && fn.async && fn.params.length === 0 && !fn.returnType;
  return isPlain && fn.body.type === T.BlockStatement ? fn.body : undefined;
}

/** The function that builds a holder's value, with its body indented for the declaration. */
export function builderOf(
  context: RewriteContext,
  route: Route,
  shape: GetterShape,
  edits: Edit[],
  margin: string,
  isAsync: boolean,
): { body: string; isAsync: boolean } {
  const { model } = context;
  const { before, value, store, after } = shape;
  const result = isAsync ? value : withoutAwait(value);
  const span =
    store && between(startWithComments(model, before[0] ?? store), endWithComment(model, after.at(-1) ?? store));
  const hasComments = span && spansInside(model.comments, span).some((comment) => !contains(result, comment));
  if (!span || (before.length + after.length === 0 && !hasComments)) {
    const block = blockCalledBy(value);
    const text = movedText(model, block ?? result, edits, route.write, margin);
    return block ? { body: text, isAsync: true } : { body: asArrowBody(result, text), isAsync };
  }

  const { eol, indent, semi } = styleOf(model);
  const kept = after.length > 0 ? keepInLocal(context, route, shape, store, result) : undefined;
  const own = kept?.edits ?? restate(model, store, result, 'return ');
  const others = edits.filter((edit) => !own.some((taken) => contains(taken, edit) && endOf(edit) > startOf(taken)));
  const lines = [
    movedText(model, span, [...others, ...own], span, margin + indent),
    ...(kept ? [`return ${kept.local}${semi}`] : []),
  ];
  return { body: `{${lines.map((line) => eol + margin + indent + line).join('')}${eol}${margin}}`, isAsync };
}
