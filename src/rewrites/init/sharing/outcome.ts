import { readsOf, writesInside } from '../../../model/accesses.js';
import { isTypeScript, type Model } from '../../../model/model.js';
import { exits, isUnconditional } from '../../../model/order.js';
import { variableSlot } from '../../../model/slots.js';
import { closest, contains, endOf, isFunction, isLoop, type Node, startOf, T, userOf } from '../../../model/syntax.js';
import { isPromise, isUsedAsPromise } from '../../../model/values.js';
import { functionDeclaring, mentionsOf, type Variable, variableOf, variablesIn } from '../../../model/variables.js';
import type { Edit } from '../../edits.js';
import { refuse, type RewriteContext } from '../../rewrite.js';
import { mentionsOfValue } from '../extent.js';
import type { Filler } from '../filler.js';
import { keepNarrowingAfter } from '../narrowing.js';
import { isNeverEmpty } from '../results.js';
import { isPure, mayBePromise, returnsIn, spanOf, statementsAfter } from '../statements.js';
import { isCheckedJavaScript } from '../types.js';

/** How shared statements hand their outcome back to each caller. */
export interface Outcome {
  /** What the attempt's promise gives: the getter's own result, the slot's value, or nothing. */
  readonly gives: 'result' | 'value' | 'nothing';
  /** What stands before the promise: `return `, `await ` or `x = await `. */
  readonly lead: string;
  /** A last statement for the task. */
  readonly last?: string;
  /** Edits to the code that follows. */
  readonly after?: readonly Edit[];
}

const declaredBy = (model: Model, statements: readonly Node[]): Variable[] =>
  statements
    .flatMap((statement) => variablesIn(model, statement))
    .filter(({ variable, node }) => variable.identifiers.some((name) => name === node))
    .map(({ variable }) => variable);

/** Refuses where code above the shared statements uses what they declare, as it can a hoisted function. */
export function checkNoneUsedAbove(model: Model, shared: readonly Node[]): void {
  const start = startOf(spanOf(shared));
  const used = declaredBy(model, shared).find((variable) =>
    mentionsOf(model, variable).some((use) => startOf(use) < start),
  );
  if (used) refuse(`its set-up declares \`${used.name}\`, which the code above it uses`);
}

/** The getter's variables that the shared statements declare or assign, and other code of the getter uses. */
export function localsHandedOn(model: Model, { shared, fn }: Filler): Variable[] {
  const span = spanOf(shared);
  const written = writesInside(model, span).flatMap(({ slot }) => slot.variable ?? []);
  const declared = declaredBy(model, shared);
  const isInLoop = isLoop(closest(shared[0] ?? fn, (node) => isLoop(node) || isFunction(node)) ?? fn);
  return [...new Set([...written, ...declared])].filter(
    (variable) =>
      functionDeclaring(variable) === fn &&
      mentionsOf(model, variable).some((use) => !contains(span, use) && (isInLoop || startOf(use) > endOf(span))),
  );
}

/** Whether a local stands for the slot's value: it is what the guard tests, or what the set-up stores. */
const isValue = (model: Model, { route: { guard, write } }: Filler, local: Variable): boolean =>
  variablesIn(model, guard.check.node).some(({ variable, node }) => variable === local && node !== guard.check.key) ||
  (write.value !== undefined && variableOf(model, write.value) === local);

