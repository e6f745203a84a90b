import { writesInside } from '../../../model/accesses.js';
import type { Model } from '../../../model/model.js';
import { functionsRunBy } from '../../../model/reach.js';
import { isWithin, slotOf } from '../../../model/slots.js';
import { baseOf, functionAround, type FunctionNode, type Node, type NodeOf, T } from '../../../model/syntax.js';
import { describe } from '../../retention/uses.js';
import { refuse } from '../../rewrite.js';
import type { Plan } from '../plan.js';
import { meansSameAt } from '../stability.js';

/** A node, and the functions of the file that it runs. */
export const withCallees = (model: Model, node: Node): Node[] => [node, ...functionsRunBy(model, [node])];

export const ownNodes = <Type extends T>(model: Model, type: Type, fn: Node, within: Node): NodeOf<Type>[] =>
  model.nodes(type, within).filter((node) => functionAround(node) === fn);

export function overwrites(model: Model, statement: Node, reads: readonly Node[]): boolean {
  const slots = reads.flatMap((read) => slotOf(model, read) ?? []);
  return withCallees(model, statement)
    .flatMap((part) => writesInside(model, part))
    .some((write) => slots.some((slot) => isWithin(slot, write.slot)));
}

export interface Ending {
  readonly codes: readonly string[];
  readonly reads: readonly Node[];
  readonly follows?: ((statement: Node) => boolean) | undefined;
  /** Whether the owner may start again while the function waits. */
  readonly mayRestart?: boolean;
  /** Picks the statements that return because the owner is not to end now. */
  readonly isVeto?: (statement: Node) => boolean;
}

/**
 * Adds statements to a function that ends an owner. They go last, so that what it does still finds everything in
 * place, unless something before that returns or overwrites what they read.
 */
export function extendEnd(plan: Plan, fn: FunctionNode, { codes, reads, follows, mayRestart, isVeto }: Ending): void {
  const { model } = plan;
  const statements: readonly Node[] = fn.body.type === T.BlockStatement ? fn.body.body : [fn.body];
  const hidden = reads.find((read) => !meansSameAt(model, read, statements[0] ?? fn.body));
  if (hidden) refuse(`\`${model.textOf(hidden)}\` means something else in ${describe({ model, node: fn.body })}`);
  const lastVeto = statements.findLastIndex((statement) => isVeto?.(statement));
  const stop = statements.findIndex(
    (statement, index) =>
      index > lastVeto &&
      (ownNodes(model, T.ReturnStatement, fn, statement).length > 0 ||
        (mayRestart === true && ownNodes(model, T.AwaitExpression, fn, statement).length > 0) ||
        (statement === statements.at(-1) &&
          statement.type === T.ExpressionStatement &&
          baseOf(statement.expression).type === T.Super) ||
        overwrites(model, statement, reads)),
  );
  const needy = stop < 0 ? undefined : statements.slice(stop).find((statement) => follows?.(statement));
  if (needy) refuse(`${describe({ model, node: needy })} still needs it, and the end may not get further`);
  if (
    stop < 0 &&
    fn.body.type !== T.BlockStatement &&
    isVeto &&
    fn.body.type === T.CallExpression &&
    fn.parent.type === T.PropertyDefinition
  )
    refuse('what its end returns may be used');
  const next = statements[stop];
  plan.gather(
    next ?? fn,
    codes.map((code) => plan.statement(code)),
    (lines) => {
      if (next) plan.before(next, lines);
      else plan.append(fn, lines);
    },
  );
}
