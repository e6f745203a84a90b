import { writesOf } from '../../model/accesses.js';
import { isEmptyType, unionMembersOf } from '../../model/annotations.js';
import { calleeOf, returnedBy } from '../../model/calls.js';
import { annotationOf, initialOf } from '../../model/declarations.js';
import type { Model } from '../../model/model.js';
import { exits } from '../../model/order.js';
import type { Route } from '../../model/routes.js';
import { slotOf } from '../../model/slots.js';
import { empties } from '../../model/stores.js';
import {
  type FunctionNode,
  isFunction,
  type Node,
  startOf,
  statementAround,
  T,
  type TSESTree,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { isNull, isUndefined } from '../../model/values.js';
import { valueOf, variableOf } from '../../model/variables.js';
import { refuse } from '../rewrite.js';
import { regionStatements } from './extent.js';
import { bodyOf, returnsIn, siblingsAfter } from './statements.js';

/**
 * A getter that a holder can stand in for. From its guard on, it does nothing but this, in any spelling:
 *
 *     if (!x) { BEFORE; x = VALUE; AFTER; } return x;
 */
export interface GetterShape {
  readonly fn: FunctionNode;
  /** The statements from the guard to the end of the function, or the expression that is an arrow's body. */
  readonly replaced: readonly Node[];
  readonly before: readonly Node[];
  readonly value: Node;
  /** The statement that stores the value, when it is one of its own. */
  readonly store: Node | undefined;
  readonly after: readonly Node[];
  /** The last expression returned, with its casts. */
  readonly result: Node;
}

const NOT_A_GETTER = 'its function does more than fill it and return it';

export function shapeOf(model: Model, route: Route): GetterShape {
  const { guard, write, steps } = route;
  const { fn, branch, check, whenFilled } = guard;
  const { value, node } = write;
  if (
    !fn ||
    fn.generator ||
    steps.length > 1 ||
    !value ||
    guard.test !== check.node ||
    slotOf(model, check.read) !== write.slot
  )
    refuse(NOT_A_GETTER);
  if (startOf(check.read) < startOf(branch)) refuse(NOT_A_GETTER);
  const isSlot = (result: Node | null | undefined): boolean => {
    const bare = result && unwrap(result);
    if (bare?.type === T.AwaitExpression) return isSlot(bare.argument);
    const isLocalCopy =
      bare && variableOf(model, bare) !== undefined && variableOf(model, bare) === variableOf(model, value);
    return bare
      ? bare === node || bare === branch || slotOf(model, bare) === write.slot || isLocalCopy === true
      : false;
  };
  const returnsSlot = (statement: Node | undefined): statement is TSESTree.ReturnStatement =>
    statement?.type === T.ReturnStatement && isSlot(statement.argument);
  const plain = { fn, before: [], value, store: undefined, after: [] };

  if (branch.type !== T.IfStatement) {
    const chosen = unwrap(value) === branch && branch.type === T.LogicalExpression ? branch.right : value;
    const whole = unwrap(value) === branch ? node : branch;
    const isDirect = whole === node || (branch.type === T.LogicalExpression && unwrap(branch.right) === node);
    if (!isDirect || (unwrap(value).type === T.ConditionalExpression && unwrap(value) === branch)) refuse(NOT_A_GETTER);
    if (userOf(whole) === fn) return { ...plain, value: chosen, replaced: [fn.body], result: fn.body };
    const replaced = [userOf(whole), ...siblingsAfter(userOf(whole))];
    const last = replaced.at(-1);
    if (
      userOf(whole).parent !== fn.body ||
      replaced.length > 2 ||
      !returnsSlot(last) ||
      !last.argument ||
      userOf(whole).type === T.VariableDeclaration
    )
      refuse(NOT_A_GETTER);
    return { ...plain, value: chosen, replaced, result: last.argument };
  }

  const replaced = [branch, ...siblingsAfter(branch)];
  const region = regionStatements(route);
  const tail = replaced.slice(1).filter((statement) => !region.includes(statement));
  const [filled, moreFilled] = whenFilled ? bodyOf(whenFilled) : [];
  const last = exits(region.at(-1)) ? region.at(-1) : tail[0];
  if (
    branch.parent !== fn.body ||
    moreFilled ||
    (filled && !returnsSlot(filled)) ||
    tail.length > 1 ||
    !tail.every(returnsSlot) ||
    !returnsSlot(last) ||
    !last.argument ||
    (!filled && tail.length === 0)
  )
    refuse(NOT_A_GETTER);
  const store = statementAround(node);
  const work = region.filter((statement) => statement !== last);
  const at =
    store === last ? work.length : work.indexOf(userOf(node) === branch.consequent ? branch.consequent : store);
  if (at < 0 || (store !== last && userOf(node).type !== T.ExpressionStatement) || returnsIn(model, work).length > 0)
    refuse(NOT_A_GETTER);
  return {
    fn,
    replaced,
    before: work.slice(0, at),
    value,
    store: store === last ? last : userOf(node),
    after: work.slice(at + 1),
    result: last.argument,
  };
}

/** Refuses unless every value that the slot starts as, or is reset to, is one that the guard counts as empty. */
export function checkEmptyValues(model: Model, { guard, write }: Route): void {
  const { kind } = guard.check;
  const others = writesOf(model, write.slot).filter((other) => other !== write);
  if (!others.every((other) => empties(model, other))) refuse('it is also assigned elsewhere');
  const isEmpty = (value: Node | undefined): boolean =>
    !value || isUndefined(value) ? kind !== 'null' : isNull(value) && kind !== 'undefined';
  const values = [initialOf(model, write.slot), ...others.map(({ value }) => value)];
  if (!/^(?:falsy|nullish|null|undefined)$/.test(kind) || !values.every(isEmpty))
    refuse('its guard and its resets disagree on what is empty');
}

const OBJECT_EXPRESSIONS = new Set([T.NewExpression, T.ObjectExpression, T.ArrayExpression, T.ClassExpression]);

/** Whether a type, or the one that it promises, is plainly that of an object. */
export function isObjectType(model: Model, type: TSESTree.TypeNode | undefined): boolean {
  if (!type) return false;
  if (type.type === T.TSTypeLiteral || type.type === T.TSArrayType || type.type === T.TSFunctionType) return true;
  if (type.type !== T.TSTypeReference) return false;
  if (model.textOf(type.typeName) === 'Promise') return isObjectType(model, type.typeArguments?.params[0]);
  const declared = variableOf(model, type.typeName)?.defs[0]?.node;
  if (declared?.type === T.TSTypeAliasDeclaration)
    return declared.typeAnnotation.type !== T.TSTypeReference && isObjectType(model, declared.typeAnnotation);
  if (declared)
    return (
      declared.type === T.TSInterfaceDeclaration ||
      declared.type === T.ClassDeclaration ||
      (declared.parent.type === T.ImportDeclaration &&
        !/(?:Id|Key|Token|Name|Value|Json|Result)$/i.test(model.textOf(type.typeName)))
    );
  return /^(?:Map|Set|Record|Array|RegExp|Date|URL|Worker|Intl\.\w+|HTML\w*Element)$/.test(model.textOf(type.typeName));
}

/** Whether an expression never gives a value that a guard would count as empty. */
export function isNeverEmpty(model: Model, node: Node, depth = 0): boolean {
  const value = valueOf(model, node);
  if (value.type === T.AwaitExpression)
    return !/^new Promise\b/.test(model.textOf(value.argument)) && isNeverEmpty(model, value.argument, depth);
  if (OBJECT_EXPRESSIONS.has(value.type) || isFunction(value))
    return depth === 0 || !/^new Promise\b/.test(model.textOf(value));
  const callee = value.type === T.CallExpression && depth < 3 ? calleeOf(model, value) : undefined;
  if (!callee) return false;
  const alwaysReturns =
    callee.body.type !== T.BlockStatement ||
    (exits(callee.body) && returnsIn(model, callee.body.body).every(({ argument }) => argument));
  return (
    isObjectType(model, callee.returnType?.typeAnnotation) ||
    (alwaysReturns && returnedBy(model, callee).every((result) => isNeverEmpty(model, result, depth + 1)))
  );
}

/** The slot's annotation without `null` and `undefined`. */
export function filledType(model: Model, { write }: Route): string | undefined {
  const annotation = annotationOf(model, write.slot);
  const members = annotation && unionMembersOf(annotation).filter((member) => !isEmptyType(member));
  return members
    ?.map((member) =>
      members.length > 1 && member.type === T.TSFunctionType ? `(${model.textOf(member)})` : model.textOf(member),
    )
    .join(' | ');
}
