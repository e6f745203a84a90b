import { returnedBy } from '../../model/calls.js';
import { initialOf } from '../../model/declarations.js';
import type { Guard } from '../../model/guards.js';
import type { Model } from '../../model/model.js';
import type { Route } from '../../model/routes.js';
import type { Slot } from '../../model/slots.js';
import {
  contains,
  endOf,
  lastName,
  type Node,
  type Span,
  startOf,
  T,
  type TSESTree,
  unwrap,
} from '../../model/syntax.js';
import { functionDeclaring, valueOf } from '../../model/variables.js';

/** The last name of what a call calls: `open` in `db.open()`. */
export const nameCalledBy = (node: Node | undefined): string | undefined =>
  node?.type === T.CallExpression ? lastName(node.callee) : undefined;

/** Whether code has a call whose name passes `test`. */
export const hasCallNamed = (model: Model, code: Span, test: (name: string | undefined) => boolean): boolean =>
  model.nodes(T.CallExpression, code).some((call) => test(nameCalledBy(call)));

export const isNewPromise = (node: Node | undefined): node is TSESTree.NewExpression =>
  node?.type === T.NewExpression && lastName(node.callee) === 'Promise';

/** `a` and `b` in `{ a, key: b }`. A spread stands for itself. */
export const valuesIn = ({ properties }: TSESTree.ObjectExpression): Node[] =>
  properties.map((part) => (part.type === T.Property ? part.value : part));

/** For an entry: the expression that makes its collection. */
export function collectionOf(model: Model, { kind, parent }: Slot): Node | undefined {
  const made = kind === 'entry' && parent ? initialOf(model, parent) : undefined;
  return made && unwrap(made);
}

export const isModuleVariable = ({ variable }: Slot): boolean => variable !== undefined && !functionDeclaring(variable);

/** `if (slot) throw ...` */
export const throwsWhenFilled = (model: Model, { whenFilled }: Guard): boolean =>
  whenFilled !== undefined && model.nodes(T.ThrowStatement, whenFilled).length > 0;

/** `!slot`, `slot == null`, `slot === null` or `slot === undefined` */
export const checksPlainEmptiness = ({ check: { kind } }: Guard): boolean =>
  kind === 'falsy' || kind === 'nullish' || kind === 'null' || kind === 'undefined';

/** Whether a guard's check is the whole of its condition. */
export const checksNothingElse = ({ test, check }: Guard): boolean => test === check.node;

/** What a guard's function returns. */
export const resultsOf = (model: Model, { fn }: Guard): readonly Node[] => (fn ? returnedBy(model, fn) : []);

export const comesAfter = ({ branch }: Guard, node: Node): boolean => startOf(node) > endOf(branch);

/** Whether code is in the function of a route's guard or in that of its write. */
export const isInFunctionsOf = ({ guard, write }: Route, code: Span): boolean =>
  [guard.fn, write.fn].some((fn) => fn && contains(fn, code));

/** The number that a constant, or a product of constants, stands for. */
export function numberOf(model: Model, expression: Node): number {
  const node = valueOf(model, expression);
  if (node.type === T.BinaryExpression && node.operator === '*')
    return numberOf(model, node.left) * numberOf(model, node.right);
  return node.type === T.Literal ? Number(node.value) : NaN;
}
