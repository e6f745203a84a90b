import { nameOfFunction } from '../../../model/calls.js';
import { type Model, scriptAround } from '../../../model/model.js';
import { importedModules } from '../../../model/modules.js';
import { firstYieldBetween } from '../../../model/order.js';
import {
  type Call,
  callOf,
  closest,
  contains,
  endOf,
  functionAround,
  type FunctionNode,
  isFunction,
  keyOf,
  type Node,
  startOf,
  T,
  userOf,
} from '../../../model/syntax.js';
import { describe, usesAcrossFiles } from '../../retention/uses.js';
import { refuse } from '../../rewrite.js';
import type { Plan } from '../plan.js';
import { isReactiveStatement, routeTo, statementHolding } from '../route.js';
import { lastOfRun, simpleStatementAround } from '../site.js';
import { isStable } from '../stability.js';
import { extendEnd, ownNodes } from './ending.js';
import type { Owner } from './owner.js';
import { firstOnRoute, scopeHome } from './scope-home.js';
import { hookFor, hookOf, hookTaking, vueModuleOf } from './vue-hooks.js';
import { watcherOwner } from './watcher.js';

const STARTS = /^(?:onMounted|onBeforeMount|onActivated|onMount)$/;
const ENDS = /^(?:onBeforeUnmount|onUnmounted|onScopeDispose|onDestroy)$/;

const isSetup = (model: Model, fn: FunctionNode): boolean =>
  (fn.parent.type === T.Property &&
    keyOf(fn.parent) === 'setup' &&
    (model.path.endsWith('.vue') || /\bdefine\w*Component\b/.test(model.text) || vueModuleOf(model) !== undefined)) ||
  hookTaking(model, fn) === 'defineComponent';

const callsIn = (model: Model, fn: Node): Call[] => ownNodes(model, T.CallExpression, fn, fn);

const hasHooks = (model: Model, fn: FunctionNode): boolean =>
  callsIn(model, fn).some((call) => STARTS.test(hookOf(model, call)) || ENDS.test(hookOf(model, call)));

const isComposable = (model: Model, fn: FunctionNode): boolean =>
  hasHooks(model, fn) ||
  (/^use[A-Z]/.test(nameOfFunction(model, fn) ?? '') &&
    callsIn(model, fn).some((call) => /^(?:ref|shallowRef|reactive|computed|watch)$/.test(hookOf(model, call))));

/** The function or script that runs once for each Vue or Svelte component, around a node. */
function setupAround(model: Model, node: Node): Node | undefined {
  const own = closest(node, (at) => isFunction(at) && isSetup(model, at));
  if (own) return own;
  if (scriptAround(model, node)?.perComponent) return model.program;
  return closest(node, (at) => isFunction(at) && !hookTaking(model, at) && isComposable(model, at));
}

/** A composable with no hook so far may be called where there is no component, or have its result shared. */
function requireComponentCallers({ context, model }: Plan, fn: FunctionNode): void {
  const stray = usesAcrossFiles(context.survey, model, fn).places.find((use) => {
    const call = callOf(use.node);
    const setup = call && setupAround(use.model, call);
    const isOwn = call && setup && (functionAround(call) ?? use.model.program) === setup;
    return !isOwn || userOf(call).type === T.AssignmentExpression;
  });
  if (stray) refuse(`${describe(stray)} may use it outside a component, or share it between several`);
}

function statementsOf(model: Model, body: Node, node: Node): readonly Node[] {
  if (isFunction(body)) return body.body.type === T.BlockStatement ? body.body.body : [];
  return model.statements.filter((each) => contains(scriptAround(model, node) ?? body, each));
}

function endNameFor(model: Model, starts: readonly string[]): string {
  if (importedModules(model).has('svelte') || model.path.endsWith('.svelte')) return 'onDestroy';
  if (!starts.includes('onActivated'))
    return /\bonBeforeUnmount\b/.test(model.text) ? 'onBeforeUnmount' : 'onUnmounted';
  return starts.length > 1
    ? refuse('it is added both when the component is shown again and elsewhere')
    : 'onDeactivated';
}

