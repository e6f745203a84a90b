import { writesInside } from '../../../model/accesses.js';
import { isCaught } from '../../../model/catches.js';
import type { Model } from '../../../model/model.js';
import { latchesOver } from '../../../model/once.js';
import { canPrecede, isUnconditional } from '../../../model/order.js';
import type { Route } from '../../../model/routes.js';
import {
  asMethodCall,
  callTaking,
  closest,
  contains,
  functionAround,
  isFunction,
  isLoop,
  lastName,
  type Node,
  statementAround,
  statementsIn,
  T,
  unwrap,
  userOf,
} from '../../../model/syntax.js';
import { isExecutor } from '../../../model/values.js';
import { functionDeclaring, initOf, valueOf, variableOf, variablesIn } from '../../../model/variables.js';
import type { Project } from '../../../project/project.js';
import { codeBehind, factAt, functionsBehind, type Invocation } from '../../../project/values.js';
import { refuse } from '../../rewrite.js';
import { isPure, isRemark } from '../statements.js';
import { Anew } from './anew.js';
import { Run } from './run.js';
import { isMereTally } from './tallies.js';

const SUBSCRIBING = /^(?:\$?on|once|subscribe|(?:add|prepend)\w*Listener|use|watch)$/;
const RUNS_AFTERWARDS: readonly unknown[] = ['request', 'event', 'timer', 'gesture', 'later', 'exit'];
const TIMER = /^set(?:Interval|Timeout)$/;
const APPENDING = /^(?:append(?:Child)?|prepend|insertBefore|insertAdjacent\w+)$/;
const UNDOING =
  /^(?:\$?off|unsubscribe|remove\w*|clear\w*|dispose|delete|shift|pop|splice|stop|cancel|abort|close|destroy|(?:unlink|rm)(?:Sync)?)$/;
/** Undoings that do nothing the second time. */
const ENDING = /^(?:\$?off|unsubscribe|remove(?:\w*Listeners?)?|clear(?:Interval|Timeout)?|abort|close|destroy)$/;
const NEVER_FAILS = /^(?:catch|finally|push|unshift|add|set|resolve|unref|bind|clear(?:Interval|Timeout))$/;

/** Something that stays when an attempt fails, and that a second attempt would add to. */
interface Leftover {
  readonly node: Node;
  /** What the set-up does, in words. */
  readonly deed: string;
  /** The expressions through which it can be taken away. */
  readonly handles: readonly Node[];
}

interface Attempt {
  readonly project: Project;
  readonly code: readonly Node[];
  readonly run: Run;
  readonly anew: Anew;
  /** The store of its promise. Code beside that runs while the promise may still be rejected. */
  readonly store: Node | undefined;
}

const nameOf = ({ callee }: Invocation): string => lastName(callee) ?? '';

function leavesCallback(project: Project, call: Invocation): boolean {
  if (codeBehind(project, call.callee).length > 0) return false;
  return (
    (SUBSCRIBING.test(nameOf(call)) && asMethodCall(call) !== undefined) ||
    factAt(project, call, ({ does }) => does) === 'listens' ||
    (call.type === T.CallExpression &&
      RUNS_AFTERWARDS.includes(factAt(project, call, ({ runs }) => runs)) &&
      call.arguments.some((argument) => functionsBehind(project, argument).length > 0))
  );
}

/** Whether a callback does no more than end the wait of its own attempt, or say something. */
function onlySettles(model: Model, callback: Node, depth = 0): boolean {
  const ownerOf = (node: Node): Node | undefined => {
    const variable = variableOf(model, node);
    return variable && functionDeclaring(variable);
  };
  const fn = valueOf(model, callback);
  if (!isFunction(fn)) return fn.type === T.Literal || isExecutor(ownerOf(fn));
  const isIdle = (call: Invocation): boolean =>
    ENDING.test(nameOf(call)) ||
    isPure(model, call) ||
    isRemark(model, statementAround(call)) ||
    (depth < 2 && onlySettles(model, call.callee, depth + 1));
  return (
    model.nodes(T.CallExpression, fn).every(isIdle) &&
    writesInside(model, fn).every(
      ({ how, target, value }) =>
        how === 'delete' || (how === 'assign' && !(value && model.textOf(value).includes(model.textOf(target)))),
    )
  );
}

