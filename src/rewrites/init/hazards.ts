import { referencesOf, writesOf } from '../../model/accesses.js';
import { calleeOf, slotHolding } from '../../model/calls.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { importOf, isOwnModule } from '../../model/modules.js';
import { functionsRunBy } from '../../model/reach.js';
import { type Route, routesTo } from '../../model/routes.js';
import { labelOf, type Slot, slotOf } from '../../model/slots.js';
import { empties } from '../../model/stores.js';
import {
  baseOf,
  type Call,
  contains,
  functionAround,
  isFunction,
  type Node,
  startOf,
  statementsIn,
  T,
  userOf,
} from '../../model/syntax.js';
import { declaratorOf, functionDeclaring, isParameter, valueOf, variableOf } from '../../model/variables.js';
import { refuse, type RewriteContext } from '../rewrite.js';
import { isLogging } from './statements.js';

export function checkPlatform(model: Model, slot: Slot): void {
  if (
    lifetimeOf(model, slot) === 'process' &&
    /["']cloudflare:|@cloudflare\/workers-types|\bExportedHandler\b/.test(model.text)
  ) {
    refuse('Cloudflare Workers may not share a connection or a pending promise between requests');
  }
}

/** A loader that reuses a `<script>` would find its own failed one on a second try, and wait for it for ever. */
export function checkRetryable(model: Model, { write }: Route): void {
  const code = [write.node, ...functionsRunBy(model, [write.node])].map((node) => model.textOf(node)).join('');
  if (
    /createElement\(\s*['"]script/.test(code) &&
    /querySelector|getElementById/.test(code) &&
    !/\.remove(?:Child)?\(/.test(code)
  ) {
    refuse('a second attempt would find the `<script>` of the first, and wait for it for ever');
  }
}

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
  { model, project }: RewriteContext,
  { write }: Route,
  setUp: readonly Node[],
): void {
  const label = `\`${labelOf(write.slot)}\``;
  const calls = [...setUp, ...functionsRunBy(model, setUp)].flatMap((node) => model.nodes(T.CallExpression, node));
  for (const call of calls) {
    if (calleeOf(model, call) || !isWaitedFor(call) || isLogging(model, userOf(call))) continue;
    const base = baseOf(call.callee);
    const isOnValue = call.callee.type === T.MemberExpression && slotOf(model, call.callee.object) === write.slot;
    const from = importOf(model, isOnValue && write.value ? makerOf(model, write.value) : base)?.source;
    if (from !== undefined && isOwnModule(from) && (project?.leadsBack(model, from) ?? !isOnValue)) {
      refuse(`its set-up runs code from ${from}, which may ask for ${label} and would then wait for its own end`);
    }
    if (call.arguments.some(({ type }) => type === T.ThisExpression) || isHook(model, call, base)) {
      refuse(
        `its set-up waits for code that it was handed, which may ask for ${label} and would then wait for its own end`,
      );
    }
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

/** Refuses where code above `statement` already uses the slot, so that a `const` there would come too late. */
export function checkNotUsedAbove(model: Model, statement: Node, slot: Slot): void {
  const above = (statementsIn(statement.parent) ?? []).filter((other) => startOf(other) < startOf(statement));
  const runs = above
    .map((other) => ('declaration' in other && other.declaration ? other.declaration : other))
    .filter(({ type }) => type !== T.FunctionDeclaration && type !== T.ClassDeclaration);
  const reached = functionsRunBy(model, runs);
  const isUsed = referencesOf(model, slot).some((reference) => {
    const fn = functionAround(reference);
    return fn && fn !== functionAround(statement)
      ? reached.has(fn)
      : slot.variable !== undefined && startOf(reference) < startOf(statement);
  });
  if (isUsed) refuse(`\`${labelOf(slot)}\` is used above the place where its holder would be declared`);
}
