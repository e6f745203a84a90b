import { keyOf, lastName, type Node, T, unwrap } from '../../../model/syntax.js';
import { replace } from '../../edits.js';
import { refuse } from '../../rewrite.js';
import type { Plan } from '../plan.js';
import { propertyOf } from './option-edits.js';
import { ENDS, optionsAt, versionOf } from './options.js';

const RELEASES = /^(?:remove(?:Event)?Listener|\$?off|clear(?:Interval|Timeout)|cancelAnimationFrame)$/;

/** Whether code does nothing but take listeners and timers off. */
function onlyLetsGo(node: Node): boolean {
  if (node.type === T.BlockStatement) return node.body.every(onlyLetsGo);
  if (node.type === T.IfStatement) return !node.alternate && onlyLetsGo(node.consequent);
  const call = node.type === T.ExpressionStatement ? unwrap(node.expression) : undefined;
  if (call?.type !== T.CallExpression) return false;
  // Without its listener, an `off` takes those of others too.
  const name = lastName(call.callee) ?? '';
  return RELEASES.test(name) && (!/off$|Listener$/.test(name) || call.arguments.length > 1);
}

/** Renames a last hook that lets go of `kept`, and has the name that the other version of Vue calls. False if there is none. */
export function reviveHook(plan: Plan, node: Node, kept: Node): boolean {
  const { model } = plan;
  const options = optionsAt(node);
  const hooks = options ? [...ENDS[2], ...ENDS[3]].flatMap((name) => propertyOf(options, name) ?? []) : [];
  const hook = hooks.find((each) => model.textOf(each).includes(model.textOf(kept)));
  if (!options || !hook) return false;
  const [version, dead] = [versionOf(plan, options), keyOf(hook) ?? ''];
  const name = ENDS[version][ENDS[version === 2 ? 3 : 2].indexOf(dead)];
  if (name === undefined) return false;
  if (propertyOf(options, name) ?? (hook.value.type !== T.FunctionExpression || !onlyLetsGo(hook.value.body)))
    refuse(`Vue ${String(version)} never calls \`${dead}\`, and as \`${name}\` it would do more than let go`);
  plan.add(replace(hook.key, name));
  return true;
}
