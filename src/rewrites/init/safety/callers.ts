import { entryKeyOf } from '../../../model/accesses.js';
import { valuesHeldBy } from '../../../model/declarations.js';
import { isSingletonClass, runsOnce } from '../../../model/lifetimes.js';
import { type Model, walk } from '../../../model/model.js';
import { objectOf, rootOf, slotOf, thisAt, thisBinderOf } from '../../../model/slots.js';
import { asMethodCall, baseOf, contains, isFunction, type Node, T, unwrap, userOf } from '../../../model/syntax.js';
import {
  functionDeclaring,
  initOf,
  isParameter,
  isReassigned,
  mentionsOf,
  type Variable,
  variableOf,
  variablesIn,
} from '../../../model/variables.js';
import type { Filler } from '../filler.js';
import { isPure } from '../statements.js';

type Getter = Pick<Filler, 'route' | 'fn' | 'key'>;

/** The expressions whose values a key tells apart: the key, and the parts that it is put together from. */
function partsOfKey(model: Model, key: Node): Node[] {
  const node = unwrap(key);
  const variable = variableOf(model, node);
  const init = variable && !isReassigned(variable) ? initOf(variable) : undefined;
  const call = asMethodCall(node);
  let inner: readonly (Node | null)[] = init ? [init] : [];
  if (node.type === T.TemplateLiteral) inner = node.expressions;
  else if (node.type === T.BinaryExpression && node.operator === '+') inner = [node.left, node.right];
  else if (node.type === T.ArrayExpression) inner = node.elements;
  else if (node.type === T.ObjectExpression)
    inner = node.properties.map((part) => (part.type === T.Property ? part.value : part.argument));
  else if (node.type === T.LogicalExpression && node.right.type === T.Literal) inner = [node.left];
  else if (call && /^(?:join|toString)$/.test(call.method)) inner = [call.object];
  else if (node.type === T.CallExpression && /^(?:String|JSON\.stringify)$/.test(model.textOf(node.callee)))
    inner = node.arguments;
  return [node, ...inner.flatMap((part) => (part ? partsOfKey(model, part) : []))];
}

/** The keys on the way to a slot, and the variable that its object comes in by: each has an attempt of its own. */
function partsOfPlace(model: Model, reference: Node): Node[] {
  const node = unwrap(reference);
  const [key, variable] = [entryKeyOf(node), variableOf(model, node)];
  const init = variable && functionDeclaring(variable) && !isParameter(variable) ? initOf(variable) : undefined;
  const holder = node.type === T.MemberExpression ? node.object : (asMethodCall(node)?.object ?? init);
  const isBase = variable !== undefined && (init !== undefined || isParameter(variable));
  return [
    ...(key ? partsOfKey(model, key) : []),
    ...(isBase ? [node] : []),
    ...(holder ? partsOfPlace(model, holder) : []),
  ];
}

/** The texts of the expressions that all callers who share an attempt agree on. */
export function agreedOn(model: Model, { route, key }: Getter): Set<string> {
  const parts = [...(key ? partsOfKey(model, key) : []), ...partsOfPlace(model, route.guard.check.read)];
  return new Set(parts.map((part) => model.textOf(part)));
}

/** Whether `this` is an object by which the callers of a slot that is not its own may differ. */
function isOtherThis(model: Model, getter: Getter, self: Node, seen: Set<unknown>): boolean {
  const object = thisAt(model, self);
  if (object?.kind !== 'instance' || object === rootOf(getter.route.write.slot)) return false;
  if (object.owner && isSingletonClass(model, object.owner)) return false;
  const member = slotOf(model, userOf(self));
  const values = member?.parent === object ? valuesHeldBy(model, member) : [];
  if (seen.has(member)) return false;
  seen.add(member);
  const varies = (value: Node): boolean =>
    model.nodes(T.ThisExpression, value).some((inner) => isOtherThis(model, getter, inner, seen)) ||
    variablesIn(model, value).some(({ variable }) => isParameter(variable) && !contains(value, variable.scope.block));
  return values.length === 0 || values.some(varies);
}

/** The mentions in `code` of what callers may differ by: arguments, their own locals, and a `this` that has not the slot. */
export function callersInputsIn(model: Model, getter: Getter, code: readonly Node[]): Node[] {
  const { fn, route } = getter;
  const agreed = agreedOn(model, getter);
  const root = rootOf(route.write.slot);
  const home = root.variable?.identifiers[0] ?? root.owner;
  const isInCode = (node: Node): boolean => code.some((part) => contains(part, node));
  const [found, seen] = [[] as Node[], new Set<unknown>()];

  const isKept = (variable: Variable): boolean =>
    mentionsOf(model, variable).some(
      (use) =>
        !isInCode(use) &&
        !contains(route.guard.test, use) &&
        (asMethodCall(userOf(userOf(use))) !== undefined || userOf(use).type === T.CallExpression),
    );
  const isSetFirst = (variable: Variable): boolean => {
    const [first, second] = variable.references.filter(({ identifier }) => isInCode(identifier));
    const statement = first?.isWriteOnly() ? userOf(userOf(first.identifier)) : undefined;
    return (
      statement?.type === T.ExpressionStatement &&
      code.includes(statement) &&
      !(second && contains(statement, second.identifier))
    );
  };
  const visitVariable = (variable: Variable, node: Node): void => {
    const [owner, [name]] = [functionDeclaring(variable), variable.identifiers];
    if (!owner || !name || isInCode(name) || !contains(owner, route.guard) || seen.has(variable)) return;
    if (owner !== fn && ((home && contains(owner, home)) || runsOnce(model, name))) return;
    if (isParameter(variable)) return void found.push(node);
    seen.add(variable);
    if (isSetFirst(variable)) return;
    const init = initOf(variable);
    const values = [
      ...(isFunction(init) ? [init] : []),
      ...variable.references.flatMap(({ writeExpr }) => writeExpr ?? []),
    ];
    const isOwnObject = (value: Node): boolean =>
      !isFunction(value) && !isPure(model, value) && objectOf(model, node) !== route.write.slot;
    const outer = values.filter((value) => !isInCode(value));
    if (outer.some(isOwnObject) && isKept(variable)) found.push(node);
    else for (const value of outer) visit(value);
  };
  const visit = (start: Node): void => {
    walk(model, start, (node) => {
      if (
        /Expression$|^Identifier$|^TemplateLiteral$/.test(node.type) &&
        !isFunction(node) &&
        agreed.has(model.textOf(node))
      )
        return false;
      if (node.type.startsWith('TS') && !('expression' in node)) return false;
      const variable = node.type === T.Identifier ? variableOf(model, node) : undefined;
      if (variable) visitVariable(variable, node);
      const isGetters = thisBinderOf(node) === thisBinderOf(route.guard.test);
      if (node.type === T.Identifier && node.name === 'arguments' && isGetters && baseOf(node) === node)
        found.push(node);
      if (node.type === T.ThisExpression && isGetters && isOtherThis(model, getter, node, seen)) found.push(node);
      return true;
    });
  };
  code.forEach(visit);
  return found;
}

export const isCallersIn =
  (model: Model, getter: Getter) =>
  (code: Node): boolean =>
    callersInputsIn(model, getter, [code]).length > 0;
