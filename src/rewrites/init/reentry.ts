import { writesOf } from '../../model/accesses.js';
import { calleeOf, slotHolding } from '../../model/calls.js';
import type { Model } from '../../model/model.js';
import { importOf, isOwnModule } from '../../model/modules.js';
import { functionsRunBy } from '../../model/reach.js';
import { type Route, routesTo } from '../../model/routes.js';
import { labelOf, slotOf } from '../../model/slots.js';
import { empties } from '../../model/stores.js';
import {
  asMethodCall,
  baseOf,
  type Call,
  closest,
  contains,
  functionAround,
  isClass,
  isFunction,
  keyOf,
  lastName,
  type Node,
  T,
  userOf,
} from '../../model/syntax.js';
import {
  declaratorOf,
  functionDeclaring,
  isParameter,
  isReassigned,
  valueOf,
  variableOf,
} from '../../model/variables.js';
import { refuse, type RewriteContext } from '../rewrite.js';
import { isLogging } from './statements.js';

/** Refuses where the code to be shared asks for the slot itself, and so would wait for its own end. */
export function checkNoReentry(model: Model, { guard, write }: Route, code: readonly Node[]): void {
  const stores = writesOf(model, write.slot).filter((store) => !empties(model, store));
  const getters = new Set([
    guard.fn,
    ...stores.flatMap((store) => routesTo(model, store).map((route) => route.guard.fn)),
  ]);
  const helpers = new Set(
    routesTo(model, write).flatMap((route) =>
      route.guard === guard ? route.steps.slice(1).map(({ node }) => functionAround(node)) : [],
    ),
  );
  for (const fn of functionsRunBy(model, code)) {
    const isOwnPart = code.some((node) => contains(node, fn)) || (helpers.has(fn) && fn !== guard.fn);
    if (getters.has(fn) && !isOwnPart)
      refuse(`its set-up asks for \`${labelOf(write.slot)}\` itself, and would wait for its own end`);
  }
}

/**
 * While the slot is already filled, code out of sight may call the getter and get an answer. Once callers wait for the
 * set-up, that call would never return, so it has to be ruled out.
 */
export function checkNoReentryFromOutside(
  { model, survey }: RewriteContext,
  { write }: Route,
  setUp: readonly Node[],
): void {
  const refuseToWait = (doing: string): never =>
    refuse(`its set-up ${doing}, which may ask for \`${labelOf(write.slot)}\` and would then wait for its own end`);
  const calls = [...setUp, ...functionsRunBy(model, setUp)].flatMap((node) => model.nodes(T.CallExpression, node));
  for (const call of calls) {
    if (isPassedOn(call) && isLeftToSubclass(model, call)) refuseToWait('waits for a method of a subclass');
    if (calleeOf(model, call) || !isWaitedFor(call) || isLogging(model, userOf(call))) continue;
    const base = baseOf(call.callee);
    const isOnValue = call.callee.type === T.MemberExpression && slotOf(model, call.callee.object) === write.slot;
    const from = importOf(model, isOnValue && write.value ? makerOf(model, write.value) : base)?.source;
    if (from !== undefined && isOwnModule(from) && (survey?.leadsBack(model, from) ?? !isOnValue))
      refuseToWait(`runs code from ${from}`);
    const handsOverThis = call.arguments.some(({ type }) => type === T.ThisExpression);
    if (handsOverThis || isHook(model, call, base) || (isPassedOn(call) && isCallback(model, call)))
      refuseToWait('waits for code that it was handed');
  }
}

function isWaitedFor(call: Call): boolean {
  const fn = functionAround(call);
  const isAtOnce = fn !== undefined && !fn.async;
  return isAtOnce || userOf(call).type !== T.ExpressionStatement;
}

function makerOf(model: Model, value: Node): Node {
  const made = valueOf(model, value);
  if (made.type === T.AwaitExpression) return makerOf(model, made.argument);
  return baseOf(made.type === T.NewExpression ? made.callee : made);
}

/** A call on what a loop or a list callback goes through, as in `for (const plugin of plugins) await plugin.setUp()`. */
function isHook(model: Model, call: Call, base: Node): boolean {
  const variable = variableOf(model, base);
  const owner = variable && functionDeclaring(variable);
  if (!variable || !(userOf(call).type === T.AwaitExpression || isFunction(userOf(call)) || call.callee === base))
    return false;
  const isLoopItem = declaratorOf(variable)?.parent.parent.type === T.ForOfStatement;
  const isListItem =
    isParameter(variable) &&
    owner !== undefined &&
    !slotHolding(model, owner) &&
    /\.(?:map|forEach)$/.test(model.textOf('callee' in owner.parent ? owner.parent.callee : owner));
  return isLoopItem || isListItem;
}

/** Whether the outcome of a call is awaited or returned. */
const isPassedOn = (call: Call): boolean =>
  [T.AwaitExpression, T.ReturnStatement, T.ArrowFunctionExpression].includes(userOf(call).type);

/** `this.hook()`, where the method is abstract, empty, or declared again by a subclass. */
function isLeftToSubclass(model: Model, call: Call): boolean {
  const { object, method } = asMethodCall(call) ?? {};
  const owner = closest(call, isClass);
  if (!owner || object?.type !== T.ThisExpression) return false;
  const body = calleeOf(model, call)?.body;
  if (body?.type === T.BlockStatement && body.body.length === 0) return true;
  const isOverride = (member: Node): boolean => {
    const other = closest(member, isClass);
    return other !== owner && Boolean(other?.superClass);
  };
  return [
    ...model.nodes(T.TSAbstractMethodDefinition, owner),
    ...model.nodes(T.MethodDefinition).filter(isOverride),
  ].some((member) => keyOf(member) === method);
}

/** A call of a function that was put there by others: a parameter, a variable that is set later, or `onSomething`. */
function isCallback(model: Model, call: Call): boolean {
  const variable = variableOf(model, call.callee);
  if (!variable) return /^on[A-Z]/.test(lastName(call.callee) ?? '');
  // A parameter that is called without `await` is most often an executor's `resolve`.
  return isReassigned(variable) || (isParameter(variable) && userOf(call).type === T.AwaitExpression);
}
