import type { Model } from '../../../model/model.js';
import { thisAt } from '../../../model/slots.js';
import { baseOf, type Node, T, unwrap } from '../../../model/syntax.js';
import type { Write } from '../../../model/accesses.js';
import type { Edit } from '../../edits.js';
import { refuse, type Rewrite, type RewriteContext } from '../../rewrite.js';
import { mentionsOfValue } from '../extent.js';
import { type Filler, type Fillers, isPlainGuard } from '../filler.js';
import { localName } from '../naming.js';
import { beforeReset } from '../restate.js';
import { isCallersIn } from '../safety/callers.js';
import type { Reset } from '../safety/resets.js';
import { settle } from '../shifts.js';
import { essenceOf, returnsIn, spanOf } from '../statements.js';
import { type Block, blockInFlight, blockInPending, blockOf, typeOfBlock } from './block.js';
import type { Dismantling } from './dismantle.js';
import { alsoWhileRunning, guardsToOpen, storingLast, undoing } from './early.js';
import { flightFor } from './flight.js';
import { type Pending, pendingFor } from './pending.js';
import { holdsStore, isWatchedStore, soleWork, typeOfPending, valueInFlight, valueInPending } from './value.js';

/** Fillers that have been shown safe to share. */
export interface Sharing {
  readonly fillers: Fillers;
  readonly resets: readonly Reset[];
  /** Whether the slot is filled before its set-up ends. */
  readonly isEarly: boolean;
  /** The raising of a busy flag that stays, because other code reads it. */
  readonly raise: Write | undefined;
  readonly changes: Dismantling;
}

/** How one filler is shared: by the one expression that does its work, or as a block. */
type Part = { readonly filler: Filler; readonly work: Node } | Block;

/** With more resets than this, a flight says it in fewer lines than a plain promise. */
const FEW_RESETS = 3;

const isBlock = (part: Part): part is Block => !('work' in part);

function partsOf(context: RewriteContext, { fillers, resets, isEarly, raise, changes }: Sharing): Part[] {
  const { model } = context;
  const values = fillers.flatMap((filler) => {
    const code = changes.remainsOf(filler.shared);
    const work =
      isEarly || raise || isWatchedStore(context, filler.route.write) ? undefined : soleWork(model, filler, code);
    // Several statements that a plain promise can serve are better off as a block than with a flight for their value.
    const prefersBlock =
      code.length > 1 &&
      resets.length <= FEW_RESETS &&
      !filler.key &&
      work &&
      typeOfPending(context, filler, work) === undefined;
    return work && !prefersBlock ? { filler, work } : [];
  });
  if (values.length === fillers.length) return values;
  const isJoined = fillers.length > 1;
  return fillers.map((filler) => {
    const { route } = filler;
    if (route.guard.branch.type !== T.IfStatement) refuse('its set-up is spread over an expression');
    const last = isEarly && !isJoined ? storingLast(model, filler, changes) : undefined;
    const undo = undoing(model, filler, [...(isEarly && !last ? [route.write] : []), ...(raise ? [raise] : [])]);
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

function withPending(context: RewriteContext, sharing: Sharing, parts: Part[], pending: Pending, type: string): void {
  const { changes, isEarly, resets } = sharing;
  changes.edits.push(...pending.declare(type));
  for (const part of parts) {
    if (isEarly) changes.edits.push(...openGuards(context.model, part, pending.name));
    if (isBlock(part)) blockInPending(context, part, pending, changes);
    else changes.edits.push(...valueInPending(context, part.filler, part.work, pending));
  }
  changes.edits.push(...resets.flatMap(({ at }) => beforeReset(context.model, at, pending.clear)));
}

function withFlight(context: RewriteContext, { fillers, resets, isEarly, changes }: Sharing, parts: Part[]): void {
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
function liveResets({ resets }: Sharing, parts: readonly Part[]): readonly Reset[] {
  const endsWithStore = (part: Part): boolean =>
    !isBlock(part) && !holdsStore(part.filler, part.work) && isPlainGuard(part.filler.route.guard);
  return parts.every(endsWithStore) && resets.every(({ needsValue, at, node }) => needsValue && at === node)
    ? []
    : resets;
}

/** Whether a part can wait for its promise inside a `try`, as it must where a reset may drop that. */
function canWaitInTry(part: Part): boolean {
  if (!part.filler.fn.async) return false;
  return isBlock(part) ? !/^(?:const|let) /.test(part.outcome.lead) : unwrap(part.work).type === T.AwaitExpression;
}

/** The plain promise for all parts, with its type, unless keys, resets or types call for a flight. */
function plainPromiseFor(
  context: RewriteContext,
  { fillers, resets }: Sharing,
  parts: readonly Part[],
): [Pending, string] | undefined {
  const types = new Set(
    parts.map((part) => (isBlock(part) ? typeOfBlock(context, part) : typeOfPending(context, part.filler, part.work))),
  );
  const [type] = types;
  const isDroppable = resets.length === 0 || (resets.length <= FEW_RESETS && parts.every(canWaitInTry));
  const pending =
    isDroppable && !fillers[0].key && types.size === 1
      ? type !== undefined && pendingFor(context, fillers, resets)
      : undefined;
  if (!pending || type === undefined) return undefined;
  return [resets.length > 0 ? { ...pending, own: localName(context.model, fillers, 'attempt') } : pending, type];
}

/** Makes all fillers of a slot share one attempt. */
export function share(context: RewriteContext, given: Sharing): Rewrite {
  const { model } = context;
  const parts = partsOf(context, given);
  if (new Set(parts.map((part) => signatureOf(model, part))).size > 1)
    refuse('another function fills it in another way, and could not take this attempt for its own');
  const sharing = { ...given, resets: liveResets(given, parts) };
  const plain = plainPromiseFor(context, sharing, parts);
  if (plain) withPending(context, sharing, parts, ...plain);
  else withFlight(context, sharing, parts);
  sharing.changes.finish();
  return {
    summary: `Share one attempt${plain ? '' : ' with `singleFlight`'}: callers that overlap wait for it and get its outcome.`,
    edits: settle(model, sharing.changes),
  };
}