/** `return ATTEMPT`, where nothing but a `return` that suits every caller follows the shared statements. */
export function byReturning(model: Model, filler: Filler, isCallers: (code: Node) => boolean): Outcome | undefined {
  const { shared, rest, route, fn } = filler;
  const last = shared.at(-1) ?? fn;
  const [next, more] = exits(last) ? rest : statementsAfter(last);
  const result = next?.type === T.ReturnStatement ? next.argument : undefined;
  const isAlike =
    result === null ||
    (result !== undefined &&
      isPure(model, result) &&
      (mentionsOfValue(model, route, result).some((value) => value.range.join() === result.range.join()) ||
        (!isCallers(result) &&
          variablesIn(model, result).every(({ variable }) => functionDeclaring(variable) !== fn) &&
          model.nodes(T.SpreadElement, result).length === 0)));
  if (more || (next && (!isAlike || rest.length > 0))) return undefined;
  const enclosing = closest(
    last,
    (node) => isFunction(node) || isLoop(node) || node.type === T.TryStatement || node.type === T.SwitchStatement,
  );
  if (enclosing !== fn && !(enclosing?.type === T.TryStatement && exits(last) && !enclosing.finalizer))
    return undefined;
  const results = returnsIn(model, shared).map(({ argument }) => argument);
  const isPromised = (value: Node | null): boolean =>
    value !== null && (isPromise(model, value) || contains(value, route.steps[0].node));
  if (!fn.async && !(exits(last) && results.every(isPromised))) refuse('it does not always return a promise');
  if (enclosing !== fn && localsHandedOn(model, filler).length > 0) return undefined;
  return {
    gives: result || results.some(Boolean) ? 'result' : 'nothing',
    lead: enclosing === fn || !fn.async ? 'return ' : 'return await ',
    last: result ? `return ${model.textOf(result)}` : undefined,
  };
}

/** `x = await ATTEMPT`, for the local variable through which the code after the shared statements gets the value. */
function byHandingOn(context: RewriteContext, filler: Filler, local: Variable, later: readonly Node[]): Outcome {
  const { model } = context;
  const [span, { name }] = [spanOf(filler.shared), local];
  if (!isValue(model, filler, local)) refuse(`its set-up tells the caller that ran it apart by \`${name}\``);
  const given = local.references.flatMap(({ writeExpr }) => (writeExpr && contains(span, writeExpr) ? writeExpr : []));
  const isOnlyReturned = mentionsOf(model, local).every(
    (use) => startOf(use) < endOf(span) || userOf(use).type === T.ReturnStatement,
  );
  if (
    !isOnlyReturned &&
    given.some((value) => (mayBePromise(value) && !isNeverEmpty(context, value)) || isPromise(model, value))
  )
    refuse('its set-up may hand a promise on to the code after it');
  const after = keepNarrowingAfter(context, span, later, variableSlot(model, local));
  const outcome = { gives: 'value', last: `return ${name}`, after } as const;
  if (!local.identifiers.some((id) => contains(span, id))) return { ...outcome, lead: `${name} = await ` };
  const declaration = local.defs[0]?.parent;
  if (declaration?.type !== T.VariableDeclaration || !filler.shared.includes(declaration))
    refuse('its set-up declares something that the code after it uses');
  return { ...outcome, lead: `${declaration.kind} ${name} = await ` };
}

/** `await ATTEMPT`, after which each caller goes on by itself. */
export function byAwaiting(context: RewriteContext, filler: Filler): Outcome {
  const { model } = context;
  const { shared, route, fn } = filler;
  if (!fn.async) refuse('its function is not async, and goes on without waiting');
  if (returnsIn(model, shared).length > 0) refuse('its set-up returns early, and each caller has more to do after it');
  const [span, later] = [spanOf(shared), statementsAfter(shared.at(-1) ?? fn)];
  const [local, more] = localsHandedOn(model, filler);
  if (more) refuse('its set-up hands several local variables on to the code after it');
  if (local) return byHandingOn(context, filler, local, later);

  const { guard, write } = route;
  const reads = readsOf(model, write.slot).filter((read) => later.some((statement) => contains(statement, read)));
  // Under the guard TypeScript takes the slot for empty, so that a `!` would make it `never`.
  const needsStore = isCheckedJavaScript(context)
    ? reads.length > 0
    : isTypeScript(model) && reads.some((read) => contains(guard.region, read));
  const isAssigned = write.fn === fn && write.node.type === T.AssignmentExpression && write.slot.kind !== 'entry';
  if (!needsStore || !isAssigned) {
    return { gives: 'nothing', lead: 'await ', after: keepNarrowingAfter(context, span, later, undefined) };
  }
  if (
    isUsedAsPromise(model, write.slot) ||
    (write.value && isPromise(model, write.value)) ||
    !isUnconditional(write.node, span)
  )
    refuse('TypeScript would not see that its set-up has filled it');
  const [target, after] = [model.textOf(write.target), keepNarrowingAfter(context, span, later, write.slot)];
  return { gives: 'value', lead: `${target} = await `, last: `return ${target}`, after };
}
