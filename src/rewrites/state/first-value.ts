import { writesOf } from '../../model/accesses.js';
import { initialOf } from '../../model/declarations.js';
import { mayRunAtLoad } from '../../model/load-time.js';
import type { Model } from '../../model/model.js';
import type { Slot } from '../../model/slots.js';
import { callTaking, closest, contains, isClass, type Node, statementAround, T, userOf } from '../../model/syntax.js';
import { isNullish } from '../../model/values.js';
import { functionDeclaring, isParameter, mentionsOf, type Variable, variablesIn } from '../../model/variables.js';
import { callsOf } from '../../project/callers.js';
import { usesOf } from '../../project/uses.js';
import { refuse, type RewriteContext } from '../rewrite.js';
import { shown, type Use } from '../survey.js';

/** Whether a copy that is taken at load can be anything but empty. */
export function hasFirstValue(model: Model, slot: Slot): boolean {
  const initial = initialOf(model, slot);
  const isSetAtLoad = writesOf(model, slot).some(
    ({ node, value }) => !(value && isNullish(value)) && mayRunAtLoad(model, node),
  );
  return isSetAtLoad || (initial !== undefined && !isNullish(initial));
}

/** The code, in any file, that can put something into a variable. */
function feedersOf({ project }: RewriteContext, model: Model, variable: Variable): Node[] {
  const fn = functionDeclaring(variable);
  if (!fn || !isParameter(variable))
    return [...variable.identifiers, ...mentionsOf(model, variable)].map(statementAround);
  const takers = [fn, ...usesOf(project, fn).nodes].flatMap((use) => callTaking(use) ?? []);
  return [...callsOf(project, fn).flatMap((call) => call.arguments), ...takers];
}

/**
 * A reader of a copy gets the first value, and one that helps to make a later value may count on that: a wrapper calls
 * what it wraps, and a restore puts it back. Refuses unless no later value can come from, or lead to, one of `readers`.
 */
export function refuseUseOfFirstValue(
  context: RewriteContext,
  slot: Slot,
  readers: readonly Use[],
  writersElsewhere: readonly Use[] = [],
): void {
  const { project, survey } = context;
  if (readers.length === 0 || !hasFirstValue(context.model, slot)) return;
  const sources = new Set<Node>([
    ...writesOf(context.model, slot).map(({ node, value }) => value ?? node),
    ...writersElsewhere.map(({ node }) => userOf(node)).map((write) => ('right' in write ? write.right : write)),
  ]);
  for (const source of sources) {
    const model = project.modelOf(source);
    const free = variablesIn(model, source)
      .map(({ variable }) => variable)
      .filter((variable) => variable !== slot.variable && !contains(source, variable.scope.block));
    const usesThis = model.nodes(T.ThisExpression, source).length > 0;
    const reachesOut =
      usesThis || !free.every(isParameter) || /\b(?:import|require|exports|module)\b/.test(model.textOf(source));
    const leadsTo = (reader: Use): boolean =>
      reader.model === model
        ? reachesOut || contains(source, reader.node)
        : reachesOut && survey?.dependsOn(model, reader.model) !== false;
    const reader = readers.find(leadsTo);
    if (reader) refuse(`a later value may be made from ${shown(reader.model.path)}, which may count on the first one`);
    const owner = usesThis ? closest(source, isClass) : undefined;
    if (owner) sources.add(owner);
    for (const feeder of free.flatMap((variable) => feedersOf(context, model, variable))) sources.add(feeder);
  }
}
