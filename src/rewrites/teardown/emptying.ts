import type { Store } from '../../findings/retention/stores.js';
import { readsOf, referencesOf } from '../../model/accesses.js';
import { alternativesOf, isEmptyType } from '../../model/annotations.js';
import { annotationOf, declarationOf, initialOf, isPrivate } from '../../model/declarations.js';
import { wordsInMarkup } from '../../model/markup-words.js';
import { isTypeScript, type Model } from '../../model/model.js';
import { labelOf, rootOf, type Slot } from '../../model/slots.js';
import { asMethodCall, isFunction, keyOf, methodCallOn, type Node, startOf, T, userOf } from '../../model/syntax.js';
import { isNull, isNullish } from '../../model/values.js';
import { between, remove, replace } from '../edits.js';
import { describe } from '../retention/uses.js';
import { firstUnguardedUse, requireOptionalReads } from '../retention/weak-slot.js';
import { followsHas } from '../retention/weak-values.js';
import { refuse } from '../rewrite.js';
import type { Plan } from './plan.js';

/** The value that empties a single slot, once all its readers are shown to cope with that. */
function emptyValueOf({ model, context }: Plan, slot: Slot): string {
  const label = `\`${labelOf(slot)}\``;
  const [initial, declaration] = [initialOf(model, slot), declarationOf(model, slot)];
  const members = alternativesOf(model, annotationOf(model, slot));
  const isChecked = members.some(isEmptyType) || (declaration?.type === T.PropertyDefinition && declaration.optional);
  if (initial && !isNullish(initial)) refuse(`${label} is never empty, not even at first`);
  if (isTypeScript(model) && !isChecked && members.some(({ type }) => type !== T.TSAnyKeyword))
    refuse(`the type of ${label} does not let it be empty`);
  const isReadElsewhere = (): boolean =>
    slot.variable !== undefined ||
    rootOf(slot).kind === 'global' ||
    !context.survey ||
    context.survey.filesMentioning(`.${slot.name}`).some(({ path }) => path !== model.path);
  if (!isChecked && ((!isPrivate(model, slot) && isReadElsewhere()) || wordsInMarkup(model).has(slot.name)))
    refuse(`code elsewhere may read ${label}, and not expect it to be empty again`);
  requireOptionalReads(model, slot, isChecked);
  return (initial ? isNull(initial) : members.some(({ type }) => type === T.TSNullKeyword)) ? 'null' : 'undefined';
}

function isSureOfEntry(model: Model, read: Node): boolean {
  const use = asMethodCall(read);
  return use !== undefined && (use.method === 'has' || followsHas(model, use));
}

function requireNoPositions(model: Model, list: Slot): void {
  const counted = referencesOf(model, list).find((reference) => {
    const user = userOf(reference);
    const method = methodCallOn(reference);
    const [callback] = method?.call.arguments ?? [];
    if (method)
      return (
        /^(?:indexOf|findIndex|entries|keys|at)$/.test(method.method) ||
        (isFunction(callback) &&
          callback.params.length > 1 &&
          method.method !== 'reduce' &&
          method.method !== 'sort') ||
        (method.method === 'push' &&
          ![T.ExpressionStatement, T.ArrowFunctionExpression].includes(userOf(method.call).type))
      );
    if (user.type !== T.MemberExpression || user.object !== reference) return false;
    return user.computed
      ? !/\.length\s*-\s*1$/.test(model.textOf(user.property))
      : keyOf(user) === 'length' &&
          [T.AssignmentExpression, T.VariableDeclarator, T.TemplateLiteral, T.Property].includes(userOf(user).type);
  });
  if (counted)
    refuse(
      `${describe({ model, node: counted })} goes by positions in \`${labelOf(list)}\`, which a removal would shift`,
    );
}

/** Lets a list be replaced. A loop over the old one then goes on undisturbed, where `splice` would make it skip. */
function allowReplacing(plan: Plan, list: Slot): void {
  const { model } = plan;
  const declaration = declarationOf(model, list);
  const alias = referencesOf(model, list).find((reference) => {
    const user = userOf(reference);
    return (
      (user.type === T.VariableDeclarator ||
        user.type === T.Property ||
        (user.type === T.AssignmentExpression && user.right === reference)) &&
      user.parent.type !== T.ObjectPattern
    );
  });
  if (alias) refuse(`${describe({ model, node: alias })} keeps \`${labelOf(list)}\` under another name`);
  if (declaration?.type === T.VariableDeclarator && declaration.parent.kind === 'const') {
    if (declaration.parent.declarations.length > 1 || !isPrivate(model, list))
      refuse(`\`${list.name}\` cannot be replaced by a shorter list`);
    plan.add(replace(between(startOf(declaration.parent), startOf(declaration.parent) + 'const'.length), 'let'));
  }
  const modifier =
    declaration?.type === T.PropertyDefinition && declaration.readonly
      ? /readonly\s+/.exec(model.textOf(declaration))
      : undefined;
  if (declaration && modifier)
    plan.add(
      remove(
        between(startOf(declaration) + modifier.index, startOf(declaration) + modifier.index + modifier[0].length),
      ),
    );
}

/** The expressions that name a store's place: the slot, or the collection and any key. */
export function addressOf({ write }: Store): { holder: Node; key?: Node | undefined } {
  const { target, key, how, node } = write;
  if (how === 'add' || !key) return { holder: target };
  return { holder: node.type === T.CallExpression || target.type !== T.MemberExpression ? target : target.object, key };
}

/** The statement that takes a value out of a store again, unless another has taken its place. */
export function emptying(
  plan: Plan,
  store: Store,
  texts: { holder: string; key?: string | undefined; value: string },
  isKey = false,
): string {
  const { model } = plan;
  const { write, shape } = store;
  const { holder, key = '', value } = texts;
  if (shape === 'single') return `if (${holder} === ${value}) ${holder} = ${emptyValueOf(plan, write.slot)}`;
  if (shape === 'keyed') {
    const node = readsOf(model, write.slot)
      .map((read) =>
        isSureOfEntry(model, read)
          ? undefined
          : firstUnguardedUse(
              model,
              write.slot,
              read,
              isTypeScript(model) && read.type === T.CallExpression ? 'anywhere' : 'toCallers',
            ),
      )
      .find(Boolean);
    if (node) refuse(`${describe({ model, node })} would fail once the entry is gone`);
    if (isKey) return `${holder}.delete(${key})`;
    return write.node.type === T.CallExpression
      ? `if (${holder}.get(${key}) === ${value}) ${holder}.delete(${key})`
      : `if (${holder}[${key}] === ${value}) delete ${holder}[${key}]`;
  }
  if (asMethodCall(write.node)?.method === 'add') return `${holder}.delete(${value})`;
  const list = write.how === 'add' ? write.slot.parent : write.slot;
  if (!list || !/^[\w$#.[\]]+$/.test(holder) || (list.kind === 'entry' && !holder.endsWith(']')))
    refuse('the list cannot be named again');
  requireNoPositions(model, list);
  allowReplacing(plan, list);
  const other = plan.variable(write.node, 'other');
  return `${holder} = ${holder}.filter((${other}) => ${other} !== ${value})`;
}
