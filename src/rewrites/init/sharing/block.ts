import { annotationOf } from '../../../model/declarations.js';
import { isTypeScript, type Model } from '../../../model/model.js';
import { type Node, statementAround } from '../../../model/syntax.js';
import { laidOut } from '../../layout.js';
import type { RewriteContext } from '../../rewrite.js';
import { styleOf } from '../../style.js';
import type { Filler } from '../filler.js';
import { keepNarrowingInside } from '../narrowing.js';
import { isNativePromise, isNeverEmpty } from '../results.js';
import type { Changes } from '../shifts.js';
import { checkMovable, returnsIn, spanOf } from '../statements.js';
import { filledType, isChecked, isUsedAsFilled } from '../types.js';
import type { FlightUse } from './flight.js';
import { promiseOf, startingOwn, unlessPending, waitingFor, withEnding } from './joining.js';
import { byAwaiting, byReturning, checkNoneUsedAbove, type Outcome } from './outcome.js';
import type { Pending } from './pending.js';
import { aroundStatements, besideGetter, enclose, inPlaceOfBlock, type Task } from './task.js';

/** Shared statements, with all that is decided about them before any is moved. */
export interface Block {
  readonly filler: Filler;
  readonly outcome: Outcome;
  /** A statement to run once the rest has succeeded. */
  readonly finish: string | undefined;
  /** What takes back an early store if the set-up fails. */
  readonly undo: readonly string[];
  /** The function that they become, where that leaves their lines as they are. */
  readonly task: Task | undefined;
}

/** The getter's return type, which gives its `return`s their context in whatever function they end up. */
function returnTypeOf(model: Model, { fn }: Filler, { lead, gives }: Outcome): string {
  const declared = fn.returnType && lead.startsWith('return') ? model.textOf(fn.returnType) : undefined;
  if (declared !== undefined && /^:\s*Promise</.test(declared)) return declared;
  return fn.returnType && gives === 'nothing' && fn.async ? ': Promise<void>' : '';
}

export interface BlockWishes extends Pick<Block, 'finish' | 'undo'> {
  readonly removed: ReadonlySet<Node>;
  readonly isCallers: (code: Node) => boolean;
  /** Whether other getters join the attempt, so that it should give no result that is this one's own. */
  readonly isJoined: boolean;
}

export function blockOf(context: RewriteContext, filler: Filler, wishes: BlockWishes): Block {
  const { model } = context;
  const { shared, fn } = filler;
  const { finish, undo, removed, isCallers, isJoined } = wishes;
  checkMovable(model, shared);
  checkNoneUsedAbove(model, shared);
  const mustReturn = returnsIn(model, shared).length > 0 || !fn.async;
  const isAtTop = shared[0]?.parent === fn.body || removed.size > 0;
  const returning = mustReturn || (isAtTop && !isJoined) ? byReturning(model, filler, isCallers) : undefined;
  // What follows the shared statements goes with them into the next function.
  const isLast = returning && (finish === undefined || returning.last === undefined);
  const beside = isLast ? besideGetter(context, filler, returnTypeOf(model, filler, returning)) : undefined;
  if (returning && beside) return { filler, outcome: { ...returning, last: undefined }, finish, undo, task: beside };
  const outcome = returning ?? byAwaiting(context, filler);
  const task = inPlaceOfBlock(context, filler, removed, returnTypeOf(model, filler, outcome));
  return { filler, outcome, finish, undo, task };
}

/** The type of a block's promise, where one has to be written. Nothing if it cannot be. */
export function typeOfBlock(context: RewriteContext, { filler, outcome, task }: Block): string | undefined {
  const { model } = context;
  const { route, fn } = filler;
  if (!task && statementAround(filler.shared[0] ?? fn) !== filler.shared[0]) return undefined;
  if (!isChecked(context)) return '';
  if (outcome.gives === 'nothing') return 'Promise<void>';
  const declared = returnTypeOf(model, filler, outcome).replace(/^:\s*/, '');
  if (outcome.gives === 'result') return declared !== '' && !fn.typeParameters ? declared : task?.type;
  const { slot, value } = route.write;
  const filled = isTypeScript(model) && annotationOf(model, slot) ? filledType(model, slot) : undefined;
  const isSlot = outcome.lead.startsWith(`${model.textOf(route.write.target)} =`);
  const isFilled = isUsedAsFilled(model, route) || (value && isNeverEmpty(context, value));
  return filled && !filled.includes('|') && isSlot && isFilled ? `Promise<${filled}>` : undefined;
}

