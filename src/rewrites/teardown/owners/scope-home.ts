import { thisBinderOf } from '../../../model/slots.js';
import { type Node, startOf, statementsIn, T } from '../../../model/syntax.js';
import { endWithComment, startWithComments } from '../../layout.js';
import { refuse } from '../../rewrite.js';
import type { Plan } from '../plan.js';
import { type Route, statementHolding } from '../route.js';
import { isPlainClosure, isWrittenOnce, meansSameAt } from '../stability.js';
import { type Home, optionalType } from './owner.js';

/** The first of some statements that is on a route, which is where all that the route uses has to be declared. */
export function firstOnRoute(statements: readonly Node[], { steps }: Route): Node {
  const held = steps.flatMap((step) => statementHolding(statements, step) ?? []);
  return held.sort((a, b) => startOf(a) - startOf(b))[0] ?? refuse('it is not reached from its owner');
}

/** Above a paragraph of its own, a declaration joins those before it, or starts a paragraph. */
function declareAbove(plan: Plan, anchor: Node, code: string): void {
  const { model } = plan;
  const previous = statementsIn(anchor.parent)?.findLast((statement) => startOf(statement) < startOf(anchor));
  const gap = previous && model.text.slice(endWithComment(model, previous), startWithComments(model, anchor));
  if (!previous || !/^\s*\n\s*\n\s*$/.test(gap ?? '') || !model.textOf(anchor).includes('\n')) {
    plan.before(anchor, [plan.statement(code)]);
    return;
  }
  plan.gather(`after ${String(startOf(previous))}`, [plan.statement(code)], (lines) => {
    const joins = previous.type === T.VariableDeclaration && ![model.textOf(previous), code].join().includes('\n');
    plan.after(previous, joins ? lines : ['', ...lines]);
  });
}

/** Keeps things in variables that are declared before `anchor`. */
export function scopeHome(plan: Plan, anchor: Node, isFixed: (node: Node) => boolean): Home {
  const { model } = plan;
  const isVisible = (node: Node): boolean =>
    meansSameAt(model, node, anchor.parent ?? anchor) &&
    (!/\bthis\b/.test(model.textOf(node)) || thisBinderOf(node) === thisBinderOf(anchor));
  return {
    isFixed,
    isKept: (target) => target.type === T.Identifier && isVisible(target) && isWrittenOnce(model, target),
    sees: (node) => isFixed(node) && isVisible(node),
    name(handler) {
      if (!isPlainClosure(model, handler.node) || !isVisible(handler.node)) return undefined;
      const name = plan.variable(anchor, ...handler.names);
      const { text, annotation } = handler.written(plan.indentOf(anchor));
      declareAbove(plan, anchor, `const ${name}${annotation} = ${text}`);
      return name;
    },
    declare({ name: wanted, initial, type, isConstant }) {
      const name = plan.variable(anchor, wanted);
      const annotation = type && plan.isTyped(anchor) ? `: ${initial ? type : optionalType(type)}` : '';
      declareAbove(
        plan,
        anchor,
        `${isConstant ? 'const' : 'let'} ${name}${annotation}${initial ? ` = ${initial}` : ''}`,
      );
      return name;
    },
  };
}
