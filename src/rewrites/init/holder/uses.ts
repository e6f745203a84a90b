import { writesOf } from '../../../model/accesses.js';
import { initialOf } from '../../../model/declarations.js';
import type { Model } from '../../../model/model.js';
import type { Slot } from '../../../model/slots.js';
import { callOf, endOf, type Node, T, unwrap, userOf, wrapped } from '../../../model/syntax.js';
import { isNull, isNullish } from '../../../model/values.js';
import { type Edit, insertAt, replace } from '../../edits.js';
import { replaceReference } from '../../references.js';
import { refuse } from '../../rewrite.js';

function isTestedForTruth(node: Node): boolean {
  const user = userOf(node);
  if (user.type === T.LogicalExpression)
    return (user.left === wrapped(node) && user.operator !== '&&') || isTestedForTruth(user);
  if (user.type === T.ExpressionStatement) return true;
  return (user.type === T.UnaryExpression && user.operator === '!') || ('test' in user && user.test === wrapped(node));
}

/** Turns the other uses of a slot into uses of its holder: `x.current` to read it, `x.reset()` to empty it. */
export function useHolder(model: Model, slot: Slot, references: readonly Node[]): Edit[] {
  const writes = writesOf(model, slot);
  const empties = [
    initialOf(model, slot),
    ...writes.map(({ value }) => value).filter((value) => value && isNullish(value)),
  ];
  const wasNull = empties.map((value) => value !== undefined && isNull(value));

  return references.flatMap((reference): Edit[] => {
    const [text, user] = [model.textOf(reference), userOf(reference)];
    const write = writes.find(({ target }) => unwrap(target) === reference);
    if (write) {
      const isWhole =
        userOf(write.node).type === T.ExpressionStatement &&
        unwrap(write.value ?? reference).type !== T.AssignmentExpression;
      return isWhole
        ? [replace(write.node, `${text}.reset()`)]
        : refuse('it is emptied in the middle of an expression');
    }
    if (user.type === T.TSTypeQuery || user.type === T.TSQualifiedName) refuse('its type is asked for with `typeof`');
    if (callOf(reference) && reference.type === T.MemberExpression) refuse('it is called as a method');
    if (callOf(reference)) refuse('it is called as a function');
    const current =
      reference.type === T.Identifier
        ? replaceReference(model, reference, `${text}.current`)
        : insertAt(endOf(reference), '.current');
    const isLooseTest = user.type === T.BinaryExpression && /^[!=]=$/.test(user.operator);
    if (
      !wasNull.includes(true) ||
      isLooseTest ||
      isTestedForTruth(reference) ||
      user.type === T.MemberExpression ||
      reference.parent?.type === T.TSNonNullExpression
    )
      return [current];
    if (wasNull.includes(false)) refuse('it is `null` at some times and `undefined` at others');
    const other =
      user.type === T.BinaryExpression && /^[!=]==$/.test(user.operator)
        ? [user.left, user.right].find(isNull)
        : undefined;
    if (other) return [current, replace(other, 'undefined')];
    const isBare =
      [T.ReturnStatement, T.ArrowFunctionExpression, T.VariableDeclarator, T.Property, T.CallExpression].includes(
        user.type,
      ) && wrapped(reference) === reference;
    return [replaceReference(model, reference, isBare ? `${text}.current ?? null` : `(${text}.current ?? null)`)];
  });
}
