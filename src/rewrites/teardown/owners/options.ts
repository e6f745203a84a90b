import { isComponentOptions } from '../../../model/lifetimes.js';
import { returnedBy } from '../../../model/calls.js';
import { type Model, spansInside } from '../../../model/model.js';
import { thisBinderOf } from '../../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  closest,
  contains,
  endOf,
  functionAround,
  isFunction,
  keyOf,
  type Node,
  startOf,
  T,
  type TSESTree,
  unwrap,
} from '../../../model/syntax.js';
import { between, insertAfter, replace } from '../../edits.js';
import { linesBefore, startsLine } from '../../layout.js';
import { refuse } from '../../rewrite.js';
import { indentAt, quoted } from '../../style.js';
import { majorVersionOf } from '../configuration.js';
import type { Plan } from '../plan.js';
import { memberNameOf, optionMethod, routeTo } from '../route.js';
import { isStable, isWrittenOnce, meansSameAt } from '../stability.js';
import { extendEnd } from './ending.js';
import { memberName, methodHead } from './member-names.js';
import { type Handler, type Home, optionalType, type Owner } from './owner.js';

type Options = TSESTree.ObjectExpression;

const STARTS = /^(?:created|beforeMount|mounted|activated)$/;
const ENDS = { 2: ['beforeDestroy', 'destroyed'], 3: ['beforeUnmount', 'unmounted'] };

/** The Vue options whose instance is `this` at a node. */
export function optionsAt(node: Node): Options | undefined {
  const member = thisBinderOf(node)?.parent;
  const options =
    member && closest(member, (at): at is Options => at.type === T.ObjectExpression && isComponentOptions(at));
  if (!options || member.type !== T.Property || keyOf(member) === 'setup') return undefined;
  const outer = functionAround(member);
  return outer && contains(options, outer) ? undefined : options;
}

const propertyOf = (object: Options, name: string): TSESTree.Property | undefined =>
  object.properties.filter((each) => each.type === T.Property).find((each) => keyOf(each) === name);

function versionOf(plan: Plan, options: Options): 2 | 3 {
  const declared = majorVersionOf(plan, 'vue') ?? majorVersionOf(plan, 'nuxt');
  if (declared !== undefined) return declared < 3 ? 2 : 3;
  if (ENDS[3].some((name) => propertyOf(options, name))) return 3;
  if (ENDS[2].some((name) => propertyOf(options, name)) || /\bVue\.extend\(|\.\$on\(/.test(plan.model.text)) return 2;
  return refuse('no package.json says which version of Vue it uses, and Vue 2 and 3 name their last hooks differently');
}

const indentIn = ({ model, style }: Plan, object: Options): string =>
  indentAt(model.text, startOf(object)) + style.indent;

/** Adds a property after another, or last. */
function addProperty(
  plan: Plan,
  object: Options,
  lines: readonly string[],
  after: Node | undefined = object.properties.at(-1),
): void {
  const { model, style } = plan;
  const indent = indentIn(plan, object);
  if (!after) {
    if (spansInside(model.comments, object).length > 0) refuse('a comment is in the way');
    plan.add(
      replace(
        object,
        `{${style.eol}${indent}${plan.joined(lines, indent)}${style.eol}${indentAt(model.text, startOf(object))}}`,
      ),
    );
    return;
  }
  const next = object.properties.find((each) => startOf(each) >= endOf(after));
  const [first, second] = object.properties;
  const gap =
    first && second && /\n\s*\n/.test(model.textOf(between(endOf(next ? after : first), startOf(next ?? second))))
      ? ['']
      : [];
  if (next && startsLine(model, startOf(next)))
    plan.add(linesBefore(model, next, [...lines.slice(0, -1), `${lines.at(-1) ?? ''},`, ...gap]));
  else plan.add(insertAfter(after, plan.joined([',', ...gap, ...lines], indent)));
}

function addOption(plan: Plan, options: Options, lines: readonly string[], after?: Node): void {
  if (options.properties.some(({ type }) => type === T.SpreadElement))
    refuse('the options that are spread in may be overridden');
  addProperty(plan, options, lines, after);
}

/** `(event) => { body }` as `name(event) { body }`. */
function asMethod(plan: Plan, name: string, handler: Handler, indent: string): string | undefined {
  const { node } = handler;
  const { text, annotation } = handler.written(indent);
  if (node.type !== T.ArrowFunctionExpression || annotation || node.typeParameters || node.returnType) return undefined;
  const arrow = /^(async\s*)?(?:\(([^()]*)\)|([\w$]+))\s*=>\s*/.exec(text);
  if (!arrow) return undefined;
  const head = `${node.async ? 'async ' : ''}${methodHead(plan, name)}(${arrow[2] ?? arrow[3] ?? ''})`;
  if (node.body.type === T.BlockStatement) return `${head} ${text.slice(arrow[0].length)}`;
  const code = (handler.answers ? 'return ' : '') + plan.moved(node.body, indent + plan.style.indent);
  return plan.joined([`${head} {`, ...plan.indented([plan.statement(code)]), '}'], indent);
}

function addData(plan: Plan, options: Options, entry: string): void {
  const data = propertyOf(options, 'data');
  if (!data) {
    plan.gather('data', [entry], (entries) => {
      const lines = [
        `${methodHead(plan, 'data')}() {`,
        ...plan.indented([plan.statement(`return { ${entries.join(', ')} }`)]),
        '}',
      ];
      addOption(plan, options, lines, propertyOf(options, 'props') ?? propertyOf(options, 'name'));
    });
    return;
  }
  const [result, other] = isFunction(data.value) ? returnedBy(plan.model, data.value) : [];
  const object = result?.type === T.ObjectExpression && !other ? result : refuse('its `data` is not written out');
  const last = object.properties.at(-1);
  plan.gather(object, [entry], (entries) => {
    if (last && !startsLine(plan.model, startOf(last))) plan.add(insertAfter(last, `, ${entries.join(', ')}`));
    else addProperty(plan, object, entries.join(',\n').split('\n'));
  });
}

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
      const name = memberName(plan, handler.names, hasRelatives);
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
      const name = memberName(plan, [wanted], hasRelatives);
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
