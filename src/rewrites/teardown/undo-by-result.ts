import { baseOf, type Node, T } from '../../model/syntax.js';
import { initOf, variableOf } from '../../model/variables.js';
import { replace } from '../edits.js';
import { refuse } from '../rewrite.js';
import { subjectOf } from './handler.js';
import { cleanupsOf, endedFlag, letGoLater, skipOnceEnded } from './let-go.js';
import type { Owner } from './owners/owner.js';
import type { Plan } from './plan.js';
import { supersedes } from './repetition.js';
import { sending } from './sending.js';
import { isOwnVariable } from './silence.js';
import type { Site } from './site.js';
import type { Subscription } from './subscription.js';

/** The result of a call, by which what the call has started is ended. */
export interface Result {
  readonly node: Node;
  /** Its name as a local constant, and as the owner's. */
  readonly names: readonly [string, string];
  readonly type: string;
  /** Whether it is itself the function that ends it. */
  readonly isRemover?: boolean;
  /** Whether a new one takes the place of the last, which is ended first. */
  readonly isRenewed?: boolean;
  /** Whether ending it twice does no harm. */
  readonly isTolerant?: boolean;
  /** Picks the statements of an end that it has to outlast. */
  readonly follows?: (statement: Node) => boolean;
  undo(name: string, mayBeMissing: boolean): string;
}

export const byMethod =
  (method: string): Result['undo'] =>
  (name, mayBeMissing) =>
    `${name}${mayBeMissing ? '?' : ''}.${method}()`;

export function removerOf(plan: Plan, owner: Owner, subscription: Subscription): Result {
  const { call, undoing } = subscription;
  const subject = subjectOf(plan.model, subscription);
  const { model } = plan;
  const isAlone =
    subscription.event === undefined ||
    model
      .nodes(T.CallExpression)
      .every((other) => other === call || model.textOf(other.callee) !== model.textOf(call.callee));
  const named = (plain: string, own: string): Result['names'] => [isAlone ? plain : own, own];
  const common = { node: call, isRenewed: supersedes(plan, owner, subscription), follows: sending(plan, subscription) };
  if (undoing === 'call') {
    const undo: Result['undo'] = (name, mayBeMissing) => `${name}${mayBeMissing ? '?.' : ''}()`;
    return {
      ...common,
      names: named('unsubscribe', `unsubscribe${subject}`),
      type: '() => void',
      isRemover: true,
      undo,
    };
  }
  if (undoing === 'promised') {
    const undo: Result['undo'] = (name, mayBeMissing) => `${name}${mayBeMissing ? '?' : ''}.then((stop) => stop())`;
    return { ...common, names: named('unlisten', `unlisten${subject}`), type: 'Promise<() => void>', undo };
  }
  const name = `${subject.replace(/^./, (letter) => letter.toLowerCase())}Subscription`;
  return { ...common, names: named('subscription', name), type: `{ ${undoing}(): void }`, undo: byMethod(undoing) };
}

/** Whether each owner has its own of the variable, field or ref that is assigned to. */
export function isOwnHolder({ model }: Plan, { body }: Owner, target: Node): boolean {
  const [base, variable] = [baseOf(target), variableOf(model, baseOf(target))];
  if (!variable) return base.type === T.ThisExpression && target.type === T.MemberExpression && target.object === base;
  const isRef = /^(?:React\.)?(?:useRef|ref|shallowRef)\b/.test(model.textOf(initOf(variable) ?? base));
  return isOwnVariable(model, body, variable) && (target === base || isRef);
}

