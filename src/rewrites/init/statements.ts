import { type Model, spansInside, walk } from '../../model/model.js';
import { yieldPointsOf } from '../../model/order.js';
import {
  closest,
  contains,
  endOf,
  functionAround,
  isFunction,
  isLoop,
  type Node,
  type Span,
  startOf,
  statementsIn,
  T,
  type TSESTree,
} from '../../model/syntax.js';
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
  /^(?:Date\.now|performance\.now|Math\.(?:floor|ceil|round|min|max)|String|Number|Boolean|JSON\.stringify|Promise\.resolve)$|\.(?:get|to(?:Lower|Upper)Case|trim|toString)$/;

/** Whether evaluating an expression twice does no more than evaluating it once. */
export function isPure(model: Model, expression: Node): boolean {
  let hasEffect = false;
  walk(model, expression, (node) => {
    hasEffect ||=
      EFFECTS.has(node.type) && !(node.type === T.CallExpression && HARMLESS_CALLS.test(model.textOf(node.callee)));
  });
  return !hasEffect;
}

export const isLogging = (model: Model, statement: Node): boolean =>
  statement.type === T.ExpressionStatement &&
  /^(?:[\w.#]*(?:console|log(?:ger)?)\b|debug)/i.test(model.textOf(statement));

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

/** An expression as the body of an arrow function. */
export const asArrowBody = (node: Node, text: string): string =>
  text.startsWith('{') || node.type === T.SequenceExpression || node.type === T.AssignmentExpression
    ? `(${text})`
    : text;
