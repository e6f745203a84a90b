import { firstFrom, type Model } from './model.js';
import { endOf, type Node, startOf, statementAround } from './syntax.js';

/** The text of the comment directly above the statement that a node is in; empty if there is none. */
export function commentAbove(model: Model, node: Node): string {
  const start = startOf(statementAround(node));
  const comment = model.comments[firstFrom(model.comments, start) - 1];
  return comment && model.text.slice(endOf(comment), start).trim() === '' ? comment.value : '';
}