/** Whether a handler on its promise is all that an attempt needs to end, also where a newer one may replace it. */
export const endsByHandler = ({ undo, filler }: Block): boolean => undo.length === 0 && !filler.key;

function closingOf(model: Model, { finish, outcome }: Block): string[] {
  return [finish, outcome.last].flatMap((statement) =>
    statement === undefined ? [] : statement + styleOf(model).semi,
  );
}

function keepTypes(context: RewriteContext, { filler, outcome }: Block, { edits }: Changes): void {
  edits.push(...keepNarrowingInside(context, filler.fn, filler.shared, filler.route.write), ...(outcome.after ?? []));
}

/**
 *     pending ??= task().finally(() => { pending = undefined; });
 *     return pending;
 */
export function blockInPending(
  context: RewriteContext,
  block: Block,
  pending: Pending,
  changes: Changes,
  aboveGuard: readonly string[],
): void {
  const { model } = context;
  const { filler, outcome, undo } = block;
  const { semi } = styleOf(model);
  const task = block.task ?? aroundStatements(context, filler, returnTypeOf(model, filler, outcome));
  const isNative =
    filler.fn.async ||
    returnsIn(model, filler.shared).every(({ argument }) => argument && isNativePromise(context, argument));
  const started = isNative ? task.call : `Promise.resolve(${task.call})`;
  keepTypes(context, block, changes);
  const isKept = pending.own !== undefined && !endsByHandler(block);
  const starting =
    pending.own !== undefined && !isKept
      ? startingOwn(model, pending, pending.own, task.margin, started)
      : unlessPending(context, pending, task.margin, (margin, lead) =>
          isKept ? [lead + started + semi] : withEnding(model, pending, margin, lead + started, undo),
        );
  const using = (promise: string): string => outcome.lead.replace(/^return $/, 'return await ') + promise + semi;
  const waiting = isKept
    ? waitingFor(model, pending, task.margin, using, undo)
    : [outcome.lead + promiseOf(pending) + semi];
  task.write([...starting, ...waiting], closingOf(model, block), changes, aboveGuard);
}

/** How many lines may move one level in, before a function of their own makes the smaller change. */
const FEW_LINES = 4;

/** `await flight.run(task)` */
export function blockInFlight(context: RewriteContext, block: Block, flight: FlightUse, changes: Changes): void {
  const { model } = context;
  const { filler, outcome, undo } = block;
  const { semi, eol, indent } = styleOf(model);
  const callee = `${flight.name}.${undo.length > 0 ? 'runOrUndo' : 'run'}`;
  const returnType = returnTypeOf(model, filler, outcome);
  const isShort = model.textOf(spanOf(filler.shared)).split('\n').length <= FEW_LINES && outcome.lead !== 'return ';
  const task =
    undo.length > 0 ? (block.task ?? aroundStatements(context, filler, returnType)) : isShort ? undefined : block.task;
  keepTypes(context, block, changes);
  if (!task) {
    const open = `${outcome.lead}${callee}(${filler.fn.async ? 'async ' : ''}()${returnType} => {`;
    enclose(
      model,
      filler.shared,
      open,
      closingOf(model, block),
      [`${['}', ...flight.key].join(', ')})${semi}`],
      changes,
    );
    return;
  }
  const undoing = ['() => {', ...undo.map((statement) => indent + statement + semi), '}'].join(eol + task.margin);
  const args = [
    /^[\w$]+(?=\(\)$)/.exec(task.call)?.[0] ?? `() => ${task.call}`,
    ...(undo.length > 0 ? [undoing] : []),
    ...flight.key,
  ];
  const call = laidOut(model, { margin: task.margin, lead: outcome.lead, callee, args });
  task.write([outcome.lead + call + semi], closingOf(model, block), changes);
}
