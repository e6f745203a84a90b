import { readsOf, writesInside } from '../../model/accesses.js';
import { isTypeScript, type Model } from '../../model/model.js';
import { exits } from '../../model/order.js';
import type { Route } from '../../model/routes.js';
import {
  closest,
  contains,
  endOf,
  type FunctionNode,
  isFunction,
  isLoop,
  type Node,
  startOf,
  T,
} from '../../model/syntax.js';
import { isPromise } from '../../model/values.js';
import { functionDeclaring, mentionsOf, type Variable, variablesIn } from '../../model/variables.js';
import { between, insertAt } from '../edits.js';
import { endWithComment, startWithComments } from '../layout.js';
import { refuse, type RewriteContext } from '../rewrite.js';
import { indentAt, styleOf } from '../style.js';
import type { Extent } from './extent.js';
import { type Flight, flightFor } from './flight.js';
import { keepNarrowingAfter, keepNarrowingInside } from './narrowing.js';
import type { Changes } from './shifts.js';
import { checkMovable, isPure, returnsIn, spanOf, statementsAfter } from './statements.js';

/** How the shared statements hand their outcome back to each caller. */
interface Handback {
  /** What stands before the call: `return `, `await ` or `x = await `. */
  readonly lead: string;
  /** A last statement for the task. */
  readonly last?: string;
  readonly returnType?: string;
  readonly after?: Changes['edits'];
}

export interface Sharing extends Extent {
  readonly route: Route;
  readonly fn: FunctionNode;
  readonly mayReturn: boolean;
  /** A statement to run once the rest has succeeded. */
  readonly finish?: string;
  /** What undoes the stores if anything fails, from the statement `from` on. */
  readonly rollback?: { readonly from: Node; readonly statements: readonly string[] };
}

/** The local variables whose values the shared statements hand on to the code after them. */
function localsHandedOn(model: Model, { shared, fn }: Sharing): Variable[] {
  const span = spanOf(shared);
  const written = writesInside(model, span).flatMap(({ slot }) => slot.variable ?? []);
  const declared = shared
    .flatMap((statement) => variablesIn(model, statement))
    .filter(({ variable, node }) => variable.identifiers.some((name) => name === node))
    .map(({ variable }) => variable);
  const isInLoop = isLoop(closest(shared[0] ?? fn, (node) => isLoop(node) || isFunction(node)) ?? fn);
  return [...new Set([...written, ...declared])].filter(
    (variable) =>
      functionDeclaring(variable) === fn &&
      mentionsOf(model, variable).some(
        (use) => !contains(span, use) && (isInLoop || startOf(use) > endOf(span) || declared.includes(variable)),
      ),
  );
}

/** `return flight.run(...)`, where nothing but a plain `return` follows the shared statements. */
function byReturning(model: Model, sharing: Sharing): Handback | undefined {
  const { shared, rest, fn, mayReturn } = sharing;
  const last = shared.at(-1) ?? fn;
  const [next, more] = exits(last) ? [] : statementsAfter(last);
  const isPlainReturn = next?.type === T.ReturnStatement && !more && (!next.argument || isPure(model, next.argument));
  const enclosing = closest(
    last,
    (node) => isFunction(node) || isLoop(node) || node.type === T.TryStatement || node.type === T.SwitchStatement,
  );
  const usesOwn =
    next &&
    variablesIn(model, next).some(
      ({ variable }) =>
        functionDeclaring(variable) === fn &&
        !writesInside(model, spanOf(shared)).some(({ slot }) => slot.variable === variable) &&
        !(sharing.route.guard.check.key && model.textOf(sharing.route.guard.check.key) === variable.name),
    );
  if (
    !mayReturn ||
    rest.length > 0 ||
    (next && (!isPlainReturn || usesOwn)) ||
    (enclosing !== fn && !(enclosing?.type === T.TryStatement && exits(last)))
  )
    return undefined;
  const results = returnsIn(model, shared).map(({ argument }) => argument);
  if (
    !fn.async &&
    !(
      exits(last) &&
      results.every((result) => result && (isPromise(model, result) || contains(result, sharing.route.steps[0].node)))
    )
  ) {
    refuse('it does not always return a promise');
  }
  const needsType = results.some(
    (result) => !result || (result.type !== T.Identifier && result.type !== T.MemberExpression),
  );
  const declared = fn.returnType && needsType ? model.textOf(fn.returnType) : undefined;
  return {
    lead: enclosing === fn || !fn.async ? 'return ' : 'return await ',
    last: next && model.textOf(next).replace(/\s*;$/, ''),
    returnType: declared !== undefined && /^:\s*Promise</.test(declared) ? declared : undefined,
  };
}

