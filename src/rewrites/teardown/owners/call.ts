import type { Model } from '../../../model/model.js';
import {
  closest,
  contains,
  endOf,
  functionAround,
  isFunction,
  keyOf,
  methodCallOn,
  type Node,
  startOf,
  T,
  userOf,
} from '../../../model/syntax.js';
import { initOf, mentionsOf, type Variable, variableOf, variablesIn } from '../../../model/variables.js';
import { between, insertAt } from '../../edits.js';
import { endWithComment, reindent, startWithComments } from '../../layout.js';
import { refuse } from '../../rewrite.js';
import type { Plan } from '../plan.js';
import { routeTo } from '../route.js';
import type { Owner } from './owner.js';

/** Whether a value is all used up when its function returns: it is only tested, or read by calls that are waited for. */
function isConsumed(model: Model, value: Node): boolean {
  const user = userOf(value);
  const variable = user.type === T.VariableDeclarator ? variableOf(model, user.id) : undefined;
  if (!variable) return user.type === T.ExpressionStatement;
  return mentionsOf(model, variable).every((use) => {
    const call = methodCallOn(use)?.call;
    return call
      ? userOf(call).type === T.AwaitExpression
      : /^(?:ok|status|statusText|headers)$/.test(keyOf(userOf(use)) ?? '');
  });
}

/** Whether all that a controller can abort is over when its function returns. */
function isSpentOnReturn(model: Model, controller: Variable, fn: Node): boolean {
  const init = initOf(controller);
  if (init?.type !== T.NewExpression || model.textOf(init.callee) !== 'AbortController') return false;
  const others = mentionsOf(model, controller).filter((use) => methodCallOn(use)?.method !== 'abort');
  return (
    others.length > 0 &&
    others.every((use) => {
      const waiting = closest(use, (at) => at.type === T.AwaitExpression || isFunction(at));
      return (
        keyOf(userOf(use)) === 'signal' &&
        waiting?.type === T.AwaitExpression &&
        functionAround(waiting) === fn &&
        isConsumed(model, waiting)
      );
    })
  );
}

/** One call of an async function, where the listener is there to abort what that call waits for. */
export function callOwner(plan: Plan, node: Node): Owner | undefined {
  const { model, style } = plan;
  const fn = functionAround(node);
  const statement = node.parent;
  if (!fn?.async || fn.generator || fn.body.type !== T.BlockStatement || statement?.parent !== fn.body)
    return undefined;
  if (!variablesIn(model, node).some(({ variable }) => isSpentOnReturn(model, variable, fn))) return undefined;
  const rest = fn.body.body.filter((each) => startOf(each) > startOf(statement));
  const [first, last] = [rest[0], rest.at(-1)];
  if (!first || !last) return undefined;
  const span = between(startWithComments(model, first), endWithComment(model, last));
  return {
    kind: 'call',
    when: 'when the call is over',
    body: fn,
    route: { ...routeTo(model, node, (at) => at === fn), isLate: false },
    ends: [],
    isOnce: true,
    isSure: true,
    endsBeside: true,
    atEnd(codes) {
      const earlier = variablesIn(model, fn.body).filter((use) => endOf(use.node) <= startOf(span));
      const hidden = earlier.find(({ variable }) => variable.identifiers.some((name) => contains(span, name)));
      if (hidden) refuse(`\`${hidden.variable.name}\` is declared after the listener, and a \`try\` would hide it`);
      const indent = plan.indentOf(first);
      const closing = ['', '} finally {', ...plan.indented(codes.map((code) => plan.statement(code))), '}'];
      plan.add(
        insertAt(startOf(span), `try {${style.eol}${indent}${style.indent}`),
        ...reindent(model, span, indent, indent + style.indent),
        insertAt(endOf(span), plan.joined(closing, indent)),
      );
    },
  };
}
