import { writesInside } from '../../../model/accesses.js';
import type { Model } from '../../../model/model.js';
import {
  asMethodCall,
  callOf,
  type ClassNode,
  functionAround,
  type FunctionNode,
  isClass,
  isFunction,
  keyOf,
  type Node,
  startOf,
  statementsIn,
  T,
  unwrap,
  userOf,
} from '../../../model/syntax.js';
import { isEmptyValue } from '../../../model/values.js';
import { lineageOf } from '../../../project/members.js';
import { usesOf } from '../../../project/uses.js';
import { describe } from '../../retention/uses.js';
import { refuse } from '../../rewrite.js';
import type { Plan } from '../plan.js';
import { memberNameOf, type Route } from '../route.js';
import { ownNodes } from './ending.js';

/** After these an object is not used again. */
export const LAST_METHODS = ['destroy', 'dispose', 'teardown', 'onModuleDestroy', '[Symbol.dispose]'];
/** These end only what their counterpart has started, and it may start again. */
const COUNTERPARTS: Readonly<Record<string, string>> = {
  open: 'close',
  start: 'stop',
  mount: 'unmount',
  attach: 'detach',
  connect: 'disconnect',
  enable: 'disable',
  activate: 'deactivate',
  onload: 'onunload',
};

export function methodNamed(model: Model, owner: ClassNode, name: string): FunctionNode | undefined {
  const member = owner.body.body.findLast(
    (each) => 'key' in each && !each.static && (keyOf(each) ?? `[${model.textOf(each.key)}]`) === name,
  );
  const value = member && 'value' in member ? member.value : undefined;
  return isFunction(value) ? value : undefined;
}

/** Whether a subclass can go first and then call the method: it takes nothing, gives nothing and always ends the object. */
function canOverride(model: Model, base: ClassNode, name: string): boolean {
  const end = name.startsWith('[') ? undefined : methodNamed(model, base, name);
  if (
    end?.parent.type !== T.MethodDefinition ||
    end.parent.accessibility === 'private' ||
    end.async ||
    end.params.length > 0
  )
    return false;
  return ownNodes(model, T.ReturnStatement, end, end).length === 0;
}

/** The name of the method by which a plain class's users end what a route starts. */
export function ownEndOf(
  { model, context: { project } }: Plan,
  owner: ClassNode,
  route: Route,
): { name: string; isLast: boolean } | undefined {
  const [start, other] = route.entries.map(memberNameOf);
  const last = LAST_METHODS.find((name) => methodNamed(model, owner, name));
  if (last) return { name: last, isLast: true };
  const inherited = LAST_METHODS.find((name) =>
    lineageOf(project, owner)
      .filter(isClass)
      .some((base) => canOverride(project.modelOf(base), base, name)),
  );
  if (inherited) return { name: inherited, isLast: true };
  const counterpart =
    start !== undefined && !other && Object.hasOwn(COUNTERPARTS, start) ? COUNTERPARTS[start] : undefined;
  return counterpart && methodNamed(model, owner, counterpart) ? { name: counterpart, isLast: false } : undefined;
}

/** Refuses where an object is put to work again after its end, by a method that does not add the listener back. */
export function requireLastUse({ context: { project } }: Plan, end: FunctionNode, route: Route): void {
  const restarts = [...route.entries, ...route.steps.map(functionAround)].map(memberNameOf);
  for (const use of usesOf(project, end).nodes) {
    const model = project.modelOf(use);
    const call = callOf(use);
    const ended = call && asMethodCall(call);
    const statement = call && userOf(call);
    if (!ended || !statement) continue;
    const receiver = model.textOf(ended.object);
    const later = (statementsIn(statement.parent) ?? []).filter((each) => startOf(each) > startOf(statement));
    const replaced = later.findIndex((each) =>
      writesInside(model, each).some(({ target }) => model.textOf(target) === receiver),
    );
    const calls = later
      .slice(0, replaced < 0 ? undefined : replaced)
      .flatMap((each) => (each.type === T.ExpressionStatement ? (asMethodCall(each.expression) ?? []) : []))
      .filter(
        ({ object, method }) =>
          model.textOf(object) === receiver && method !== ended.method && !/^(?:emit|remove\w*|off)$/.test(method),
      );
    const [again] = calls;
    if (again && !calls.some(({ method }) => restarts.includes(method)))
      refuse(`${describe({ model, node: again.call })} uses the object again after \`${ended.method}\``);
  }
}

/** What `!x`, `x == null` and `x.length === 0` find empty. */
function foundEmpty(test: Node): Node | undefined {
  const node = unwrap(test);
  const isComparison = node.type === T.BinaryExpression && /^===?$/.test(node.operator) && isEmptyValue(node.right);
  const subject = isComparison
    ? node.left
    : node.type === T.UnaryExpression && node.operator === '!'
      ? node.argument
      : undefined;
  return subject?.type === T.MemberExpression && /^(?:length|size)$/.test(keyOf(subject) ?? '')
    ? subject.object
    : subject;
}

/**
 * Whether a statement may return because the object is not to end now, or has ended already. It does not where it
 * only finds empty something that the rest of the method works on.
 */
export function isVeto(model: Model, end: FunctionNode, statement: Node): boolean {
  if (statement.type === T.ReturnStatement || ownNodes(model, T.ReturnStatement, end, statement).length === 0)
    return false;
  const subject = statement.type === T.IfStatement && !statement.alternate ? foundEmpty(statement.test) : undefined;
  if (!subject) return true;
  const rest = model.text.slice(statement.range[1], end.range[1]);
  return !rest.includes(`${model.textOf(subject)}.`) && !rest.includes(`${model.textOf(subject)})`);
}
