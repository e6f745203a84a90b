import { isInert } from '../../model/inert.js';
import type { Model } from '../../model/model.js';
import {
  asMethodCall,
  type ClassNode,
  endOf,
  keyOf,
  lastName,
  type Node,
  startOf,
  T,
  unwrap,
} from '../../model/syntax.js';

/** `this.name`, where the class has no accessor of that name and no base that could. */
function isOwnField(owner: ClassNode, node: Node): boolean {
  if (node.type !== T.MemberExpression || node.object.type !== T.ThisExpression || owner.superClass) return false;
  const name = keyOf(node);
  const isAccessor = (member: Node): boolean =>
    'kind' in member && /^[gs]et$/.test(member.kind) && keyOf(member) === name;
  return name !== undefined && !owner.body.body.some(isAccessor);
}

/** What a node evaluates before `child`. Nothing where `child` may be skipped, repeated, put off or caught. */
function evaluatedBefore(node: Node, child: Node): readonly (Node | null)[] | undefined {
  const earlier = (parts: readonly (Node | null)[]): Node[] =>
    parts.filter((part) => part !== null).filter((part) => endOf(part) <= startOf(child));
  switch (node.type) {
    case T.BlockStatement:
      return earlier(node.body);
    case T.VariableDeclaration:
      return earlier(node.declarations);
    case T.ArrayExpression:
      return earlier(node.elements);
    case T.ObjectExpression:
      return earlier(node.properties);
    case T.TemplateLiteral:
      return node.expressions[0] === child ? [] : undefined;
    case T.CallExpression:
    case T.NewExpression:
      if (node.callee === child) return [];
      return 'optional' in node && node.optional ? undefined : earlier([node.callee, ...node.arguments]);
    case T.AssignmentExpression:
      return node.operator === '=' ? earlier([node.left]) : undefined;
    case T.BinaryExpression:
      return earlier([node.left]);
    case T.Property:
      return node.computed ? undefined : [];
    case T.VariableDeclarator:
      return node.init === child ? [] : undefined;
    case T.MemberExpression:
      return node.object === child ? [] : undefined;
    case T.LogicalExpression:
      return node.left === child ? [] : undefined;
    case T.IfStatement:
    case T.ConditionalExpression:
      return node.test === child ? [] : undefined;
    case T.ExpressionStatement:
    case T.ReturnStatement:
    case T.AwaitExpression:
    case T.UnaryExpression:
      return [];
    default:
      return unwrap(node) === node ? undefined : [];
  }
}

/** Whether a lookup is, in effect, the first thing that `body` does, so that it can run just before it instead. */
export function runsFirst(model: Model, lookup: Node, body: Node, owner: ClassNode, isConstructor: boolean): boolean {
  const isHarmless = (part: Node | null, user: Node): boolean => {
    if (!part || isInert(model, part)) return true;
    if (user.type === T.AssignmentExpression)
      return part.type === T.MemberExpression && part.object.type === T.ThisExpression && !part.computed;
    if (user.type === T.CallExpression && user.callee === part) {
      const receiver = asMethodCall(user)?.object;
      return isOwnField(owner, part) || (receiver !== undefined && lastName(receiver) === 'console');
    }
    // Nobody else has the object under construction, so nobody can tell when its fields are filled.
    const store = isConstructor && part.type === T.ExpressionStatement ? part.expression : undefined;
    return (
      store?.type === T.AssignmentExpression &&
      store.operator === '=' &&
      isOwnField(owner, store.left) &&
      isInert(model, store.right)
    );
  };
  for (let child = lookup; child !== body;) {
    const { parent } = child;
    if (!parent || !evaluatedBefore(parent, child)?.every((part) => isHarmless(part, parent))) return false;
    child = parent;
  }
  return true;
}
