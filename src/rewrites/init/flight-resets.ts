import { methodCallsNamed } from '../../model/accesses.js';
import { type Model } from '../../model/model.js';
import { functionsRunBy } from '../../model/reach.js';
import { type Route } from '../../model/routes.js';
import { objectOf } from '../../model/slots.js';
import { empties } from '../../model/stores.js';
import { contains, functionAround, type Node, startOf, statementsIn, T, userOf } from '../../model/syntax.js';
import { type Edit, insertAfter, insertBefore } from '../edits.js';
import { startsLine } from '../layout.js';
import { attempt, Refusal } from '../rewrite.js';
import { indentAt, styleOf } from '../style.js';
import { otherChanges } from './emptying.js';
import { ownerAt } from './flight-owner.js';
import { isPure } from './statements.js';

/** What a reset names to reach the attempt that it makes stale. */
export interface Reset {
  readonly node: Node;
  readonly owner: string | undefined;
  readonly key: string | undefined;
}

/** The places that empty a route's slot, apart from those that its own set-up runs. */
export function resetsOf(model: Model, { guard, write }: Route): Reset[] {
  const { slot } = write;
  const own = new Set(guard.fn ? functionsRunBy(model, [guard.fn]) : []);
  const clears =
    slot.kind === 'entry'
      ? methodCallsNamed(model, 'clear').filter(({ object }) => objectOf(model, object) === slot.parent)
      : [];
  return [
    ...otherChanges(model, write).filter((other) => empties(model, other)),
    ...clears.map(({ call, object }) => ({ node: call, target: object, key: undefined })),
  ]
    .filter(({ node }) => {
      const fn = functionAround(node);
      return fn !== undefined && !own.has(fn) && !(guard.fn && contains(guard.fn, node));
    })
    .map(({ node, target, key }) => {
      const owner = attempt(() => ownerAt(model, slot, target));
      return {
        node,
        owner: owner instanceof Refusal ? undefined : owner,
        key: key && isPure(model, key) ? model.textOf(key) : undefined,
      };
    });
}

/** Runs `call` just before a reset, so that a caller who comes after the reset does not join an attempt from before it. */
export function beforeReset(model: Model, { node }: Reset, call: string): Edit[] {
  let whole = node;
  while (userOf(whole).type === T.AssignmentExpression) whole = userOf(whole);
  const statement = userOf(whole);
  if (statement.type !== T.ExpressionStatement || !statementsIn(statement.parent)) {
    return [insertBefore(whole, `(${call}, `), insertAfter(whole, ')')];
  }
  const { eol, semi } = styleOf(model);
  const gap = startsLine(model, startOf(statement)) ? semi + eol + indentAt(model.text, startOf(statement)) : '; ';
  return [insertBefore(statement, call + gap)];
}
