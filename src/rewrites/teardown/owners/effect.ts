import { functionOf, usesOfFunction } from '../../../model/calls.js';
import type { Model } from '../../../model/model.js';
import { exits } from '../../../model/order.js';
import {
  callTaking,
  closest,
  contains,
  functionAround,
  type FunctionNode,
  isFunction,
  isLoop,
  type Node,
  startOf,
  statementsIn,
  T,
  type TSESTree,
  unwrap,
} from '../../../model/syntax.js';
import { isEmptyValue } from '../../../model/values.js';
import { functionDeclaring, isReassigned, variableOf, variablesIn } from '../../../model/variables.js';
import { usagesOf } from '../../../project/values.js';
import { replace } from '../../edits.js';
import { refuse } from '../../rewrite.js';
import { compilerOptionsAt } from '../configuration.js';
import type { Plan } from '../plan.js';
import { returnsAfter, type Route, routeTo } from '../route.js';
import { simpleStatementAround } from '../site.js';
import { isPropOf, isStable } from '../stability.js';
import { type Ending, extendEnd, ownNodes } from './ending.js';
import type { Owner } from './owner.js';
import { firstOnRoute, scopeHome } from './scope-home.js';

/** Whether a function is run by a framework that takes what it returns for its cleanup. */
function isEffect({ model, context }: Plan, fn: FunctionNode): boolean {
  const call = callTaking(fn);
  if (!call || unwrap(call.arguments[0] ?? call) !== fn) return false;
  if (/^\$effect(?:\.pre)?$/.test(model.textOf(call.callee))) return true;
  const usages = usagesOf(context.project, call.callee).map(({ source, path }) => source + path);
  const isReacts = (usage: string): boolean =>
    /^(?:react|preact\/\w+|globalThis(?:\.React)?)\.use(?:Layout|Insertion)?Effect$/.test(usage);
  return usages.length > 0 && usages.every((usage) => isReacts(usage) || (usage === 'svelte.onMount' && !fn.async));
}

/** The function that an exit hands over as its cleanup, if nothing else uses it. */
function cleanupOf(model: Model, effect: FunctionNode, result: Node | null): FunctionNode | undefined {
  const fn = result ? functionOf(model, result) : undefined;
  return fn && contains(effect, fn) && usesOfFunction(model, fn).length === 1 ? fn : undefined;
}

/** Whether nothing is left for a function to do once a block of it has run. */
function isTail(block: Node, fn: FunctionNode): boolean {
  const { parent } = block;
  if (parent === fn) return true;
  if (parent?.type === T.IfStatement) return isTail(parent, fn);
  return parent?.type === T.BlockStatement && parent.body.at(-1) === block && isTail(parent, fn);
}

/** The place of a node, if a cleanup can be returned from its own block on every way out. */
function placeBeside(model: Model, effect: FunctionNode, node: Node): Node | undefined {
  if (closest(node, (at) => isFunction(at) || isLoop(at) || at.type === T.TryStatement) !== effect) return undefined;
  if (effect.body.type !== T.BlockStatement) return effect.body;
  const statement = simpleStatementAround(node);
  const block = statementsIn(statement.parent) ? (statement.parent ?? statement) : statement;
  const isClosed = returnsAfter(model, effect, node).every((exit) => contains(block, exit));
  return isClosed && block.type !== T.SwitchCase && (exits(block) || isTail(block, effect)) ? statement : undefined;
}

export function returning(plan: Plan, lines: readonly string[]): string[] {
  return ['return () => {', ...plan.indented(lines), `}${plan.style.semi}`];
}

/** Makes an exit that returns no function of its own return one, which also calls what was returned before. */
function replaceExit(plan: Plan, exit: TSESTree.ReturnStatement, lines: readonly string[]): void {
  const { model } = plan;
  const indent = plan.indentOf(exit);
  const result = exit.argument && !isEmptyValue(exit.argument) ? exit.argument : undefined;
  // Svelte passes over a result that is no function, where React throws.
  if (result && model.path.includes('.svelte') && !functionOf(model, result))
    refuse('what it returns may be no function');
  const variable = result && variableOf(model, result);
  const isNamed = variable !== undefined && !isReassigned(variable);
  const name = result && (isNamed ? variable.name : plan.variable(exit, 'cleanup'));
  const kept = result && !isNamed ? [plan.statement(`const ${name ?? ''} = ${plan.moved(result, indent)}`)] : [];
  const called = result ? [plan.statement(`${name ?? ''}${functionOf(model, result) ? '' : '?.'}()`)] : [];
  plan.add(replace(exit, plan.joined([...kept, ...returning(plan, [...called, ...lines])], indent)));
}

