import { valuesOf } from '../../findings/retention/slot-values.js';
import type { Store } from '../../findings/retention/stores.js';
import type { Model } from '../../model/model.js';
import { asMethodCall, functionAround, keyOf, type Node, T, userOf } from '../../model/syntax.js';
import { refuse } from '../rewrite.js';
import { describe } from './uses.js';

const IDENTIFYING = /^(?:id|name|dataset|className|classList\.contains|getAttribute|matches)\b/;
const LOOKUP = /^(?:querySelector(?:All)?|getElements?By\w+)$/;

/** `if (last.id) document.getElementById(last.id)`: the old element says which new one takes its place. */
function findsSuccessor(model: Model, use: Node): boolean {
  const [member, fn] = [userOf(use), functionAround(use)];
  if (member.type !== T.MemberExpression || !fn) return false;
  const isIdentifying = IDENTIFYING.test([member, userOf(member)].map(keyOf).join('.'));
  return (
    isIdentifying && model.nodes(T.CallExpression, fn).some((call) => LOOKUP.test(asMethodCall(call)?.method ?? ''))
  );
}

/** `if (last && !last.isConnected) act()`. In `!last || !last.isConnected` being gone counts as being detached. */
function actsOnDetachment(use: Node): boolean {
  const member = userOf(use);
  if (member.type !== T.MemberExpression || member.optional || keyOf(member) !== 'isConnected') return false;
  const [negation, choice] = [userOf(member), userOf(userOf(member))];
  return negation.type === T.UnaryExpression && !(choice.type === T.LogicalExpression && choice.operator === '||');
}

/** Refuses where the module has a use for an element that has left the page, which is when a weak slot loses it. */
export function requireNoDetachedReads(model: Model, store: Store): void {
  const node = valuesOf(model, store).find((use) => findsSuccessor(model, use) || actsOnDetachment(use));
  if (node) refuse(`${describe({ model, node })} may need the element after it has left the page`);
}
