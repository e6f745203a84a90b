import type { Model } from '../../../model/model.js';
import { exits } from '../../../model/order.js';
import { callOf, contains, functionAround, type Node, T, userOf } from '../../../model/syntax.js';
import { isParameter, isReassigned, mentionsOf, type Variable } from '../../../model/variables.js';
import { replaceReference } from '../../references.js';
import { refuse, type Rewrite, type RewriteContext } from '../../rewrite.js';
import { laidOut } from '../../layout.js';
import { styleOf } from '../../style.js';
import type { Route } from '../../../model/routes.js';
import type { Filler } from '../filler.js';
import { keepNarrowingInside } from '../narrowing.js';
import type { Reset } from '../safety/resets.js';
import { type Changes, settle } from '../shifts.js';
import { checkMovable, returnsIn, statementsAfter } from '../statements.js';
import { flightFor } from './flight.js';
import { checkNoneUsedAbove, localsHandedOn } from './outcome.js';
import { besideGetter, enclose } from './task.js';

/** The parameter through which a getter answers, once a callback of its own has stored the value. */
export function callbackOf(model: Model, { guard: { fn }, steps, write }: Route): Variable | undefined {
  if (!fn || fn.async || steps.length === 1) return undefined;
  const answers = (use: Node): boolean => callOf(use) !== undefined && functionAround(use) === write.fn;
  const [callback, another] = model.scopes
    .getDeclaredVariables(fn)
    .filter((variable) => isParameter(variable) && mentionsOf(model, variable).some(answers));
  return another ? undefined : callback;
}

/** `flight.run((done) => { ... }, callback)`, where `done` calls back every caller that has come meanwhile. */
export function shareCallback(
  context: RewriteContext,
  filler: Filler,
  callback: Variable,
  resets: readonly Reset[],
): Rewrite {
  const { model } = context;
  const { shared, rest, fn, route } = filler;
  const [first = fn, last = fn] = [shared[0], shared.at(-1)];
  const uses = mentionsOf(model, callback).filter((use) => shared.some((statement) => contains(statement, use)));
  checkMovable(model, shared);
  checkNoneUsedAbove(model, shared);
  if (
    rest.length > 0 ||
    returnsIn(model, shared).some(({ argument }) => argument && !uses.some((use) => callOf(use) === argument))
  )
    refuse('its function returns something besides calling back');
  if ((exits(last) || returnsIn(model, shared).length > 0) && statementsAfter(last).length > 0)
    refuse('its set-up returns early, and each caller has more to do after it');
  if (localsHandedOn(model, filler).length > 0) refuse('its set-up declares something that the code after it uses');
  const isOptional = isReassigned(callback) ? false : callback.identifiers[0]?.optional === true;
  const isCalled = (use: Node): boolean =>
    callOf(use)?.optional === false || (userOf(use).type === T.CallExpression && !callOf(use));
  if (isOptional || !uses.every(isCalled)) refuse(`its callers may leave out \`${callback.name}\``);

  const flight = flightFor(context, [filler], resets, { helper: 'callbackFlight', edition: 'latest' });
  const { name, key } = flight.at(filler);
  const { semi } = styleOf(model);
  const changes: Changes = {
    edits: [...flight.edits, ...keepNarrowingInside(context, fn, shared, route.write)],
    shifts: [],
  };
  const done = context.freshName('done');
  const task = statementsAfter(last).length === 0 ? besideGetter(context, filler, '') : undefined;
  if (task) {
    const start = task.call.replace(
      new RegExp(String.raw`(?<=[( ])${callback.name.replaceAll('$', '\\$')}(?=[,)])`),
      done,
    );
    const args = [`(${done}) => ${start}`, callback.name, ...key];
    task.write([laidOut(model, { margin: task.margin, lead: '', callee: `${name}.run`, args }) + semi], [], changes);
  } else {
    if (first.parent?.type === T.IfStatement) refuse('its set-up has no block to stand in');
    changes.edits.push(...uses.map((use) => replaceReference(model, use, done)));
    enclose(
      model,
      shared,
      `${name}.run((${done}) => {`,
      [],
      [`${['}', callback.name, ...key].join(', ')})${semi}`],
      changes,
    );
  }
  return {
    summary: 'Share one attempt with `callbackFlight`: callers that overlap are all called back with its outcome.',
    edits: settle(model, changes),
  };
}
