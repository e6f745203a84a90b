import { type Model } from '../../../model/model.js';
import { asMethodCall, baseOf, keyOf, type Node, T, unwrap } from '../../../model/syntax.js';
import type { Plan } from '../plan.js';
import { optionMethod } from '../route.js';
import { isStable, isWrittenOnce, meansSameAt } from '../stability.js';
import { optionName } from './member-names.js';
import { addData, addOption, addProperty, asMethod, indentIn, type Options, propertyOf } from './option-edits.js';
import { type Home, optionalType } from './owner.js';

/** Keeps handlers under `methods`, which Vue binds to each instance, and state under `data`. */
export function optionsHome(plan: Plan, options: Options, ends: readonly Node[] = []): Home {
  const { model } = plan;
  const hasRelatives = !model.path.endsWith('.vue') || ['mixins', 'extends'].some((name) => propertyOf(options, name));
  const isMethod = (node: Node): boolean =>
    node.type === T.MemberExpression &&
    unwrap(node.object).type === T.ThisExpression &&
    isOptionMethod(model, options, keyOf(node));
  return {
    isFixed: (node) => isMethod(unwrap(node)) || isStable(model, node, ends),
    isKept: (target) => baseOf(target).type === T.ThisExpression && isWrittenOnce(model, target),
    sees: (node) => isMethod(unwrap(node)) || (isStable(model, node, ends) && meansSameAt(model, node, options)),
    name(handler) {
      const bound = asMethodCall(handler.node);
      if (bound && model.textOf(handler.node).endsWith('.bind(this)') && isMethod(bound.object))
        return model.textOf(bound.object);
      const methods = propertyOf(options, 'methods')?.value;
      if (!meansSameAt(model, handler.node, options) || (methods && methods.type !== T.ObjectExpression))
        return undefined;
      const name = optionName(plan, handler.names, hasRelatives);
      const method = asMethod(
        plan,
        name,
        handler,
        methods ? indentIn(plan, methods) : indentIn(plan, options) + plan.style.indent,
      );
      if (method === undefined) return undefined;
      plan.gather('methods', [method], (all) => {
        const lines = all.map((each, index) => (index < all.length - 1 ? `${each},` : each));
        if (methods) addProperty(plan, methods, lines);
        else addOption(plan, options, ['methods: {', ...plan.indented(lines), '}']);
      });
      return `this.${name}`;
    },
    declare({ name: wanted, initial, type }) {
      const name = optionName(plan, [wanted], hasRelatives);
      const cast = type && plan.isTyped(options) ? ` as ${initial ? type : optionalType(type)}` : '';
      if (initial !== undefined || cast) addData(plan, options, `${name}: ${initial ?? 'undefined'}${cast}`);
      return `this.${name}`;
    },
  };
}

/** Whether `this.name` is a method: one of these options', or, since nothing here says otherwise, one of a mixin's. */
export function isOptionMethod(model: Model, options: Options, name: string | undefined): boolean {
  if (optionMethod(options, name)) return true;
  const isOtherwiseNamed = new RegExp(
    String.raw`(?<![.\w$])${(name ?? '').replaceAll('$', '\\$')}\b|\.${(name ?? '').replaceAll('$', '\\$')}\s*=[^=]`,
  );
  return (
    name !== undefined &&
    !name.startsWith('$') &&
    propertyOf(options, 'mixins') !== undefined &&
    !isOtherwiseNamed.test(model.textOf(options))
  );
}
