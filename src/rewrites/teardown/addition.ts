import type { Model } from '../../model/model.js';
import { asMethodCall, type Call, isFunction, lastName, type Node, T } from '../../model/syntax.js';
import { isBound } from '../../model/values.js';
import { valueOf } from '../../model/variables.js';
import { refuse } from '../rewrite.js';

/** A call that adds a listener, taken apart. */
export interface Addition {
  readonly call: Call;
  /** What it is called on. In a chain of additions, the start of the chain. */
  readonly source: Node | undefined;
  readonly method: string;
  readonly listener: Node;
  /** The argument before the listener, and the text that it is known to be. */
  readonly event: Node | undefined;
  readonly eventName: string | undefined;
}

export function isFunctionLike(model: Model, node: Node): boolean {
  const value = valueOf(model, node);
  return isFunction(value) || isBound(value);
}

export function additionOf(model: Model, call: Call): Addition {
  const method = lastName(call.callee) ?? refuse('what it calls has no name');
  const given = call.arguments;
  if (given.some(({ type }) => type === T.SpreadElement)) refuse('its arguments are not written out');
  const written = given.findIndex((argument) => isFunctionLike(model, argument));
  const named = given.findLastIndex(
    (argument) =>
      ![T.Literal, T.ThisExpression, T.ObjectExpression, T.TemplateLiteral].includes(valueOf(model, argument).type),
  );
  const isDom =
    method.endsWith('EventListener') && given.length > 1 && valueOf(model, given[1] ?? call).type !== T.Literal;
  const index = written >= 0 ? written : isDom ? 1 : named >= 0 ? named : given.length - 1;
  const event = given[index - 1];
  const name = event && valueOf(model, event);
  let source = asMethodCall(call)?.object;
  for (let link = source && asMethodCall(source); link?.method === method; link = asMethodCall(link.object))
    source = link.object;
  return {
    call,
    source,
    method,
    listener: given[index] ?? refuse('it passes no listener'),
    event,
    eventName: name?.type === T.Literal ? String(name.value) : undefined,
  };
}
