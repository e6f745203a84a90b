import { closest, isFunction, type Node, T, unwrap } from '../../../model/syntax.js';
import { variablesIn } from '../../../model/variables.js';
import type { Plan } from '../plan.js';
import { callOwner } from './call.js';
import { classOwner } from './class.js';
import { effectOwner } from './effect.js';
import { factoryOwner } from './factory.js';
import { handleOwner } from './handle.js';
import { optionsOwner } from './options.js';
import type { Owner } from './owner.js';
import { setupOwner } from './setup.js';

/** The component or instance whose code a node is. */
export const componentOwner = (plan: Plan, node: Node): Owner | undefined =>
  effectOwner(plan, node) ??
  optionsOwner(plan, node) ??
  classOwner(plan, node) ??
  (closest(node, ({ type }) => type === T.ClassBody)
    ? undefined
    : (setupOwner(plan, node) ?? factoryOwner(plan, node)));

/** What ends, and takes with it the need for a listener that is added at `node` and runs `code`. */
export function ownerOfListener(plan: Plan, node: Node, code: readonly Node[]): Owner | undefined {
  const { model } = plan;
  const used = code.flatMap((part) => [
    ...variablesIn(model, part).flatMap((use) => (isFunction(use.node.parent) ? [] : use.node)),
    ...model.nodes(T.MemberExpression, part).filter(({ object }) => unwrap(object).type === T.ThisExpression),
  ]);
  const locals = used.filter(({ type }) => type === T.Identifier);
  return (
    callOwner(plan, node) ??
    effectOwner(plan, node) ??
    handleOwner(plan, node, locals) ??
    componentOwner(plan, node) ??
    handleOwner(plan, node, used)
  );
}
