import { referencesOf } from '../../model/accesses.js';
import type { Model } from '../../model/model.js';
import { childOf, type Slot } from '../../model/slots.js';
import { isFunction, type Node, statementAround, T, userOf } from '../../model/syntax.js';
import { mentionsOf, variableOf, variablesIn } from '../../model/variables.js';
import type { Store } from './stores.js';

/** The references to a slot, and the mentions of local variables that are given its value. */
export function referencesThroughAliases(model: Model, slot: Slot): Node[] {
  return referencesOf(model, slot).flatMap((reference) => {
    let whole = reference;
    while (userOf(whole).type === T.LogicalExpression || userOf(whole).type === T.AssignmentExpression) {
      whole = userOf(whole);
    }
    const user = userOf(whole);
    const target = user.type === T.VariableDeclarator ? user.id : 'left' in whole ? whole.left : undefined;
    const alias = target && variableOf(model, target);
    return alias && alias !== slot.variable ? [reference, ...mentionsOf(model, alias)] : [reference];
  });
}

/** The expressions that stand for one of a slot's values: the slot, an entry, or the variable of a loop over it. */
export function valuesOf(model: Model, { write, shape }: Store): Node[] {
  const isEntry = write.slot.kind === 'entry' && (shape === 'keyed' || write.how === 'add');
  const collection = isEntry ? write.slot.parent : shape === 'list' ? write.slot : undefined;
  if (!collection) return referencesThroughAliases(model, write.slot);
  const looped = referencesThroughAliases(model, collection).flatMap((reference) => {
    const statement = statementAround(reference);
    const callbacks = model
      .nodes(T.CallExpression, statement)
      .flatMap(({ arguments: [fn] }) => (isFunction(fn) ? fn : []));
    const bindings =
      statement.type === T.ForOfStatement ? [statement.left] : callbacks.flatMap(({ params }) => params.slice(0, 1));
    return bindings
      .flatMap((binding) => variablesIn(model, binding))
      .flatMap(({ variable }) => mentionsOf(model, variable));
  });
  return [...looped, ...referencesThroughAliases(model, childOf(collection, undefined))];
}
