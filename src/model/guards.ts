import { type Check, checksOf } from './checks.js';
import { perItem, type Query } from './memo.js';
import type { Model } from './model.js';
import { exits } from './order.js';
import type { Slot } from './slots.js';
import {
  contains,
  endOf,
  functionAround,
  type FunctionNode,
  type Node,
  type Span,
  startOf,
  statementAround,
  statementsIn,
  T,
  type TSESTree,
  userOf,
  wrapped,
} from './syntax.js';

/**
 * A branch on whether a slot is empty. These are all the same guard, with the same region:
 *
 *     if (!x) { REGION }        if (x != null) return x; REGION        x ??= REGION        x ? x : REGION
 */
export interface Guard extends Span {
  readonly slot: Slot;
  readonly check: Check;
  /** The whole condition, of which `check` may be one operand. */
  readonly test: Node;
  /** The truth of `test` that leads into the region. */
  readonly emptyIs: boolean;
  /** The `if`, `while`, `?:`, `||`, `??` or logical assignment. */
  readonly branch: Node;
  /** What runs when the slot is empty. After an early exit that is the rest of the block. */
  readonly region: Span;
  /** The arm that is taken only when the slot is filled. */
  readonly whenFilled: Node | undefined;
  readonly fn: FunctionNode | undefined;
}

/** Every guard on a slot, in source order. */
export const guardsOf: Query<Slot, readonly Guard[]> = perItem((model, slot) =>
  checksOf(model, slot)
    .flatMap((check) => guardsBy(model, slot, check))
    .sort((a, b) => startOf(a) - startOf(b)),
);

/** The branches that one check of a slot decides. */
export const guardsBy = (model: Model, slot: Slot, check: Check): Guard[] =>
  branchesOn(model, check).map((parts) => ({
    ...parts,
    slot,
    check,
    range: parts.branch.range,
    fn: functionAround(parts.branch),
  }));

/** Whether `node` runs only after the guard has found its slot empty. */
export const isGuardedBy = (guard: Guard, node: Span): boolean =>
  contains(guard.region, node) && !(guard.whenFilled && contains(guard.whenFilled, node));

/** Whether a filled slot alone keeps callers out of the region: `!a && !b`, but not `!a || !b`. */
export function isNeeded({ check, test }: Guard): boolean {
  let { emptyIs } = check;
  for (let at = check.node; at !== test; at = userOf(at)) {
    const user = userOf(at);
    if (user.type === T.UnaryExpression) emptyIs = !emptyIs;
    else if (user.type === T.LogicalExpression && (user.operator === '&&') !== emptyIs) return false;
  }
  return check.kind !== 'detail';
}

type Branch = Pick<Guard, 'test' | 'emptyIs' | 'branch' | 'region' | 'whenFilled'>;

function branchesOn(model: Model, check: Check): Branch[] {
  const found: Branch[] = [];
  let { node: test, emptyIs } = check;
  for (; ; test = userOf(test)) {
    const branch = userOf(test);
    const parts = { test, emptyIs, branch, whenFilled: undefined };
    if (branch.type === T.UnaryExpression && branch.operator === '!') {
      emptyIs = !emptyIs;
    } else if (branch.type === T.LogicalExpression) {
      if (branch.left === wrapped(test) && (branch.operator === '&&') === emptyIs) {
        found.push({ ...parts, region: assignmentFedBy(branch) ?? branch.right });
      }
    } else if (branch.type === T.AssignmentExpression) {
      const isLazy = branch.left === wrapped(test) && (branch.operator === '??=' || branch.operator === '||=');
      return isLazy ? [{ ...parts, region: branch }] : found;
    } else if (branch.type === T.ConditionalExpression && branch.test === wrapped(test)) {
      const [empty, whenFilled] = emptyIs
        ? [branch.consequent, branch.alternate]
        : [branch.alternate, branch.consequent];
      return [{ ...parts, whenFilled, region: assignmentFedBy(branch) ?? empty }];
    } else if (branch.type === T.IfStatement) {
      return [{ ...parts, ...armsOf(model, branch, emptyIs) }];
    } else if (branch.type === T.WhileStatement || branch.type === T.DoWhileStatement) {
      return [
        emptyIs
          ? { ...parts, region: branch.body }
          : { ...parts, whenFilled: branch.body, region: restAfter(branch, endOf(branch)) },
      ];
    } else {
      return found;
    }
  }
}

/** In `x = x || make()` the store is outside the arm, and yet it is what the guard is for. */
function assignmentFedBy(choice: Node): Node | undefined {
  const user = userOf(choice);
  return user.type === T.AssignmentExpression && user.right === wrapped(choice) ? user : undefined;
}

function restAfter(statement: Node, start: number): Span {
  const last = statementsIn(statementAround(statement).parent)?.at(-1) ?? statement;
  return { range: [start, Math.max(start, endOf(last))] };
}

function armsOf(model: Model, branch: TSESTree.IfStatement, emptyIs: boolean): Pick<Guard, 'region' | 'whenFilled'> {
  const [empty, filled] = emptyIs ? [branch.consequent, branch.alternate] : [branch.alternate, branch.consequent];
  const fn = functionAround(branch);
  const mayLeave =
    filled && (exits(filled) || model.nodes(T.ReturnStatement, filled).some((exit) => functionAround(exit) === fn));
  const start = empty ? startOf(empty) : endOf(branch);
  const region = mayLeave && !exits(empty) ? restAfter(branch, start) : (empty ?? { range: [start, start] as const });
  return { region, whenFilled: filled ?? undefined };
}
