import type { Write } from '../../model/accesses.js';
import { slotOf } from '../../model/slots.js';
import { empties } from '../../model/stores.js';
import { callTaking, keyOf, type Node, T, userOf } from '../../model/syntax.js';
import { type Edit, replace } from '../edits.js';
import { removeStatement } from '../layout.js';
import { attempt, Refusal, type RewriteContext } from '../rewrite.js';
import { inTry, isLastOfPath } from './finally.js';
import { isNativePromise } from './results.js';
import { settle } from './shifts.js';
import { bodyOf, isPure, isWholeStatement, siblingsAfter } from './statements.js';

/** `slot.then(() => { slot = undefined; });` gets `finally` for `then`. */
function inHandler(context: RewriteContext, { value }: Write, { fn, node, slot }: Write): Edit[] | undefined {
  const call = fn?.params.length === 0 ? callTaking(fn) : undefined;
  if (!fn || call?.callee.type !== T.MemberExpression || call.arguments.length > 1) return undefined;
  const { callee } = call;
  const [only, more] = bodyOf(fn.body);
  const isAll = !more && (only === node || only === userOf(node)) && isWholeStatement(userOf(call));
  const isOnSlot = keyOf(callee) === 'then' && !callee.computed && slotOf(context.model, callee.object) === slot;
  return isAll && isOnSlot && value && isNativePromise(context, value)
    ? [replace(callee.property, 'finally')]
    : undefined;
}

/** `slot = start(); const value = await slot; slot = undefined; return value;` gets a `try` around the wait. */
function afterWait({ model }: RewriteContext, store: Write, reset: Write): Edit[] | undefined {
  const [wait, clear, exit] = isWholeStatement(userOf(store.node)) ? siblingsAfter(userOf(store.node)) : [];
  if (!wait || clear !== userOf(reset.node)) return undefined;
  const [declarator, another] = wait.type === T.VariableDeclaration ? wait.declarations : [];
  const awaited: Node | null | undefined = wait.type === T.ExpressionStatement ? wait.expression : declarator?.init;
  if (another || awaited?.type !== T.AwaitExpression || slotOf(model, awaited.argument) !== store.slot)
    return undefined;
  const isOfLocal = (node: Node): boolean => isPure(model, node) && !model.textOf(node).includes(store.slot.name);
  const covered = declarator && exit && isLastOfPath(model, clear) && isOfLocal(exit) ? [wait, exit] : [wait];
  const changes = attempt(() => inTry(model, covered, clear));
  if (changes instanceof Refusal) return undefined;
  changes.edits.push(removeStatement(model, clear));
  return settle(model, changes);
}

/** Where `reset` empties a slot right after a success: the edits by which it does so after a failure too. */
export function clearAfterFailureToo(context: RewriteContext, store: Write, reset: Write): Edit[] | undefined {
  if (store.slot.kind === 'entry' || !empties(context.model, reset)) return undefined;
  return inHandler(context, store, reset) ?? afterWait(context, store, reset);
}
