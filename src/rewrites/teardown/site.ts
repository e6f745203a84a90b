import { commentAbove } from '../../model/comments.js';
import {
  asMethodCall,
  closest,
  isFunction,
  lastName,
  methodCallOn,
  type Node,
  statementsIn,
  T,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import { refuse } from '../rewrite.js';
import type { Plan } from './plan.js';

/** Where a call or an assignment stands. */
export interface Site {
  /** Its statement, or the body of the arrow that consists of it. */
  readonly place: Node;
  /** The variable or field that is given its result already. */
  readonly target?: Node;
  readonly isChained: boolean;
}

export function siteOf({ model }: Plan, node: Node): Site {
  let whole = node;
  const method = asMethodCall(node)?.method;
  for (let next = methodCallOn(whole); method && next?.method === method; next = methodCallOn(whole)) whole = next.call;
  const isChained = whole !== node;
  const user = userOf(whole);
  const site = ((): Site => {
    if (user.type === T.ExpressionStatement) return { place: user, isChained };
    if (isFunction(user)) return { place: wrapped(whole), isChained };
    if (user.type === T.VariableDeclarator && user.id.type === T.Identifier && user.parent.declarations.length === 1) {
      return { place: user.parent, target: user.id, isChained };
    }
    if (user.type === T.AssignmentExpression && user.operator === '=' && user.parent.type === T.ExpressionStatement) {
      return { place: user.parent, target: user.left, isChained };
    }
    return refuse('it is not a statement of its own');
  })();
  if (site.place.parent?.type.startsWith('Export')) refuse('its result is exported');
  if (/@ts-(?:ignore|expect-error)/.test(commentAbove(model, node)))
    refuse('a comment above it silences the compiler for this line');
  return site;
}

const isAddition = (statement: Node): boolean =>
  statement.type === T.ExpressionStatement &&
  statement.expression.type === T.CallExpression &&
  /^(?:\$?on|add\w*Listener|subscribe|hook|on[A-Z]\w+)$/.test(lastName(statement.expression.callee) ?? '');

/** The last of the additions that directly follow a statement. An end that is written after it can serve them all. */
export function lastOfRun(statement: Node): Node {
  const siblings = statementsIn(statement.parent) ?? [];
  const next = siblings[siblings.indexOf(statement) + 1];
  return next && isAddition(next) ? lastOfRun(next) : statement;
}

/** The nearest statement, also one that is the whole body of an `if` or a loop. */
export const simpleStatementAround = (node: Node): Node =>
  closest(node, ({ type }) => type.endsWith('Statement') || type === T.VariableDeclaration) ?? node;
