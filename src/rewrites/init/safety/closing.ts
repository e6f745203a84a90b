import { readsOf, writesOf } from '../../../model/accesses.js';
import { guardsOf } from '../../../model/guards.js';
import type { Model } from '../../../model/model.js';
import type { Route } from '../../../model/routes.js';
import { labelOf, type Slot, slotOf } from '../../../model/slots.js';
import { empties } from '../../../model/stores.js';
import {
  asMethodCall,
  closest,
  contains,
  functionAround,
  isFunction,
  methodCallOn,
  type Node,
  T,
  unwrap,
} from '../../../model/syntax.js';
import { valueOf } from '../../../model/variables.js';
import { effectsIn } from '../../../project/effects.js';
import { refuse, type RewriteContext } from '../../rewrite.js';
import { bodyOf, isPure, isRemark, siblingsAfter } from '../statements.js';

/**
 * Whether a function that empties a slot does the same with a failed attempt in it as with none: all else that it
 * does for a filled slot comes after a wait that the failure ends, or in a callback that only a success reaches.
 */
export function onlyPutsAway(model: Model, slot: Slot, fn: Node | undefined): boolean {
  const isAttempt = (node: Node): boolean => [node, valueOf(model, node)].some((one) => slotOf(model, one) === slot);
  const needsSuccess = (statement: Node): boolean =>
    model
      .nodes(T.AwaitExpression, statement)
      .some(
        ({ argument }) =>
          isAttempt(argument) &&
          closest(argument, (at) => at.type.endsWith('Statement') || at.type === T.VariableDeclaration) === statement,
      );
  const isOnSuccess = (node: Node): boolean => {
    const bare = unwrap(node);
    if (bare.type === T.AwaitExpression || bare.type === T.UnaryExpression) return isOnSuccess(bare.argument);
    const link = asMethodCall(bare);
    const handlers = link?.call.arguments.slice(link.method === 'then' ? 1 : 0) ?? [];
    const doesNothing = (handler: Node): boolean =>
      isFunction(handler) ? areIdle(bodyOf(handler.body)) : model.textOf(handler).startsWith('console.');
    return link
      ? /^(?:then|catch|finally)$/.test(link.method) && handlers.every(doesNothing) && isOnSuccess(link.object)
      : isAttempt(bare);
  };
  const isIdle = (statement: Node): boolean => {
    if (statement.type === T.TryStatement)
      return [statement.block, statement.handler?.body, statement.finalizer].every(
        (part) => !part || areIdle(part.body),
      );
    if (statement.type === T.IfStatement)
      return (
        isPure(model, statement.test) &&
        [statement.consequent, statement.alternate].every((arm) => !arm || areIdle(bodyOf(arm)))
      );
    if (isPure(model, statement) || isRemark(model, statement)) return true;
    const value =
      statement.type === T.ExpressionStatement
        ? statement.expression
        : statement.type === T.ReturnStatement
          ? statement.argument
          : statement;
    const isEmptying = writesOf(model, slot).some(
      (write) => value && write.node === unwrap(value) && empties(model, write),
    );
    return isEmptying || (value !== null && isOnSuccess(value));
  };
  const areIdle = (statements: readonly Node[]): boolean => {
    const end = statements.findIndex(needsSuccess);
    return statements.slice(0, end < 0 ? undefined : end).every(isIdle);
  };
  return guardsOf(model, slot)
    .filter((guard) => guard.fn === fn)
    .every(({ branch, whenFilled }) => {
      if (branch.type !== T.IfStatement) return !whenFilled || isOnSuccess(whenFilled) || isPure(model, whenFilled);
      return areIdle(whenFilled ? bodyOf(whenFilled) : siblingsAfter(branch));
    });
}

/** A failure will take an early store back. Code that closes the value would then miss one that is running already. */
export function checkNothingToClose({ model, project }: RewriteContext, { guard, write }: Route): void {
  const closers = writesOf(model, write.slot).filter(
    (other) => empties(model, other) && other.fn && guard.fn && !contains(guard.fn, other),
  );
  const isClosed = readsOf(model, write.slot).some(
    (read) => methodCallOn(read) && closers.some(({ fn }) => fn === functionAround(read)),
  );
  if (!isClosed || !write.value || !write.fn) return;
  const effects = effectsIn(project, model, write.fn, valueOf(model, write.value));
  if (effects.some(({ does }) => does === 'opens'))
    refuse(`\`${labelOf(write.slot)}\` is open once it is stored, and after a failure nothing could close it`);
}
