import { runsOnFailure } from '../../findings/init/failures.js';
import type { RaceFinding } from '../../findings/init/races.js';
import { readsOf, writesOf } from '../../model/accesses.js';
import { guardsOf } from '../../model/guards.js';
import { type Model, spansInside } from '../../model/model.js';
import { firstYieldBetween } from '../../model/order.js';
import { functionsRunBy } from '../../model/reach.js';
import type { Route } from '../../model/routes.js';
import type { Slot } from '../../model/slots.js';
import {
  contains,
  endOf,
  functionAround,
  type FunctionNode,
  type Node,
  startOf,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { isConstant, isPromise } from '../../model/values.js';
import { between, type Edit, insertAfter, insertBefore, replace } from '../edits.js';
import { removeStatement } from '../layout.js';
import { attempt, Refusal, refuse, type Rewrite, type RewriteContext, type Rewriter } from '../rewrite.js';
import { styleOf } from '../style.js';
import { Dismantling } from './dismantle.js';
import { emptying, otherChanges } from './emptying.js';
import { argumentTest, checkArguments, checkWaitsForStore, extentOf, returnsAlike } from './extent.js';
import { type Flight, flightFor, keyOfAttempt } from './flight.js';
import { checkPlatform } from './hazards.js';
import { toHolder } from './holder.js';
import { checkNoReentry, checkNoReentryFromOutside } from './reentry.js';
import { releaseInFinally } from './release-lock.js';
import { shareBlock, type Sharing } from './share-block.js';
import { shareValue, soleWork } from './share-value.js';
import { type Changes, settle } from './shifts.js';
import { returnsIn, spanOf } from './statements.js';

const SUMMARY = 'Share one attempt with `singleFlight`: callers that overlap wait for it and get its outcome.';

export const rewriteRace: Rewriter<RaceFinding> = (finding, context) => {
  const { model } = context;
  const route =
    finding.route ?? refuse('memory shared between threads needs `Atomics`, which only its author can place');
  checkPlatform(model, route.write.slot);
  if (finding.lock && finding.fault === 'lockNotReleased') return releaseInFinally(model, finding.lock);
  const holder = finding.gate || finding.lock ? undefined : attempt(() => toHolder(context, route, 'async'));
  return holder && !(holder instanceof Refusal) ? holder : toFlight(finding, route, context);
};

function toFlight(finding: RaceFinding, route: Route, context: RewriteContext): Rewrite {
  const { model } = context;
  const { guard } = route;
  const fn = guard.fn ?? refuse('it is not in a function');
  if (firstYieldBetween(model, guard.check.read, guard.test) ?? model.nodes(T.AwaitExpression, guard.test)[0])
    refuse('its guard waits for something itself');
  checkWaitsForStore(route);
  const usesArguments = argumentTest(model, route, keyOfAttempt(model, route));
  const edits =
    guard.branch.type === T.IfStatement
      ? shareStatements(finding, route, fn, usesArguments, context)
      : shareOperand(finding, route, usesArguments, context);
  return { summary: SUMMARY, edits };
}

/** For a guard that is an expression, such as `x ??= await make()`. */
function shareOperand(
  { setUp, gate }: RaceFinding,
  route: Route,
  usesArguments: (node: Node) => boolean,
  context: RewriteContext,
): Edit[] {
  const { model } = context;
  const { node } = route.steps[0];
  const work = !setUp && !gate && contains(route.guard.region, node) ? soleWork(model, route, [node]) : undefined;
  if (!work) refuse('its set-up is spread over an expression');
  checkArguments(model, route, [work], usesArguments);
  checkNoReentry(model, route, [work]);
  return shareValue(context, route, work);
}

function shareStatements(
  finding: RaceFinding,
  route: Route,
  fn: FunctionNode,
  usesArguments: (node: Node) => boolean,
  context: RewriteContext,
): Edit[] {
  const { model } = context;
  const { setUp, gate, lock } = finding;
  const changes = new Dismantling(context);
  const flag = gate?.isFlag ? gate : undefined;
  const keptFlag = flag && !changes.flag(flag) ? flag : undefined;
  if (lock && !lock.callback) changes.lock(lock);
  const extent = extentOf(model, finding, route, usesArguments, changes.removed);
  const { shared } = extent;
  const followsStore = (statement: Node): boolean =>
    route.steps.length > 1 || endOf(statement) > endOf(route.steps[0].node);
  checkNoReentry(model, route, shared);
  if (setUp ?? flag) checkNoReentryFromOutside(context, route, flag ? shared : shared.filter(followsStore));
  if (keptFlag && !contains(spanOf(shared), keptFlag.raise)) refuse('its flag is raised outside its set-up');

  const work = (setUp ?? keptFlag) ? undefined : soleWork(model, route, changes.remainsOf(shared));
  if (work) {
    changes.edits.push(...(replaceLock(finding, route, work, changes, context) ?? shareValue(context, route, work)));
  } else {
    const sharing: Sharing = { ...extent, route, fn, mayReturn: returnsAlike(model, route, shared, usesArguments) };
    const stored = setUp ? storeLast(model, sharing, changes) : undefined;
    const staysEarly = setUp !== undefined && !stored;
    const undo = [...(staysEarly ? [route.write] : []), ...(keptFlag ? [keptFlag.raise] : [])]
      .filter(({ slot }) => !isUndone(model, slot))
      .map((write) => emptying(model, { ...route, write }));
    const flight = shareBlock(context, stored ?? withRollback(model, sharing, undo, changes), changes);
    if (staysEarly) changes.edits.push(...alsoWhileRunning(model, route, flight));
  }
  changes.finish();
  return settle(model, changes);
}

const isUndone = (model: Model, slot: Slot): boolean =>
  writesOf(model, slot).some(({ node }) => runsOnFailure(model, node));

/** `mutex.runExclusive(task)` becomes `flight.run(task)` where the lock guards nothing else. */
function replaceLock(
  { lock }: RaceFinding,
  route: Route,
  work: Node,
  changes: Dismantling,
  context: RewriteContext,
): Edit[] | undefined {
  const bare = unwrap(work);
  const call = bare.type === T.AwaitExpression ? unwrap(bare.argument) : bare;
  if (
    !lock?.callback ||
    call !== lock.taking ||
    lock.callback.params.length > 0 ||
    call.type !== T.CallExpression ||
    call.arguments.length > 1
  )
    return undefined;
  if (!changes.lock(lock)) return undefined;
  const flight = flightFor(context, route, context.model.textOf(lock.callback.body));
  return [
    ...flight.edits,
    replace(between(startOf(call), startOf(lock.callback)), flight.open),
    replace(between(endOf(lock.callback), endOf(call)), flight.close),
  ];
}

/** A flag that nothing reads during the set-up can simply be set at its end. */
function storeLast(model: Model, sharing: Sharing, changes: Changes): Sharing | undefined {
  const { shared, route } = sharing;
  const { write } = route;
  const statement = userOf(write.node);
  const isFlag = write.value !== undefined && model.textOf(write.value) === 'true';
  const others = shared.filter((other) => other !== statement);
  if (!isFlag || !shared.includes(statement) || returnsIn(model, shared).length > 0) return undefined;
  const isSeen = [...others, ...functionsRunBy(model, others)].some(
    (node) => spansInside(readsOf(model, write.slot), node).length > 0,
  );
  if (isSeen || otherChanges(model, write).length > 0) return undefined;
  changes.edits.push(removeStatement(model, statement));
  return { ...sharing, shared: others, finish: model.textOf(write.node) };
}

/** Arranges for `undo` to run when the set-up fails, so that the next caller tries again. */
function withRollback(model: Model, sharing: Sharing, undo: string[], changes: Changes): Sharing {
  const { shared, fn, route } = sharing;
  if (undo.length === 0) return sharing;
  const promises = returnsIn(model, shared).flatMap(({ argument }) =>
    argument && isPromise(model, argument) ? [argument] : [],
  );
  if (!fn.async) {
    const { semi } = styleOf(model);
    const handler = `.catch((error) => { ${undo.join('; ')}; throw error${semi} })`;
    changes.edits.push(...promises.map((promise) => insertAfter(promise, handler)));
    return sharing;
  }
  changes.edits.push(...promises.map((promise) => insertBefore(promise, 'await ')));
  const at = shared.indexOf(userOf(route.write.node));
  const isOwnStatement =
    at >= 0 &&
    undo.length === 1 &&
    functionAround(route.write.node) === fn &&
    !(route.write.value && isConstant(route.write.value) && at > 0);
  return {
    ...sharing,
    rollback: { from: (isOwnStatement ? shared[at + 1] : undefined) ?? shared[0] ?? fn, statements: undo },
  };
}

/** Sends a caller into the flight while it runs, although the slot is already filled. */
function alsoWhileRunning(model: Model, { guard, write }: Route, { isRunning }: Flight): Edit[] {
  const isAlone = guardsOf(model, write.slot).filter(({ branch }) => branch === guard.branch).length === 1;
  const [node, emptyIs] = isAlone ? [guard.check.node, guard.check.emptyIs] : [guard.test, guard.emptyIs];
  const addition = emptyIs ? ` || ${isRunning}` : ` && !${isRunning}`;
  const [open, close] = node.type === T.LogicalExpression && !emptyIs ? ['(', ')'] : ['', ''];
  const isOperand = node !== guard.test;
  return [
    insertBefore(node, (isOperand ? '(' : '') + open),
    insertAfter(node, close + addition + (isOperand ? ')' : '')),
  ];
}
