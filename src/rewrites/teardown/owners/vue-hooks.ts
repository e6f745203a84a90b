import type { Model } from '../../../model/model.js';
import { importedModules, importOf } from '../../../model/modules.js';
import { type Call, callTaking, type FunctionNode, type Node, T } from '../../../model/syntax.js';
import { variableOf } from '../../../model/variables.js';
import { imported } from '../imports.js';
import type { Plan } from '../plan.js';

const VUE = /^(?:vue|@vue\/(?:composition-api|runtime-core)|vue-demi|#imports)$/;
const COMMON = /^(?:on(?:Before)?(?:Mount|Unmount)|(?:ref|computed|watch|useNuxtApp)$)/;

export const vueModuleOf = (model: Model): string | undefined =>
  [...importedModules(model)].find((source) => VUE.test(source));

/** Vue's or Svelte's name for the function that a call calls. Nuxt imports Vue's functions unasked. */
export function hookOf(model: Model, call: Call | undefined): string {
  if (!call) return '';
  const from = importOf(model, call.callee);
  if (from) return VUE.test(from.source) || from.source === 'svelte' ? from.name : '';
  return call.callee.type === T.Identifier && !variableOf(model, call.callee) ? call.callee.name : '';
}

export function hookTaking(model: Model, fn: FunctionNode | undefined): string {
  const call = fn && callTaking(fn);
  return call?.type === T.CallExpression ? hookOf(model, call) : '';
}

/** How the file gets a hook: from where it gets the others, or with no import where it has none for them. */
export function hookFor(plan: Plan, node: Node, name: string): string {
  const { model } = plan;
  if (name === 'onDestroy') return imported(plan, node, 'svelte', name);
  const calls = model.nodes(T.CallExpression).filter((call) => COMMON.test(hookOf(model, call)));
  const isAmbient = calls.length > 0 && calls.every(({ callee }) => !importOf(model, callee));
  return isAmbient ? name : imported(plan, node, vueModuleOf(model) ?? 'vue', name);
}