/** `await flight.run(...)`, after which each caller goes on by itself. */
function byAwaiting(model: Model, sharing: Sharing): Handback {
  const { shared, route, fn } = sharing;
  if (!fn.async) refuse('its function is not async, and goes on without waiting');
  if (returnsIn(model, shared).length > 0) refuse('its set-up returns early, and each caller has more to do after it');
  const span = spanOf(shared);
  const later = statementsAfter(shared.at(-1) ?? fn);
  const [local, more] = localsHandedOn(model, sharing);
  if (more) refuse('its set-up hands several local variables on to the code after it');
  if (local) {
    const declaration = local.defs[0]?.parent;
    const isInner = local.identifiers.some((name) => contains(span, name));
    if (isInner && (declaration?.type !== T.VariableDeclaration || !shared.includes(declaration) || sharing.rollback))
      refuse('its set-up declares something that the code after it uses');
    const keyword = isInner && declaration?.type === T.VariableDeclaration ? `${declaration.kind} ` : '';
    return {
      lead: `${keyword}${local.name} = await `,
      last: `return ${local.name}`,
      after: keepNarrowingAfter(
        model,
        span,
        later,
        route.write.slot.variable === local
          ? route.write.slot
          : writesInside(model, span).find(({ slot }) => slot.variable === local)?.slot,
      ),
    };
  }
  const { write } = route;
  const isReadLater = readsOf(model, write.slot).some((read) => later.some((statement) => contains(statement, read)));
  const isStoredAgain =
    isTypeScript(model) &&
    isReadLater &&
    write.fn === fn &&
    write.node.type === T.AssignmentExpression &&
    !sharing.finish;
  const after = keepNarrowingAfter(model, span, later, write.slot);
  // Storing the result again is what tells TypeScript that the slot is now filled.
  const target = model.textOf(write.target);
  return isStoredAgain ? { lead: `${target} = await `, last: `return ${target}`, after } : { lead: 'await ', after };
}

/** Puts statements into the task of a flight. */
export function shareBlock(context: RewriteContext, sharing: Sharing, changes: Changes): Flight {
  const { model } = context;
  const { shared, route, fn, rollback, finish } = sharing;
  const [first = fn, last = fn] = [shared[0], shared.at(-1)];
  checkMovable(model, shared);
  const hasReturn = returnsIn(model, shared).length > 0;
  const handback =
    (hasReturn || isTypeScript(model) || !fn.async ? byReturning(model, sharing) : undefined) ??
    byAwaiting(model, sharing);
  const flight = flightFor(context, route, model.textOf(spanOf(shared)));

  const { eol, indent, semi } = styleOf(model);
  const line = (depth: number, text: string): string =>
    eol + indentAt(model.text, startOf(first)) + indent.repeat(depth) + text;
  const [start, end] = [startWithComments(model, first), endWithComment(model, last)];
  const inner = keepNarrowingInside(model, fn, shared, route.write);
  changes.edits.unshift(
    ...flight.edits,
    insertAt(
      start,
      `${handback.lead}${flight.open}${fn.async ? 'async ' : ''}()${handback.returnType ?? ''} => {${line(1, '')}`,
    ),
  );
  changes.shifts.push({ span: between(start, end), by: 1 });
  const closing: string[] = [];
  if (rollback) {
    const from = startWithComments(model, rollback.from);
    changes.edits.splice(flight.edits.length + 1, 0, insertAt(from, `try {${line(2, '')}`));
    changes.shifts.push({ span: between(from, end), by: 1 });
    closing.push(
      line(1, '} catch (error) {'),
      ...rollback.statements.map((text) => line(2, text + semi)),
      line(2, `throw error${semi}`),
      line(1, '}'),
    );
  }
  closing.push(...[finish, handback.last].flatMap((text) => (text === undefined ? [] : line(1, text + semi))));
  changes.edits.push(
    ...inner,
    insertAt(end, closing.join('') + line(0, `}${flight.close}${semi}`)),
    ...(handback.after ?? []),
  );
  return flight;
}
