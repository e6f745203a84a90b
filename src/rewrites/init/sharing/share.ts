import type { Write } from '../../../model/accesses.js';
import type { Model } from '../../../model/model.js';
import { thisAt } from '../../../model/slots.js';
import { baseOf, type Node, T, unwrap } from '../../../model/syntax.js';
import type { Edit } from '../../edits.js';
import { folded } from '../../fold.js';
import { linesBefore } from '../../layout.js';
import { attempt, Refusal, refuse, type Rewrite, type RewriteContext } from '../../rewrite.js';
import { mentionsOfValue } from '../extent.js';
import { type Filler, type Fillers, isPlainGuard } from '../filler.js';
import { forcingOf } from '../forcing.js';
import { localName } from '../naming.js';
import { beforeReset } from '../restate.js';
import { isCallersIn } from '../safety/callers.js';
import { isUsedMeanwhile } from '../safety/failure.js';
import { resetsUnder, type Terms } from '../safety/preconditions.js';
import type { Reset } from '../safety/resets.js';
import { settle } from '../shifts.js';
import { essenceOf, returnsIn, spanOf } from '../statements.js';
import { type Block, blockInFlight, blockInPending, blockOf, endsByHandler, typeOfBlock } from './block.js';
import type { Dismantling } from './dismantle.js';
import { alsoWhileRunning, guardsToOpen, storingLast, undoing } from './early.js';
import { flightFor } from './flight.js';
import { type Keeping, pendingFor } from './pending.js';
import { tableFor } from './table.js';
import { holdsStore, isWatchedStore, soleWork, typeOfPending, valueInFlight, valueInPending } from './value.js';
import { waitOut } from './wait-out.js';

/** Fillers that are to share one attempt. */
export interface Sharing {
  readonly fillers: Fillers;
  /** Whether the slot is filled before its set-up ends. */
  readonly isEarly: boolean;
  /** The raising of a busy flag that stays, because other code reads it. */
  readonly raise: Write | undefined;
  readonly changes: Dismantling;
}

/** How one filler is shared: by the one expression that does its work, or as a block. */
type Part = { readonly filler: Filler; readonly work: Node } | Block;

/** The parts of all fillers, and the resets that can meet an attempt of theirs. */
interface Form {
  readonly parts: readonly Part[];
  readonly resets: readonly Reset[];
  /** Whether a caller can ask for a fresh attempt. */
  readonly isForced: boolean;
}

/** Whether a newer attempt can take the place of one that still runs. */
const isReplaceable = ({ resets, isForced }: Form): boolean => resets.length > 0 || isForced;

interface Plain {
  readonly keeping: Keeping;
  readonly type: string;
}

const isBlock = (part: Part): part is Block => !('work' in part);

/** Each filler's one working expression, if all have one. */
function valuesOf(context: RewriteContext, { fillers, isEarly, raise, changes }: Sharing): Part[] | undefined {
  const values = fillers.flatMap((filler) => {
    if (isEarly || raise || isWatchedStore(context, filler.route.write)) return [];
    const work = soleWork(context.model, filler, changes.remainsOf(filler.shared));
    return work ? { filler, work } : [];
  });
  return values.length === fillers.length ? values : undefined;
}

function blocksOf(context: RewriteContext, { fillers, isEarly, raise, changes }: Sharing): Part[] {
  const { model } = context;
  const isJoined = fillers.length > 1;
  return fillers.map((filler) => {
    const { route } = filler;
    if (route.guard.branch.type !== T.IfStatement) refuse('its set-up is spread over an expression');
    const last = isEarly && !isJoined ? storingLast(model, filler, changes) : undefined;
    const isTakenBack = isEarly && !last && !isUsedMeanwhile(context, filler);
    const undo = undoing(model, filler, [...(isTakenBack ? [route.write] : []), ...(raise ? [raise] : [])]);
    const wishes = { undo, isJoined, removed: changes.removed, isCallers: isCallersIn(model, filler) };
    return blockOf(context, last ?? filler, { ...wishes, finish: last && model.textOf(route.write.node) });
  });
}

/** What a joiner is given, and what it takes for granted: the same calls, to the same end, behind the same question. */
function signatureOf(model: Model, part: Part): string {
  const { route, shared, key } = part.filler;
  const code = isBlock(part) ? spanOf(shared) : part.work;
  const waits = model.nodes(T.AwaitExpression, code).map(({ argument }) => unwrap(argument));
  const calls = waits.map((wait) => model.textOf(wait.type === T.CallExpression ? wait.callee : wait));
  const isValue = (result: Node): boolean => mentionsOfValue(model, route, result).includes(unwrap(result));
  const results = isBlock(part)
    ? [
        part.outcome.gives,
        ...returnsIn(model, shared).map(({ argument }) => argument && !isValue(argument) && model.textOf(argument)),
        part.outcome.gives === 'result' && part.outcome.last,
      ]
    : [
        model.textOf(part.work).replace(/\([^]*\)/, ''),
        unwrap(route.write.value ?? part.work) === unwrap(part.work) ||
          route.guard.branch.type !== T.IfStatement ||
          model.textOf(spanOf(shared)),
      ];
  const question = isPlainGuard(route.guard) ? '' : model.textOf(route.guard.test);
  return essenceOf(JSON.stringify([calls, results, question, key !== undefined]));
}

/** Sends the callers that come after an early store to the attempt. */
function openGuards(model: Model, part: Part, isRunning: string): Edit[] {
  const { route } = part.filler;
  if (!isBlock(part) || part.finish !== undefined) return [];
  return guardsToOpen(model, route).flatMap((guard) => {
    const [here, there] = [guard, route.guard].map(({ check }) => model.textOf(check.read));
    const isSameObject =
      baseOf(guard.check.read).type !== T.ThisExpression ||
      thisAt(model, guard.test) === thisAt(model, route.guard.test);
    if (here !== there || !isSameObject)
      refuse('another guard reaches it by another name, and would pass its set-up by');
    return alsoWhileRunning(model, guard, isRunning);
  });
}

