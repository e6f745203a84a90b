import { writesOf } from '../../model/accesses.js';
import { calleeOf } from '../../model/calls.js';
import { type Model, spansInside } from '../../model/model.js';
import { labelOf, type Slot, slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  closest,
  contains,
  functionAround,
  keyOf,
  methodCallOn,
  type Node,
  startOf,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { valueOf, variableOf, variablesIn } from '../../model/variables.js';
import { between, type Edit, replace } from '../edits.js';
import { codeEnd } from '../layout.js';
import { refuse } from '../rewrite.js';
import { indentAt, styleOf } from '../style.js';

/** A statement that gives a list a new array, and what does the same to a weak collection in place. */
export interface Replacement {
  readonly edit: Edit;
  /** Whether it drops all that has left the page. */
  readonly dropsDetached: boolean;
}

/** `(item) => test`: the item's name, and the test. */
function predicateOf(model: Model, list: Slot, fn: Node | undefined): { item: string; test: Node } | undefined {
  if (fn?.type !== T.ArrowFunctionExpression || fn.body.type === T.BlockStatement || fn.params.length !== 1 || fn.async)
    return undefined;
  const [item] = fn.params;
  const readsList = [...variablesIn(model, fn).map(({ node }) => node), ...model.nodes(T.MemberExpression, fn)].some(
    (node) => slotOf(model, node) === list,
  );
  return item?.type === T.Identifier && !readsList ? { item: item.name, test: fn.body } : undefined;
}

const asksConnected = (model: Model, { item, test }: { item: string; test: Node }): boolean =>
  test.type === T.MemberExpression && keyOf(test) === 'isConnected' && variableOf(model, test.object)?.name === item;

function replacementFor(model: Model, list: Slot, write: Node): Replacement | undefined {
  const statement = write.parent;
  if (write.type !== T.AssignmentExpression || write.operator !== '=' || statement?.type !== T.ExpressionStatement)
    return undefined;
  const { eol, indent, semi } = styleOf(model);
  const name = model.textOf(write.left);
  const inPlace = (replaced: Node, lines: string[], dropsDetached = false): Replacement | undefined => {
    const text = lines.join(eol + indentAt(model.text, startOf(replaced)));
    if (spansInside(model.comments, replaced).length > 0) return undefined;
    return { edit: replace(between(startOf(replaced), codeEnd(model, replaced)), text), dropsDetached };
  };
  const value = unwrap(write.right);
  if (value.type === T.ArrayExpression)
    return value.elements.length === 0 ? inPlace(statement, [`${name}.clear()${semi}`]) : undefined;
  const call = asMethodCall(value);
  const [argument, other] = call?.call.arguments ?? [];
  if (!call || !argument || other || slotOf(model, call.object) !== list) return undefined;

  const kept = call.method === 'filter' ? predicateOf(model, list, argument) : undefined;
  if (kept) {
    const test =
      kept.test.type === T.MemberExpression || kept.test.type === T.CallExpression
        ? model.textOf(kept.test)
        : `(${model.textOf(kept.test)})`;
    const lines = [
      `for (const ${kept.item} of ${name}) {`,
      `${indent}if (!${test}) ${name}.delete(${kept.item})${semi}`,
      '}',
    ];
    return inPlace(statement, lines, asksConnected(model, kept));
  }
  if (call.method !== 'slice' || argument.type !== T.UnaryExpression || argument.operator !== '-') return undefined;
  // `slice(-0)` keeps everything, so the limit has to be known.
  const [limit, count] = [model.textOf(argument.argument), valueOf(model, argument.argument)];
  if (count.type !== T.Literal || typeof count.value !== 'number' || count.value < 1) return undefined;
  const cap = closest(statement, (at) => at.type === T.IfStatement);
  const isCap =
    cap && model.textOf(cap).replace(/[\s{};]/g, '') === `if(${name}.length>${limit})${name}=${name}.slice(-${limit})`;
  return inPlace(isCap ? cap : statement, [
    `while (${name}.size > ${limit}) {`,
    `${indent}${name}.shift()${semi}`,
    '}',
  ]);
}

/** The statements that empty, filter or trim a list by replacing it. Refuses any other replacement. */
export function replacementsOf(model: Model, list: Slot, initial: Node | undefined): Replacement[] {
  const writes = writesOf(model, list).filter(({ value }) => value !== initial);
  return writes.map(
    ({ node }) => replacementFor(model, list, node) ?? refuse(`\`${labelOf(list)}\` is replaced as a whole`),
  );
}

/**
 * Whether only elements that are in the page are ever taken out of a list. The page owns those, and an element that
 * nothing else holds can never return to it.
 */
export function yieldsOnlyConnected(
  model: Model,
  list: Slot,
  references: readonly Node[],
  replacements: readonly Replacement[],
): boolean {
  const prunes = replacements.filter(({ dropsDetached }) => dropsDetached).map(({ edit }) => edit);
  const isPrune = (statement: Node): boolean => {
    const callee =
      statement.type === T.ExpressionStatement && statement.expression.type === T.CallExpression
        ? calleeOf(model, statement.expression)
        : undefined;
    const [first = statement] = callee?.body.type === T.BlockStatement ? callee.body.body : [];
    return prunes.some((prune) => startOf(prune) === startOf(first));
  };
  return references.every((reference) => {
    const use = methodCallOn(reference);
    if (use?.method === 'push' || replacements.some(({ edit }) => contains(edit, reference))) return true;
    const asked = /^(?:find|findLast|filter)$/.test(use?.method ?? '')
      ? predicateOf(model, list, use?.call.arguments[0])
      : undefined;
    if (asked && asksConnected(model, asked)) return true;
    const body = functionAround(reference)?.body;
    const statements = body?.type === T.BlockStatement ? body.body : [];
    const previous = statements[statements.findIndex((statement) => contains(statement, reference)) - 1];
    return userOf(reference).type === T.MemberExpression && previous !== undefined && isPrune(previous);
  });
}
