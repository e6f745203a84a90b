import { readsOf, writesOf } from '../../../model/accesses.js';
import { annotationOf } from '../../../model/declarations.js';
import type { Model } from '../../../model/model.js';
import { functionsReachedFrom } from '../../../model/reach.js';
import type { Route } from '../../../model/routes.js';
import { functionAround, type Node, statementAround, T, unwrap } from '../../../model/syntax.js';
import { isUsedAsPromise } from '../../../model/values.js';
import { factAt } from '../../../project/values.js';
import { refuse, type RewriteContext } from '../../rewrite.js';
import { hasOwnType, isNativePromise, isNeverEmpty, isObjectType, typeOfCall } from '../results.js';
import { isUsedMeanwhile } from '../safety/failure.js';
import { checkLeavesNothing } from '../safety/leftovers.js';
import { checkShareable, resetsUnder } from '../safety/preconditions.js';
import { checkAllInSight, checkNoStrangers, checkNoWayBack } from '../safety/reentry.js';
import { Run } from '../safety/run.js';
import { checkMovable, hasYield, siblingsAfter } from '../statements.js';
import { admitsEmpty, filledType, resultTypeOf } from '../types.js';
import { withoutAwait } from './builder.js';
import { checkEmptyValues, codeOf, type GetterShape } from './getter-shape.js';

/** What the slot holds: a value made at once, a value that is waited for, or the promise of one. */
export type HolderKind = 'sync' | 'async' | 'promise';

/** Whether the builder has to wait for something before its last step. */
export function waitsInside(model: Model, { before, value, after }: GetterShape): boolean {
  const last = after.length > 0 ? value : withoutAwait(value);
  return [...before, last, ...after].some((node) => hasYield(model, node));
}

/** With a holder the value is stored last, so the steps after the old store must not look for it in the slot. */
function checkAfter(context: RewriteContext, route: Route, shape: GetterShape): void {
  const { model } = context;
  const { after, fn: getter } = shape;
  const reads = readsOf(model, route.write.slot).filter((read) => functionAround(read) !== getter);
  const run = checkAllInSight(context, route, [getter], after);
  if (reads.some((read) => run.includes(read))) refuse('its set-up reads it after storing it');
  if (after.some((statement) => hasYield(model, statement)) && reads.length > 0)
    refuse('other code can see it while its set-up is under way');
  // A failure after the old store left the value in the slot. Now the next caller builds another.
  checkLeavesNothing(context.project, codeOf(shape));
  const throws = (code: Node): boolean => context.project.modelOf(code).nodes(T.ThrowStatement, code).length > 0;
  const filler = { route, fn: getter, key: undefined, shared: codeOf(shape), rest: [] };
  if ([...run.reached.keys()].some(throws) && isUsedMeanwhile(context, filler))
    refuse('other code works with it even after its set-up has failed');
}

/** A holder keeps nothing from an attempt that was reset, and cannot be told of a reset that a condition skips. */
function checkResets(context: RewriteContext, route: Route, shape: GetterShape, kind: HolderKind, run: Run): void {
  const { model } = context;
  const { before, store, value, after, fn } = shape;
  const goesOn = (node: Node): boolean =>
    functionAround(node) !== fn || siblingsAfter(statementAround(node)).at(-1)?.type !== T.ThrowStatement;
  if (
    writesOf(model, route.write.slot).some(
      (write) => write !== route.write && run.includes(write.node) && goesOn(write.node),
    )
  )
    refuse('its set-up may empty it again');
  if (kind !== 'async') return;
  const filler = { route, fn, key: undefined, shared: [...before, store ?? value, ...after], rest: [] };
  const isEarly = after.some((statement) => hasYield(model, statement));
  const resets = resetsUnder(checkShareable(context, [filler], { isEarly }));
  if (resets.some(({ at, node }) => at !== node)) refuse('it is reset only while it is filled');
}

export function checkHoldable(context: RewriteContext, route: Route, shape: GetterShape, kind: HolderKind): void {
  const { model, project } = context;
  const code = codeOf(shape);
  checkEmptyValues(model, route);
  checkMovable(model, code);
  if (kind === 'async' && isUsedAsPromise(model, route.write.slot)) refuse('it stores a promise after waiting');
  if (kind === 'promise' && !isNativePromise(context, shape.value)) refuse('it may be more than a plain promise');
  const isCast = shape.result !== unwrap(shape.result) && shape.result.type !== T.TSNonNullExpression;
  if (kind === 'async' ? isCast : waitsInside(model, shape))
    refuse('its function does more than fill it and return it');
  const run = new Run(project, code);
  checkNoWayBack(run, route, [shape.fn]);
  if (kind === 'sync' && functionsReachedFrom(model, shape.after).has(shape.fn))
    refuse('a listener that its set-up adds may ask for it before it is built');
  if (shape.after.length > 0) checkAfter(context, route, shape);
  checkNoStrangers(context, route, [...shape.before, shape.value]);
  checkResets(context, route, shape, kind, run);
}

export interface HeldValue {
  /** The type to write for it, if one should be. */
  readonly type: string | undefined;
  /** Whether it can be one that the guard counted as empty, and built again. */
  readonly mayBeEmpty: boolean;
}

export function valueOfHolder(
  context: RewriteContext,
  { write }: Route,
  shape: GetterShape,
  kind: HolderKind,
): HeldValue {
  const { model, project } = context;
  const filled = filledType(model, write.slot);
  if (kind === 'promise') {
    const promised = filled && (/^Promise<([^]*)>$/.exec(filled)?.[1] ?? refuse('its type is not a plain promise'));
    return { type: promised, mayBeEmpty: false };
  }
  const maker = unwrap(withoutAwait(unwrap(shape.value)));
  const declared =
    shape.result === unwrap(shape.result) && !shape.fn.typeParameters ? resultTypeOf(model, shape.fn) : undefined;
  const isFilled = declared !== undefined && !admitsEmpty(model, declared);
  const isMade =
    isFilled &&
    declared.type === T.TSTypeReference &&
    /^(?:opens|makes)$/.test(factAt(project, maker, ({ does }) => does) ?? '');
  if (isMade || isNeverEmpty(context, shape.value) || isObjectType(project, declared))
    return { type: filled, mayBeEmpty: false };
  const annotation = annotationOf(model, write.slot);
  if (!annotation || isFilled || filled === 'any') return { type: filled, mayBeEmpty: true };
  if (declared)
    return {
      type: model.textOf(annotation).includes(model.textOf(declared))
        ? model.textOf(declared)
        : model.textOf(annotation),
      mayBeEmpty: true,
    };
  // Nothing says whether what it is given can be empty, and the getter's own type hangs on that.
  const isInferred =
    maker.type !== T.CallExpression ||
    (hasOwnType(context, maker) && !/\bany\b/.test(typeOfCall(context, maker) ?? ''));
  return isInferred ? { type: undefined, mayBeEmpty: true } : refuse('the type of its value cannot be written');
}
