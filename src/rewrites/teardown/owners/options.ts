import { isComponentOptions } from '../../../model/lifetimes.js';
import { thisBinderOf } from '../../../model/slots.js';
import { closest, contains, functionAround, keyOf, type Node, T } from '../../../model/syntax.js';
import { refuse } from '../../rewrite.js';
import { quoted } from '../../style.js';
import { majorVersionOf } from '../configuration.js';
import type { Plan } from '../plan.js';
import { memberNameOf, routeTo } from '../route.js';
import { extendEnd } from './ending.js';
import { methodHead } from './member-names.js';
import { addOption, type Options, propertyOf } from './option-edits.js';
import { optionsHome } from './options-home.js';
import type { Owner } from './owner.js';

const STARTS = /^(?:created|beforeMount|mounted|activated)$/;
export const ENDS = { 2: ['beforeDestroy', 'destroyed'], 3: ['beforeUnmount', 'unmounted'] };

/** The Vue options whose instance is `this` at a node. */
export function optionsAt(node: Node): Options | undefined {
  const member = thisBinderOf(node)?.parent;
  const options =
    member && closest(member, (at): at is Options => at.type === T.ObjectExpression && isComponentOptions(at));
  if (!options || member.type !== T.Property || keyOf(member) === 'setup') return undefined;
  const outer = functionAround(member);
  return outer && contains(options, outer) ? undefined : options;
}

export function versionOf(plan: Plan, options: Options): 2 | 3 {
  const declared = majorVersionOf(plan, 'nuxt') ?? majorVersionOf(plan, 'vue');
  if (declared !== undefined) return declared < 3 ? 2 : 3;
  if (ENDS[3].some((name) => propertyOf(options, name))) return 3;
  if (ENDS[2].some((name) => propertyOf(options, name)) || /\bVue\.extend\(|\.\$on\(/.test(plan.model.text)) return 2;
  return refuse('no package.json says which version of Vue it uses, and Vue 2 and 3 name their last hooks differently');
}

/** A Vue component that is written as options. */
export function optionsOwner(plan: Plan, node: Node): Owner | undefined {
  const { model } = plan;
  const options = optionsAt(node);
  if (!options) return undefined;
  const route = routeTo(model, node, (fn) => fn.parent.parent === options);
  const starts = route.entries.map((entry) => (entry?.parent.parent === options ? (memberNameOf(entry) ?? '') : ''));
  if (starts.includes('beforeCreate') || starts.includes('data'))
    refuse('it is added before the component has its methods and data');
  const isRevived = starts.length === 1 && starts[0] === 'activated';
  const version = versionOf(plan, options);
  const names = isRevived ? ['deactivated'] : ENDS[version];
  const hooks = names.flatMap((name) => propertyOf(options, name)?.value ?? []);
  const ends = hooks.map((hook) =>
    hook.type === T.FunctionExpression ? hook : refuse('its last hook is not written out'),
  );
  const isStarted = starts.every((start) => STARTS.test(start));
  const lastStart = options.properties.findLast((each) => STARTS.test(keyOf(each) ?? ''));
  const canRegister = version === 2 && !route.isLate && !isRevived && thisBinderOf(node)?.parent?.type === T.Property;
  return {
    kind: 'options',
    when: `in \`${memberNameOf(ends[0]) ?? names[0] ?? ''}\``,
    body: options,
    restart: isRevived ? route.entries[0] : undefined,
    route,
    ends,
    isOnce: isStarted && route.isOnce,
    isSure: isStarted && route.isSure,
    endsBeside: false,
    home: optionsHome(plan, options, ends),
    atEnd(codes, reads, follows) {
      const end = ends.at(-1);
      if (end) extendEnd(plan, end, { codes, reads, follows, mayRestart: isRevived });
      else {
        plan.gather(
          options,
          codes.map((code) => plan.statement(code)),
          (lines) => {
            addOption(
              plan,
              options,
              [`${methodHead(plan, names[0] ?? '')}() {`, ...plan.indented(lines), '}'],
              lastStart,
            );
          },
        );
      }
    },
    register: canRegister
      ? (place, code) => {
          plan.after(place, plan.closure(`this.$once(${quoted(plan.style, 'hook:beforeDestroy')}, `, code, ')'));
        }
      : undefined,
  };
}
