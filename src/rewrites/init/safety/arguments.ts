import { alternativesOf, membersOfType, type TypeNode, typeOfVariable } from '../../../model/annotations.js';
import type { Model } from '../../../model/model.js';
import { bindingOf, parametersOf } from '../../../model/parameters.js';
import {
  callOf,
  callTaking,
  contains,
  type FunctionNode,
  isClass,
  isFunction,
  keyOf,
  type Node,
  T,
  userOf,
  wrapped,
} from '../../../model/syntax.js';
import {
  functionDeclaring,
  isParameter,
  mentionsOf,
  valueOf,
  type Variable,
  variablesIn,
} from '../../../model/variables.js';
import { callsOf, constructorOf, invocationAt } from '../../../project/callers.js';
import type { Project } from '../../../project/project.js';
import { usesOf } from '../../../project/uses.js';
import { codeBehind, factAt } from '../../../project/values.js';
import { isBuiltInMethod } from './run.js';

export const indexOf = (fn: FunctionNode, { identifiers: [name] }: Variable): number =>
  parametersOf(fn).findIndex((parameter) => name !== undefined && contains(parameter, name));

/** Whether the program holds every call of a function: it is only ever called, and if it is offered, somebody took it. */
export function hasOnlyKnownCalls(project: Project, fn: FunctionNode): boolean {
  const { nodes, isPartial, inMarkup } = usesOf(project, fn);
  const isHandedOn = nodes.some(
    (use) => !invocationAt(use) && (callTaking(use) !== undefined || userOf(use).type === T.JSXExpressionContainer),
  );
  const [model, calls] = [project.modelOf(fn), callsOf(project, fn)];
  const member = fn.parent;
  const isOffered =
    'key' in member
      ? !keyOf(member)?.startsWith('#') && !('accessibility' in member && member.accessibility === 'private')
      : /\bexport\s+(?:default\s+)?(?:const\s+[\w$]+\s*=\s*)?$/.test(
          model.text.slice(Math.max(0, fn.range[0] - 80), fn.range[0]),
        ) || nodes.some((use) => use !== fn && !invocationAt(use));
  const isTaken = calls.some((call) => project.modelOf(call) !== model);
  return !isPartial && inMarkup.length === 0 && !isHandedOn && calls.length > 0 && (!isOffered || isTaken);
}

function isDataType(model: Model, type: TypeNode | undefined, depth = 0): boolean {
  if (!type || depth > 3) return false;
  return alternativesOf(model, type).every((one) => {
    if (/^TS(?:(?:String|Number|Boolean|BigInt|Null|Undefined)Keyword|LiteralType|TemplateLiteralType)$/.test(one.type))
      return true;
    if (one.type === T.TSArrayType) return isDataType(model, one.elementType, depth + 1);
    const members = membersOfType(model, one);
    return (
      members.length > 0 &&
      members.every(
        (member) =>
          member.type === T.TSPropertySignature && isDataType(model, member.typeAnnotation?.typeAnnotation, depth + 1),
      )
    );
  });
}

const isDataLiteral = (node: Node | null): boolean =>
  node?.type === T.Literal ||
  node?.type === T.TemplateLiteral ||
  (node?.type === T.ArrayExpression && node.elements.every(isDataLiteral)) ||
  (node?.type === T.ObjectExpression &&
    node.properties.every((part) => part.type === T.Property && isDataLiteral(part.value)));

/** Whether a value is only ever computed with or kept: never called, listened to, changed, or handed to unknown code. */
function isUsedAsData(project: Project, value: Node, seen: Set<Variable>): boolean {
  const [model, user, whole] = [project.modelOf(value), userOf(value), wrapped(value)];
  const into = (binding: Node): boolean =>
    variablesIn(model, binding).every(
      ({ variable }) => !functionDeclaring(variable) || isData(project, variable, seen),
    );
  const call = callTaking(value);
  if (call) {
    const takers = codeBehind(project, call.callee).flatMap((code) =>
      isClass(code) ? (constructorOf(project, code) ?? []) : code,
    );
    if (takers.length === 0)
      return (
        factAt(project, call, ({ does }) => does) === 'nothing' ||
        (value.type === T.MemberExpression && keyOf(value) !== 'signal')
      );
    return takers.filter(isFunction).every((fn) => {
      const parameter =
        parametersOf(fn)[call.arguments.findIndex((argument) => argument === whole)] ?? parametersOf(fn).at(-1);
      return (
        !parameter ||
        variablesIn(project.modelOf(fn), bindingOf(parameter)).every(
          ({ variable }) => !isParameter(variable) || isData(project, variable, seen),
        )
      );
    });
  }
  switch (user.type) {
    case T.MemberExpression:
      if (user.object !== whole) return true;
      if (
        keyOf(user) === 'signal' ||
        (userOf(user).type === T.AssignmentExpression && (userOf(user) as Node & { left: Node }).left === user)
      )
        return false;
      return callOf(user)
        ? (keyOf(user) ?? '') in String.prototype ||
            (isBuiltInMethod(keyOf(user)) && /^(?:join|map|filter|forEach|toFixed)$/.test(keyOf(user) ?? ''))
        : isUsedAsData(project, user, seen);
    case T.VariableDeclarator:
      return into(user.id);
    case T.AssignmentExpression:
      return user.left.type === T.MemberExpression || into(user.left);
    case T.Property:
    case T.SpreadElement:
      return (
        user.parent.type === T.ObjectPattern ||
        isUsedAsData(
          project,
          user.parent.type === T.ObjectExpression || user.parent.type === T.ArrayExpression ? user.parent : user,
          seen,
        )
      );
    case T.ArrayExpression:
    case T.LogicalExpression:
    case T.ConditionalExpression:
      return isUsedAsData(project, user, seen);
    default:
      return user.type !== T.CallExpression && user.type !== T.NewExpression && user.type !== T.AwaitExpression;
  }
}

/** Whether a variable holds plain data, so that nothing is owed to the caller who brought it. */
export function isData(project: Project, variable: Variable, seen = new Set<Variable>()): boolean {
  const [name] = variable.identifiers;
  if (!name || seen.has(variable)) return name !== undefined;
  seen.add(variable);
  const [model, fn] = [project.modelOf(name), functionDeclaring(variable)];
  if (isDataType(model, typeOfVariable(model, variable))) return true;
  if (name.parent.type === T.Property && keyOf(name.parent) === 'signal') return false;
  if (mentionsOf(model, variable).every((use) => isUsedAsData(project, use, seen))) return true;
  if (!fn || !isParameter(variable) || !hasOnlyKnownCalls(project, fn)) return false;
  return callsOf(project, fn).every((call) => {
    const given = call.arguments[indexOf(fn, variable)];
    const value = given && valueOf(project.modelOf(call), given);
    return !value || isDataLiteral(value) || project.modelOf(call).textOf(value).startsWith('process.env.');
  });
}
