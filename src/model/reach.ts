import { writesOf } from './accesses.js';
import { functionOf } from './calls.js';
import { declarationOf } from './declarations.js';
import { classBuiltBy } from './lifetimes.js';
import { type Model, walk } from './model.js';
import { childOf, instanceOf, slotOf } from './slots.js';
import {
  callTaking,
  type FunctionNode,
  isClass,
  isFunction,
  keyOf,
  lastName,
  type Node,
  T,
  unwrap,
  userOf,
} from './syntax.js';
import { isExecutor } from './values.js';
import { valueOf } from './variables.js';

/** The method behind `slot.method`, where the file fills that slot with an instance of one of its own classes. */
function methodOfBuilt(model: Model, member: Node): Node[] {
  const holder = member.type === T.MemberExpression ? slotOf(model, member.object) : undefined;
  return (holder ? writesOf(model, holder) : []).flatMap(({ value }) => {
    const owner = value && classBuiltBy(model, valueOf(model, value));
    const method = owner && declarationOf(model, childOf(instanceOf(model, owner), keyOf(member)));
    return method?.type === T.MethodDefinition || method?.type === T.PropertyDefinition ? (method.value ?? []) : [];
  });
}

/** What `new` runs: the constructor and the field initialisers. */
function constructionOf(model: Model, node: Node): Node[] {
  const owner = classBuiltBy(model, node);
  if (!isClass(owner)) return owner ? [owner] : [];
  return owner.body.body.flatMap((member): Node | [] => {
    if (member.type === T.MethodDefinition) return member.kind === 'constructor' ? member.value : [];
    return member.type === T.PropertyDefinition && !member.static && member.value && !isFunction(member.value)
      ? member.value
      : [];
  });
}

/** A listener or timer is left behind by the code that sets it, unless a promise is waiting on it. */
function isLeftBehind(node: Node, isInExecutor: boolean): boolean {
  const [call, user] = [callTaking(node), userOf(node)];
  const name = lastName(call?.callee ?? (user.type === T.AssignmentExpression ? user.left : node)) ?? '';
  return (
    !isInExecutor &&
    (call !== undefined || user.type === T.AssignmentExpression) &&
    /^(?:on[a-z]*|add(?:Event)?Listener|set(?:Timeout|Interval))$/.test(name)
  );
}

/** The functions of this file that may run before `nodes` have run to their end, through any calls and callbacks. */
export function functionsRunBy(model: Model, nodes: readonly Node[]): Set<FunctionNode> {
  const reached = new Set<Node>();
  const visit = (start: Node, isInExecutor: boolean): void => {
    walk(model, start, (node) => {
      if (node !== start && (isClass(node) || node.type === T.FunctionDeclaration)) return false;
      const isCalled =
        callTaking(node) !== undefined ||
        userOf(node).type === T.CallExpression ||
        userOf(node).type === T.NewExpression;
      if (isFunction(node) && node !== start) {
        if (isCalled && !isLeftBehind(node, isInExecutor)) follow(node, isInExecutor || isExecutor(node));
        else if (isInExecutor) follow(node, true);
        return false;
      }
      if (node.type === T.NewExpression) for (const part of constructionOf(model, node)) follow(part, false);
      if ((node.type === T.Identifier || node.type === T.MemberExpression) && !isLeftBehind(node, isInExecutor)) {
        const fn = functionOf(model, node);
        const isAccessor = fn !== undefined && 'kind' in fn.parent && fn.parent.kind === 'get';
        const isUsed = isCalled || isAccessor || /^(?:call|apply|bind)$/.test(keyOf(userOf(node)) ?? '');
        if (isUsed) for (const target of fn ? [fn] : methodOfBuilt(model, unwrap(node))) follow(target, isInExecutor);
      }
      return true;
    });
  };
  const follow = (node: Node, isInExecutor: boolean): void => {
    if (reached.has(node)) return;
    reached.add(node);
    visit(node, isInExecutor);
  };
  for (const node of nodes) visit(node, false);
  return new Set([...reached].filter(isFunction));
}

/**
 * The functions of this file that the calls written in `nodes` can lead to at any time. Unlike `functionsRunBy`, it
 * counts listeners and timers, and does not look into what `new` or an accessor runs.
 */
export function functionsReachedFrom(model: Model, nodes: readonly Node[]): Set<FunctionNode> {
  const reached = new Set<FunctionNode>();
  const pending = [...nodes];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const call of model.nodes(T.CallExpression, node)) {
      for (const named of [call.callee, ...call.arguments]) {
        const fn = functionOf(model, named);
        if (!fn || reached.has(fn)) continue;
        reached.add(fn);
        pending.push(fn);
      }
    }
  }
  return reached;
}
