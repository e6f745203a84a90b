import { type Model, spansInside, walk } from '../../model/model.js';
import { yieldPointsOf } from '../../model/order.js';
import {
  baseOf,
  closest,
  contains,
  endOf,
  functionAround,
  isFunction,
  isLoop,
  lastName,
  type Node,
  type Span,
  startOf,
  statementsIn,
  T,
  type TSESTree,
  unwrap,
} from '../../model/syntax.js';
import { isGlobalNamed } from '../../model/variables.js';
import { between } from '../edits.js';
import { refuse } from '../rewrite.js';

const EFFECTS = new Set([
  T.CallExpression,
  T.NewExpression,
  T.AwaitExpression,
  T.AssignmentExpression,
  T.UpdateExpression,
  T.TaggedTemplateExpression,
  T.ImportExpression,
  T.YieldExpression,
]);
const HARMLESS_CALLS =
  /^(?:Date\.now|performance\.now|Math\.(?:floor|ceil|round|min|max)|String|Number|Boolean|JSON\.stringify|Promise\.resolve)$|\.(?:get|has|to(?:Lower|Upper)Case|trim|toString)$/;

/** Whether evaluating an expression twice does no more than evaluating it once. */
export function isPure(model: Model, expression: Node): boolean {
  let hasEffect = false;
  walk(model, expression, (node) => {
    hasEffect ||=
      EFFECTS.has(node.type) && !(node.type === T.CallExpression && HARMLESS_CALLS.test(model.textOf(node.callee)));
  });
  return !hasEffect;
}

const isText = (node: Node): boolean =>
  node.type === T.TemplateLiteral ||
  (node.type === T.Literal && typeof node.value === 'string') ||
  (node.type === T.BinaryExpression && node.operator === '+' && [node.left, node.right].some(isText));

/** A call that only says something: nothing waits for it or takes its result, and it is handed a sentence or just text. */
export function isRemark(model: Model, statement: Node): boolean {
  const call = statement.type === T.ExpressionStatement ? unwrap(statement.expression) : statement;
  if (statement === call || call.type !== T.CallExpression) return false;
  if (isGlobalNamed(model, baseOf(call.callee), 'console')) return true;
  const texts = call.arguments.filter(isText);
  const isSentence = texts.some((text) => /\w:? /.test(model.textOf(text)));
  return texts.length > 0 && (isSentence || texts.length === call.arguments.length) && !call.arguments.some(isFunction);
}

/** Code without its layout and its non-null assertions. */
export const essenceOf = (code: string): string => code.replace(/[\s;]|(?<=[\w)\]@])!(?!=)/g, '');

export const isWholeStatement = (node: Node): boolean =>
  node.type === T.ExpressionStatement && statementsIn(node.parent) !== undefined;

export const bodyOf = (arm: Node): readonly Node[] => (arm.type === T.BlockStatement ? arm.body : [arm]);

export const siblingsAfter = (statement: Node): readonly Node[] =>
  (statementsIn(statement.parent) ?? []).filter((other) => startOf(other) >= endOf(statement));

export function spanOf(nodes: readonly Span[]): Span {
  const [first, last] = [nodes[0], nodes.at(-1)];
  return first && last ? between(startOf(first), endOf(last)) : refuse('there is nothing to share');
}

/** The `return`s among some statements that belong to their own function. */
export const returnsIn = (model: Model, statements: readonly Node[]): TSESTree.ReturnStatement[] =>
  statements.flatMap((statement) =>
    model.nodes(T.ReturnStatement, statement).filter((exit) => functionAround(exit) === functionAround(statement)),
  );

export const hasYield = (model: Model, node: Node): boolean =>
  spansInside(yieldPointsOf(model, functionAround(node)), node).length > 0;

/** Refuses code that cannot stand in a callback because control leaves it by `break`, `continue` or `yield`. */
export function checkMovable(model: Model, code: readonly Node[]): void {
  const span = spanOf(code);
  const leaves = [...model.nodes(T.BreakStatement, span), ...model.nodes(T.ContinueStatement, span)].some((jump) => {
    const target = closest(
      jump,
      (node) =>
        (jump.label
          ? node.type === T.LabeledStatement && node.label.name === jump.label.name
          : isLoop(node) || (node.type === T.SwitchStatement && jump.type === T.BreakStatement)) || isFunction(node),
    );
    return !target || !contains(span, target);
  });
  if (leaves || model.nodes(T.YieldExpression, span).length > 0)
    refuse('its set-up jumps out of a loop or yields from a generator');
}

/** The statements that can run after `statement` in its function, outermost last. */
export function statementsAfter(statement: Node): Node[] {
  const later: Node[] = [];
  for (let at: Node | undefined = statement; at && !isFunction(at); at = at.parent) later.push(...siblingsAfter(at));
  return later;
}

/** Whether a value may be a promise, which would come out of a shared attempt as what it gives. */
export const mayBePromise = (value: Node): boolean =>
  ![
    T.AwaitExpression,
    T.NewExpression,
    T.ObjectExpression,
    T.ArrayExpression,
    T.MemberExpression,
    T.TemplateLiteral,
  ].includes(unwrap(value).type) ||
  (unwrap(value).type === T.NewExpression && lastName((unwrap(value) as TSESTree.NewExpression).callee) === 'Promise');

/** An expression as the body of an arrow function. */
export const asArrowBody = (node: Node, text: string): string =>
  text.startsWith('{') || node.type === T.SequenceExpression || node.type === T.AssignmentExpression
    ? `(${text})`
    : text;
