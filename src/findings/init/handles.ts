import { guessOf, OUT_OF_SIGHT } from '../../libraries/lookup.js';
import { readsOf } from '../../model/accesses.js';
import type { Model } from '../../model/model.js';
import type { Slot } from '../../model/slots.js';
import { methodCallOn, type Node, T, userOf } from '../../model/syntax.js';
import { mentionsOf, variableOf } from '../../model/variables.js';

/** A read, and the local variable that takes it, awaited or not. */
function namesFor(model: Model, read: Node): readonly Node[] {
  const user = userOf(read);
  if (user.type === T.AwaitExpression) return namesFor(model, user);
  const local = user.type === T.VariableDeclarator ? variableOf(model, user.id) : undefined;
  return local ? mentionsOf(model, local) : [read];
}

const closes = (method: string): boolean =>
  guessOf({ source: OUT_OF_SIGHT, path: `.${method}()` }, (facts) => ({ closes: facts.closes })) !== undefined;

/** Where the file closes what a slot holds. */
export const closingsOf = (model: Model, slot: Slot): Node[] =>
  readsOf(model, slot)
    .flatMap((read) => namesFor(model, read))
    .flatMap((name) => methodCallOn(name) ?? [])
    .flatMap(({ call, method }) => (closes(method) ? call : []));
