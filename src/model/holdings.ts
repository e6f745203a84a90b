import { membersNamed, writesOf } from './accesses.js';
import { returnedBy } from './calls.js';
import { initialOf } from './declarations.js';
import { perModel } from './memo.js';
import type { Model } from './model.js';
import type { Slot } from './slots.js';
import {
  callOf,
  callTaking,
  contains,
  isFunction,
  keyOf,
  type Node,
  T,
  type TSESTree,
  unwrap,
  userOf,
  wrapped,
} from './syntax.js';
import { factInFile } from './usages.js';
import { declaratorOf, functionDeclaring, initOf, mentionsOf, type Variable, variableOf } from './variables.js';

/** All that a field, a variable, a ref or a component's state is given as a whole. */
export interface Holding {
  /** Equal for all spellings of one place. */
  readonly identity: unknown;
  readonly initial: Node | undefined;
  readonly later: readonly Node[];
}

export function holdingOf(model: Model, slot: Slot, initial = initialOf(model, slot)): Holding {
  const later = writesOf(model, slot).flatMap(({ value, node }) => (value && value === initial ? [] : (value ?? node)));
  return { identity: slot, initial, later };
}

/** How a call wraps its argument without a copy, and that argument. */
export function wrappingOf(model: Model, node: Node | null | undefined): { how: string; inner?: Node } | undefined {
  const call = node && unwrap(node);
  if (call?.type !== T.CallExpression) return undefined;
  const how = factInFile(model, call, ({ wraps }) => wraps);
  return how && { how, inner: call.arguments[0] };
}

/** `const [rows, setRows] = useState(first)`, seen from `rows`, or from `old` in `setRows((old) => ...)`. */
export function holdingOfState(model: Model, variable: Variable): Holding | undefined {
  const updater = functionDeclaring(variable);
  const setting = updater && updater.params[0] === variable.identifiers[0] ? callTaking(updater) : undefined;
  const named = setting ? variableOf(model, setting.callee) : variable;
  const pair = named && declaratorOf(named);
  if (pair?.id.type !== T.ArrayPattern || pair.id.elements[setting ? 1 : 0] !== named?.identifiers[0]) return undefined;
  const wrapping = wrappingOf(model, pair.init);
  if (wrapping?.how !== 'pair') return undefined;
  const setter = pair.id.elements[1] && variableOf(model, pair.id.elements[1]);
  const results = (given: Node): readonly Node[] => (isFunction(given) ? returnedBy(model, given) : [given]);
  const later = (setter ? mentionsOf(model, setter) : []).flatMap((use) => results(callOf(use)?.arguments[0] ?? use));
  return { identity: pair, initial: wrapping.inner && results(wrapping.inner)[0], later };
}

/** `form.value`, where `form` is a ref. */
export function holdingOfRef(model: Model, variable: Variable, key: string | undefined): Holding | undefined {
  const wrapping = key === undefined ? undefined : wrappingOf(model, initOf(variable));
  if (!wrapping || wrapping.how !== key) return undefined;
  const members = mentionsOf(model, variable).map(userOf);
  return { identity: variable, initial: wrapping.inner, later: members.flatMap(assignedTo) };
}

function assignedTo(target: Node): Node[] {
  const user = userOf(target);
  return user.type === T.AssignmentExpression && user.left === wrapped(target) ? [user.right] : [];
}

/** The literals that the `data` functions of Vue's options objects return, by those objects. */
const dataByOptions = perModel(
  (model): ReadonlyMap<Node, TSESTree.ObjectExpression> =>
    new Map(
      model.nodes(T.Property).flatMap((property) => {
        const { value, parent } = property;
        const [result] = isFunction(value) && keyOf(property) === 'data' ? returnedBy(model, value).map(unwrap) : [];
        return result?.type === T.ObjectExpression ? [[parent, result] as const] : [];
      }),
    ),
);

/** `this.key` at a place in a Vue options object, or with no place in the markup. */
export function holdingOfData(model: Model, key: string | undefined, place?: Node): Holding | undefined {
  for (const [options, data] of dataByOptions(model)) {
    const property = data.properties.find((part) => keyOf(part) === key);
    if (property?.type !== T.Property || key === undefined || (place && !contains(options, place))) continue;
    const members = membersNamed(model, key).filter(
      (member) => member.object.type === T.ThisExpression && contains(options, member),
    );
    return { identity: property, initial: property.value, later: members.flatMap(assignedTo) };
  }
  return undefined;
}

const BINDING = /\s(?:v-model[\w:.-]*="|bind:(?!this)\w+=\{)([\w$]+(?:\.[\w$]+|\[[^\]]*\])+)["}]/g;

/** What the inputs of a Vue or Svelte file write to, as `['form', 'name']` for `v-model="form.name"`. */
export const boundPathsIn = ({ text }: Model): (string | undefined)[][] =>
  [...text.matchAll(BINDING)].map(([, path = '']) =>
    (path.match(/\[[^\]]*\]|[\w$]+/g) ?? []).map((key) => (key.startsWith('[') ? undefined : key)),
  );