/** Sees to each way out of an effect that follows `from`. */
function addCleanup(plan: Plan, effect: FunctionNode, from: Node, ending: Ending): void {
  const { model } = plan;
  const lines = ending.codes.map((code) => plan.statement(code));
  const siblings = statementsIn(from.parent);
  const block = siblings ? (from.parent ?? from) : from;
  for (const exit of ownNodes(model, T.ReturnStatement, effect, block).filter(
    (each) => startOf(each) >= startOf(from),
  )) {
    const cleanup = cleanupOf(model, effect, exit.argument);
    if (cleanup) extendEnd(plan, cleanup, ending);
    else
      plan.gather(exit, lines, (all) => {
        replaceExit(plan, exit, all);
      });
  }
  if (exits(block)) return;
  plan.gather(block, lines, (all) => {
    plan.after(siblings?.at(-1) ?? from, returning(plan, all));
  });
  const mustReturn = block !== effect.body && plan.isTyped(from) && compilerOptionsAt(plan)?.noImplicitReturns;
  if (mustReturn)
    plan.gather(effect, [plan.statement('return undefined')], (all) => {
      plan.append(effect, all);
    });
}

function ownerFor(plan: Plan, effect: FunctionNode, node: Node, route: Route): Owner {
  const { model } = plan;
  if (effect.async || effect.generator) refuse('an async effect cannot return a cleanup');
  const component = functionAround(effect);
  const beside = route.isLate ? undefined : placeBeside(model, effect, node);
  const anchor = effect.body.type === T.BlockStatement ? firstOnRoute(effect.body.body, route) : effect.body;
  if (
    !beside &&
    (anchor === effect.body ||
      route.steps.some(
        (step) => functionAround(step) === effect && simpleStatementAround(step).type === T.ReturnStatement,
      ))
  )
    refuse('the effect returns it, or what starts it');
  const started =
    effect.body.type === T.BlockStatement
      ? firstOnRoute(effect.body.body, {
          ...route,
          steps: route.steps.filter((step) => functionAround(step) === effect),
        })
      : anchor;
  const scope = scopeHome(plan, anchor, (part) => isStable(model, part) || isPropOf(model, component, part));
  // An exit before a constant's declaration would return a cleanup that cannot read it.
  const isDeclaredInTime = (part: Node): boolean =>
    variablesIn(model, part).every(
      ({ variable }) =>
        functionDeclaring(variable) !== effect ||
        variable.identifiers.every((name) => startOf(name) < startOf(started)),
    );
  const home = { ...scope, sees: (part: Node) => scope.sees(part) && isDeclaredInTime(part) };
  const outside = (): never => refuse('it is added outside the effect that would have to remove it');
  return {
    kind: 'effect',
    when: "in the effect's cleanup",
    body: component ?? model.program,
    restart: effect,
    route,
    ends: ownNodes(model, T.ReturnStatement, effect, effect).flatMap(
      ({ argument }) => cleanupOf(model, effect, argument) ?? [],
    ),
    isOnce: route.isOnce,
    isSure: route.isSure,
    endsBeside: beside !== undefined,
    home: contains(effect, node) ? home : { ...home, name: outside, declare: outside },
    atEnd(codes, reads, follows) {
      addCleanup(plan, effect, beside ?? started, { codes, reads, follows });
    },
  };
}

/** One run of a React effect, of Svelte's `$effect` or of its `onMount`. */
export function effectOwner(plan: Plan, node: Node): Owner | undefined {
  const { model } = plan;
  const route = routeTo(model, node, (fn) => isEffect(plan, fn));
  const effect = route.entries.find((entry) => entry && isEffect(plan, entry));
  if (!effect) return undefined;
  if (route.entries.length > 1) refuse('something other than the effect reaches it too');
  return ownerFor(plan, effect, node, route);
}