function keptAs(call: Node): Node[] {
  const user = userOf(call);
  return user.type === T.VariableDeclarator ? [user.id] : user.type === T.AssignmentExpression ? [user.left] : [];
}

/** Whether a call makes an empty file, which its function would take for a whole one the next time. */
function createsMarker(model: Model, call: Invocation): boolean {
  const [path, options] = call.arguments;
  const creates =
    nameOf(call) === 'createWriteStream' ||
    (nameOf(call) === 'getFileHandle' && options !== undefined && /\bcreate\b/.test(model.textOf(options)));
  const looks = (other: Invocation): boolean =>
    other !== call &&
    canPrecede(other, call) &&
    other.arguments.some((one) => model.textOf(one) === model.textOf(path ?? call));
  return creates && model.nodes(T.CallExpression, functionAround(call)).some(looks);
}

function leftByCall(attempt: Attempt, model: Model, call: Invocation): Leftover | undefined {
  const { project, anew } = attempt;
  const [name, object] = [nameOf(call), asMethodCall(call)?.object];
  const handles = [...(object ? [object] : []), ...keptAs(call)];
  if (leavesCallback(project, call)) {
    const isTimer = TIMER.test(name);
    const callback = isTimer || call.arguments.length < 2 ? call.arguments[0] : call.arguments[1];
    if (callback && onlySettles(model, callback)) return undefined;
    if (isTimer && name === 'setTimeout' && closest(call, isExecutor)) return undefined;
    if (isTimer) return { node: call, deed: 'starts a timer', handles };
    // An event target takes one function only once.
    const isTakenOnce = name === 'addEventListener' && callback && !anew.has(callback);
    return isTakenOnce || (object && anew.has(object)) ? undefined : { node: call, deed: 'adds a listener', handles };
  }
  if (codeBehind(project, call.callee).length > 0) return undefined;
  if (/^appendFile(?:Sync)?$/.test(name)) return { node: call, deed: 'appends to a file', handles: [] };
  const [first] = call.arguments;
  if (createsMarker(model, call))
    return { node: call, deed: 'creates a file that it looks for', handles: first ? [first] : [] };
  const text = first ? model.textOf(valueOf(model, first)) : '';
  if (/^\W*INSERT INTO\b(?![^]*\b(?:CONFLICT|DUPLICATE|NOT EXISTS)\b)/i.test(text))
    return { node: call, deed: 'inserts a row', handles: [] };
  if (model.textOf(call.callee).endsWith('customElements.define'))
    return isUnconditional(call, functionAround(call) ?? call)
      ? { node: call, deed: 'defines an element', handles: [] }
      : undefined;
  if (name === 'observe' && first && !anew.has(first)) return { node: call, deed: 'adds a listener', handles };
  if (!object || !first || anew.has(object)) return undefined;
  const isAdded =
    /^(?:push|unshift)$/.test(name) ||
    (name === 'add' && anew.has(first)) ||
    // A script or style sheet that failed to load does nothing where it is.
    (APPENDING.test(name) && !/createElement\(\W(?:script|link)\W/.test(model.textOf(functionAround(call) ?? call)));
  const isNoted = (): boolean =>
    /^(?:push|unshift|add)$/.test(name) &&
    functionsBehind(project, first).length === 0 &&
    isMereTally(project, object, () => false);
  return isAdded && !isNoted()
    ? { node: call, deed: `adds to \`${model.textOf(object)}\``, handles: [...handles, first] }
    : undefined;
}

/** Whether a new value is made from the old one, as `[...list, item]` and `price * 100` are, or wraps it. */
function buildsOn(model: Model, value: Node, target: Node): boolean {
  const [old, made] = [model.textOf(target), unwrap(value)];
  const isOld = (node: Node | undefined): boolean =>
    node !== undefined &&
    [old, `${old}.bind`].includes(model.textOf(node.type === T.CallExpression ? node.callee : node));
  if (isFunction(made)) return variablesIn(model, made).some(({ variable }) => isOld(initOf(variable)));
  if (made.type === T.CallExpression && made.arguments.some(isOld)) return true;
  // A default for it, or a merge into it, comes out the same the second time.
  const isKept = (use: Node): boolean => {
    const user = userOf(use);
    const isMerged = user.type === T.SpreadElement && user.parent.type === T.ObjectExpression;
    return isMerged || (user === made && (user.type === T.LogicalExpression || user.type === T.ConditionalExpression));
  };
  const uses = [...model.nodes(T.MemberExpression, made), ...variablesIn(model, made).map(({ node }) => node)];
  return uses.some((use) => model.textOf(use) === old && functionAround(use) === functionAround(made) && !isKept(use));
}

function leftoversIn(attempt: Attempt, part: Node): Leftover[] {
  const { project, run, anew } = attempt;
  const model = project.modelOf(part);
  const calls = [...model.nodes(T.CallExpression, part), ...model.nodes(T.NewExpression, part)];
  const counts = writesInside(model, part).filter(({ node, how, target, value }) => {
    // A count whose value is taken only numbers things.
    const isCount = how === 'update' && userOf(node).type === T.ExpressionStatement;
    const isGrown = how === 'assign' && value !== undefined && buildsOn(model, value, target);
    const variable = variableOf(model, target);
    const isLocal = variable?.identifiers.some((name) => functionDeclaring(variable) && run.includes(name));
    if (!(isCount || isGrown) || !run.includes(node) || isLocal) return false;
    const place = unwrap(target);
    if (isCount ? anew.has(place) : place.type === T.MemberExpression && anew.has(place.object)) return false;
    return !isMereTally(project, target, (read) => isCount && run.includes(read));
  });
  return [
    ...calls.filter((call) => run.includes(call)).flatMap((call) => leftByCall(attempt, model, call) ?? []),
    ...counts.map(({ node, target }) => ({ node, deed: `builds on \`${model.textOf(target)}\``, handles: [target] })),
  ];
}

const isOnFailure = (node: Node): boolean =>
  closest(node, (at) => {
    const taker = isFunction(at) ? callTaking(at) : undefined;
    const isFinalizer = at.parent?.type === T.TryStatement && at.parent.finalizer === at;
    return (
      at.type === T.CatchClause || isFinalizer || (taker !== undefined && /^(?:catch|finally)$/.test(nameOf(taker)))
    );
  }) !== undefined;

/** Whether the set-up takes it away itself: on a failure, or before it adds the next. */
function isTakenAway({ project, run }: Attempt, { node, handles }: Leftover): boolean {
  const model = project.modelOf(node);
  const isHandle = (other: Node): boolean => handles.some((handle) => model.textOf(handle) === model.textOf(other));
  const calls = model.nodes(T.CallExpression).filter((call) => {
    const parts = [asMethodCall(call)?.object, call.arguments[0]];
    return isHandle(call.callee) || (UNDOING.test(nameOf(call)) && parts.some((part) => part && isHandle(part)));
  });
  const counts = writesInside(model, model.program).filter(({ how, target }) => how === 'update' && isHandle(target));
  const isBefore = (call: Node): boolean => functionAround(call) === functionAround(node) && canPrecede(call, node);
  return (
    calls.some((call) => run.includes(call) && (isOnFailure(call) || isBefore(call))) ||
    counts.some((count) => run.includes(count.node) && isOnFailure(count.node))
  );
}

/** The places in a function from which a failure may leave it. */
function failurePointsIn(project: Project, model: Model, fn: Node): Node[] {
  const mayThrow = (call: Invocation): boolean =>
    !NEVER_FAILS.test(nameOf(call)) &&
    !isPure(model, call) &&
    !isRemark(model, statementAround(call)) &&
    !leavesCallback(project, call);
  const handsOnPromise = ({ argument }: { argument: Node | null }): boolean => {
    const value = argument && unwrap(argument).type === T.Identifier ? valueOf(model, argument) : undefined;
    return value?.type === T.CallExpression || (value?.type === T.NewExpression && nameOf(value) === 'Promise');
  };
  return [
    ...model.nodes(T.AwaitExpression, fn),
    ...model.nodes(T.ThrowStatement, fn),
    ...model.nodes(T.ImportExpression, fn),
    ...model.nodes(T.CallExpression, fn).filter(mayThrow),
    ...model.nodes(T.NewExpression, fn).filter((made) => nameOf(made) === 'Promise'),
    ...model.nodes(T.ReturnStatement, fn).filter(handsOnPromise),
  ].filter((point) => functionAround(point) === fn && !isCaught(model, point));
}

/** Whether an attempt can pass a node and then fail, and the next attempt pass it again. */
function isPassedTwice(attempt: Attempt, node: Node, mayFail: boolean, seen: Set<Node>): boolean {
  const { project, code, run, anew, store } = attempt;
  const [model, fn] = [project.modelOf(node), functionAround(node)];
  const isLatched = latchesOver(model, node).some(
    ({ guard, write, isPrompt, reopens }) => write.node !== store && isPrompt && !reopens && run.includes(guard.test),
  );
  if (isLatched || (mayFail && seen.has(node))) return false;
  if (mayFail) seen.add(node);
  const loop = closest(node, (at) => at === fn || isLoop(at));
  const follows = (point: Node): boolean =>
    point !== node &&
    !(point.type === T.AwaitExpression && unwrap(point.argument) === node) &&
    run.includes(point) &&
    (canPrecede(node, point) || (loop !== undefined && loop !== fn && contains(loop, point)));
  const fails = mayFail || (fn !== undefined && (failurePointsIn(project, model, fn).some(follows) || isExecutor(fn)));
  const isOutermost = code.some(
    (part) => project.modelOf(part) === model && contains(part, node) && functionAround(part) === fn,
  );
  if (isOutermost) return fails || (store !== undefined && !contains(store, node));
  if (!fn || (seen.has(fn) && !fails)) return !fn;
  seen.add(fn);
  const takers = [...model.nodes(T.CallExpression), ...model.nodes(T.NewExpression)].filter(
    (call) => run.includes(call) && call.arguments.some((argument) => valueOf(model, argument) === fn),
  );
  // A listener runs for its events, and not as a step of the attempt.
  const runsIt = (call: Invocation): boolean =>
    TIMER.test(nameOf(call)) || !(leavesCallback(project, call) || UNDOING.test(nameOf(call)));
  const sites = [...takers.filter(runsIt), ...(callTaking(fn) ? [] : anew.callsOf(fn))];
  return sites.length + takers.length === 0 || sites.some((site) => isPassedTwice(attempt, site, fails, seen));
}

/**
 * Shows that what a set-up does before its last point of failure can be done twice: it leaves no listener, timer,
 * entry or count on anything that outlives the attempt. Code that `isRepeated` anyway is meant to add and to count.
 */
export function checkLeavesNothing(
  project: Project,
  code: readonly Node[],
  { store, isRepeated = false }: { readonly store?: Node; readonly isRepeated?: boolean } = {},
): void {
  const run = new Run(project, code, { guesses: false });
  const attempt = { project, code, run, anew: new Anew(project, run, code), store };
  const leftover = [...run.reached.keys()]
    .flatMap((part) => leftoversIn(attempt, part))
    .filter(({ deed }) => !isRepeated || /listener|timer/.test(deed))
    .find((one) => !isTakenAway(attempt, one) && isPassedTwice(attempt, one.node, false, new Set()));
  if (leftover) refuse(`its set-up ${leftover.deed} before it can fail, and a second attempt would do so again`);
}

/** The same for a stored promise. All that its guard lets through runs again, and not only what makes the promise. */
export function checkStoreLeavesNothing(project: Project, { guard, write, steps }: Route, isRepeated = false): void {
  let outermost = steps[0].node;
  while (outermost.parent && contains(guard.region, outermost.parent)) outermost = outermost.parent;
  const statements = statementsIn(outermost) ?? statementsIn(outermost.parent) ?? [outermost];
  const code = statements.filter((statement) => statement === outermost || contains(guard.region, statement));
  checkLeavesNothing(project, code, { store: write.node, isRepeated });
}