/** The result goes into one variable or field of the owner. */
function keepAtHome(plan: Plan, owner: Owner, result: Result, { place, target }: Site): boolean {
  const { home } = owner;
  if (!home || owner.endsBeside || !(owner.isOnce || result.isRenewed)) return false;
  if (place.type === T.VariableDeclaration || (target && !(home.isKept(target) && isOwnHolder(plan, owner, target))))
    return false;
  const name = target ? plan.model.textOf(target) : home.declare({ name: result.names[1], type: result.type });
  skipOnceEnded(plan, owner, place, result.isRemover && !result.isRenewed ? { undo: result.undo(name, true) } : {});
  if (result.isRenewed) plan.directlyBefore(place, [plan.statement(result.undo(name, true))]);
  if (!target) plan.prefix(place, `${name} = `);
  owner.atEnd([result.undo(name, true)], target ? [target] : [], result.follows);
  return true;
}

/** The result, or a closure over it, goes into the owner's list. After the end, nothing is added. */
function keepInList(plan: Plan, owner: Owner, result: Result, { place }: Site): void {
  const list = cleanupsOf(plan, owner, place);
  skipOnceEnded(plan, owner, place);
  const indent = plan.indentOf(place);
  const keep = (name: string): string[] => [
    plan.statement(`const ${name} = ${plan.moved(result.node, indent)}`),
    ...plan.closure(`${list}.push(`, result.undo(name, false), ')'),
  ];
  const lines = result.isRemover
    ? [plan.statement(plan.passedTo(`${list}.push`, result.node, indent))]
    : keep(plan.variable(place, ...result.names));
  plan.rewrite(place, plan.joined(lines, indent));
}

/** Keeps what a call returns, and uses it at the end. */
export function undoByResult(plan: Plan, owner: Owner, result: Result, site: Site): void {
  const { place, target, isChained } = site;
  if (isChained) refuse('its result is used to add another listener');
  if (keepAtHome(plan, owner, result, site)) return;
  const isAssigned = target !== undefined && place.type !== T.VariableDeclaration;
  if (isAssigned && !result.isTolerant) refuse(`\`${plan.model.textOf(target)}\` may be overwritten before the end`);
  const mayBeMissing = result.node.parent?.type === T.ChainExpression;
  const isPlain = !target && !mayBeMissing;
  const isLate = owner.route.isLate && owner.kind !== 'handle';
  if (isPlain && (isLate || (result.isRemover && !owner.endsBeside && !owner.register))) {
    keepInList(plan, owner, result, site);
    return;
  }
  if (isLate) refuse('it may be added after its owner has gone');
  const name = target && !isAssigned ? plan.model.textOf(target) : plan.variable(place, ...result.names);
  if (!target) plan.prefix(place, `const ${name} = `);
  else if (isAssigned) {
    // What it is assigned to may be overwritten before the end.
    plan.after(place, [plan.statement(`${plan.model.textOf(target)} = ${name}`)]);
    plan.add(replace(target, `const ${name}`));
  }
  letGoLater(plan, owner, place, result.undo(name, mayBeMissing), [], result.follows);
}

/** A remover that is waited for may come after the end, and is then called at once. */
export function undoOnceAwaited(plan: Plan, owner: Owner, { names }: Result, { place, target }: Site): void {
  if (target ?? place.type !== T.ExpressionStatement) refuse('what it resolves to is used');
  const late = { ...owner, route: { ...owner.route, isLate: true } };
  const flag = endedFlag(plan, late, place) ?? refuse('it may be added after its owner has gone');
  if (owner.isOnce && owner.home) {
    const kept = owner.home.declare({ name: names[1], type: '() => void' });
    plan.prefix(place, `${kept} = `);
    plan.after(place, [plan.statement(`if (${flag}) ${kept}?.()`)]);
    owner.atEnd([`${kept}?.()`], []);
    return;
  }
  const [list, name] = [cleanupsOf(plan, late, place), plan.variable(place, ...names)];
  const branch = (code: string): string[] => plan.indented([plan.statement(code)]);
  plan.prefix(place, `const ${name} = `);
  plan.after(place, [`if (${flag}) {`, ...branch(`${name}()`), '} else {', ...branch(`${list}.push(${name})`), '}']);
}