/** The callbacks of the hooks among some statements that serve as that end. */
function endsAmong(model: Model, statements: readonly Node[], endName: string): FunctionNode[] {
  return statements.flatMap((statement) => {
    if (statement.type !== T.ExpressionStatement || statement.expression.type !== T.CallExpression) return [];
    const [hook, [callback]] = [hookOf(model, statement.expression), statement.expression.arguments];
    return isFunction(callback) && (endName === 'onDeactivated' ? hook === endName : ENDS.test(hook)) ? [callback] : [];
  });
}

/** Whether a function may return between the first and the last of some nodes. */
function leavesAmong(model: Model, body: Node, nodes: readonly Node[]): boolean {
  const starts = nodes.map(startOf);
  return ownNodes(model, T.ReturnStatement, body, body).some(
    (exit) => endOf(exit) > Math.min(...starts) && startOf(exit) < Math.max(...starts),
  );
}

function ownerFor(plan: Plan, body: Node, node: Node): Owner {
  const { model } = plan;
  const statements = statementsOf(model, body, node);
  const route = routeTo(model, node, (at) => at === body || STARTS.test(hookTaking(model, at)));
  const anchor = firstOnRoute(statements, route);
  const last = statementHolding(statements, node) ?? anchor;
  if (last.type === T.ReturnStatement) refuse('it is added by a function that the component hands out');
  if (isFunction(body) && firstYieldBetween(model, undefined, last))
    refuse('no hook can be registered after an `await`');

  const starts = route.entries.map((entry) => ((entry ?? model.program) === body ? 'setup' : hookTaking(model, entry)));
  const endName = endNameFor(model, starts);
  const ends = endsAmong(model, statements, endName);
  const [isSvelte, isRevived] = [endName === 'onDestroy', endName === 'onDeactivated'];
  const isStarted = starts.every((start) => start === 'setup' || STARTS.test(start));
  const isReactive = route.steps.some((step) => closest(step, isReactiveStatement));
  const isInSetup = starts.every((start) => start === 'setup') && !route.isLate && !isReactive;
  // Vue also takes a new hook from inside one that is running.
  const isInHook = isStarted && !isSvelte && !isRevived && !route.isLate;
  const register = (place: Node, code: string): void => {
    plan.after(place, plan.closure(`${hookFor(plan, node, endName)}(`, code, ')'));
  };
  return {
    kind: 'setup',
    when: `in \`${endName}\``,
    body,
    restart: isRevived ? route.entries[0] : undefined,
    route,
    ends,
    isOnce: isStarted && route.isOnce,
    isSure: isInSetup && route.isSure,
    mayLackPage: isSvelte,
    endsBeside: route.steps.length === 1 && isInSetup && simpleStatementAround(node) === last,
    home: scopeHome(plan, anchor, (part) => isStable(model, part)),
    register: (isInSetup || isInHook) && !route.steps.some(isFunction) ? register : undefined,
    atEnd(codes, reads, follows) {
      const existing = ends.findLast((end) => !leavesAmong(model, body, [end, anchor, last]));
      if (existing) extendEnd(plan, existing, { codes, reads, follows });
      else addHook(plan, lastOfRun(last), hookFor(plan, node, endName), codes);
    },
  };
}

function addHook(plan: Plan, after: Node, hook: string, codes: readonly string[]): void {
  plan.gather(
    after,
    codes.map((code) => plan.statement(code)),
    (lines) => {
      plan.after(after, ['', `${hook}(() => {`, ...plan.indented(lines), `})${plan.style.semi}`]);
    },
  );
}

/** A Vue component's `setup` or a composable, or a Svelte component's script. */
export function setupOwner(plan: Plan, node: Node): Owner | undefined {
  const { model } = plan;
  const body = setupAround(model, node);
  if (!body) return undefined;
  if (isFunction(body) && !isSetup(model, body) && !hasHooks(model, body)) requireComponentCallers(plan, body);
  return watcherOwner(plan, node, body) ?? ownerFor(plan, body, node);
}