function withPromise(
  context: RewriteContext,
  { changes, isEarly }: Sharing,
  form: Form,
  { keeping, type }: Plain,
  unfixed: string | undefined,
): void {
  const { model } = context;
  const { parts, resets, isForced } = form;
  const own = isReplaceable(form)
    ? localName(
        model,
        parts.map(({ filler }) => filler),
        'attempt',
      )
    : undefined;
  changes.edits.push(...keeping.declare(type));
  for (const part of parts) {
    const forcing = isForced ? forcingOf(model, part.filler)?.test : undefined;
    const pending = { ...keeping.at(part.filler), own, forcing };
    if (isEarly) changes.edits.push(...openGuards(model, part, pending.isRunning));
    const waiting = unfixed === undefined ? undefined : (waitOut(context, part.filler, pending) ?? refuse(unfixed));
    const movesWithGuard = isBlock(part) && part.task?.movesGuard && waiting?.above === part.filler.route.guard.branch;
    if (waiting && !movesWithGuard) changes.edits.push(linesBefore(model, waiting.above, waiting.lines));
    if (isBlock(part)) blockInPending(context, part, pending, changes, movesWithGuard ? waiting.lines : []);
    else changes.edits.push(...valueInPending(context, part.filler, part.work, pending));
  }
  changes.edits.push(...resets.flatMap((reset) => beforeReset(model, reset.at, keeping.forget(reset))));
}

function withFlight(context: RewriteContext, { fillers, isEarly, changes }: Sharing, { parts, resets }: Form): void {
  const edition = parts.some((part) => isBlock(part) && part.undo.length > 0) ? 'latest' : 'any';
  const flight = flightFor(context, fillers, resets, { helper: 'singleFlight', edition });
  for (const part of parts) {
    const use = flight.at(part.filler);
    if (isEarly) changes.edits.push(...openGuards(context.model, part, `${use.name}.isRunning(${use.key.join()})`));
    if (isBlock(part)) blockInFlight(context, part, use, changes);
    else changes.edits.push(...valueInFlight(context, part.filler, part.work, use));
  }
  changes.edits.push(...flight.edits);
}

/** A value that each caller stores is in the slot only once its attempt is over, so closing it meets none. */
function liveResets(resets: readonly Reset[], parts: readonly Part[]): readonly Reset[] {
  const endsWithStore = (part: Part): boolean =>
    !isBlock(part) && !holdsStore(part.filler, part.work) && isPlainGuard(part.filler.route.guard);
  return parts.every(endsWithStore) && resets.every(({ needsValue, at, node }) => needsValue && at === node)
    ? []
    : resets;
}

/** Whether a part can see that its own attempt has ended: by waiting inside a `try`, or by a handler. */
function canTellItsAttempt(part: Part): boolean {
  if (isBlock(part) && endsByHandler(part)) return true;
  if (!part.filler.fn.async) return false;
  return isBlock(part) ? !/^(?:const|let) /.test(part.outcome.lead) : unwrap(part.work).type === T.AwaitExpression;
}

/** The plain promise for all parts, with its type, unless resets or types call for a flight. */
function plainPromiseFor(context: RewriteContext, fillers: Fillers, form: Form): Plain | undefined {
  const { parts, resets } = form;
  if (isReplaceable(form) && !parts.every(canTellItsAttempt)) return undefined;
  const [type, other] = new Set(
    parts.map(
      (part) =>
        (isBlock(part) ? typeOfBlock(context, part) : typeOfPending(context, part.filler, part.work)?.text) ?? false,
    ),
  );
  if (typeof type !== 'string' || other !== undefined) return undefined;
  const keeping = (fillers[0].key ? tableFor : pendingFor)(context, fillers, resets);
  return keeping && { keeping, type };
}

function alike(model: Model, parts: Part[]): Part[] {
  if (new Set(parts.map((part) => signatureOf(model, part))).size > 1)
    refuse('another function fills it in another way, and could not take this attempt for its own');
  return parts;
}

/**
 * Makes all fillers of a slot share one attempt, in the first form that needs no helper, or else by a flight.
 * `showSafe` asks the project, and so comes after all that the file's own shape can refuse.
 */
export function share(context: RewriteContext, sharing: Sharing, showSafe: () => Terms): Rewrite {
  const { model } = context;
  const { fillers, changes } = sharing;
  const values = valuesOf(context, sharing);
  const first = alike(model, values ?? blocksOf(context, sharing));
  const terms = showSafe();
  // A block stores the value itself, and so has no type to write.
  const second = (): Part[] | Refusal => attempt(() => alike(model, blocksOf(context, sharing)));
  const planFor = (parts: Part[]): { form: Form; plain: Plain | undefined } => {
    const form = { parts, resets: liveResets(terms.resets, parts), isForced: terms.forced !== undefined };
    return { form, plain: plainPromiseFor(context, fillers, form) };
  };
  const plan = planFor(first);
  const blocks = !plan.plain && values ? second() : undefined;
  const other = Array.isArray(blocks) ? planFor(blocks) : undefined;
  const { form, plain } = other?.plain ? other : plan;
  if (plain) withPromise(context, sharing, form, plain, terms.unfixed);
  else withFlight(context, sharing, { ...form, resets: resetsUnder({ ...terms, resets: form.resets }) });
  changes.finish();
  return {
    summary: `Share one attempt${plain ? '' : ' with `singleFlight`'}: callers that overlap wait for it and get its outcome.`,
    edits: folded(context.project, model, settle(model, changes)),
  };
}
