import { callSitesOf, returnedBy } from '../../model/calls.js';
import { lifetimeOf, runsOnce } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { slotOf } from '../../model/slots.js';
import { asMethodCall, baseOf, callTaking, contains, functionAround, type Node, T } from '../../model/syntax.js';
import { initOf, variableOf } from '../../model/variables.js';
import { callsOf } from '../../project/callers.js';
import { isComponent } from '../../project/components.js';
import { lasts } from '../../project/lifetimes.js';
import { isOpen } from '../../project/offers.js';
import { type Origin, originsOf, repeats } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { factAt } from '../../project/values.js';
import { outlives } from './event-sources.js';

/** Whether an origin is a component that leaves the page again. */
export const leaves = ({ kind, isOnce }: Origin): boolean => !isOnce && (kind === 'mount' || kind === 'list');

const dependenciesOf = (call: Node): readonly (Node | null)[] | undefined => {
  const list = call.type === T.CallExpression ? call.arguments[1] : undefined;
  return list?.type === T.ArrayExpression ? list.elements : undefined;
};

/** Whether an effect's input is the same in each render: a setter, a ref, something lasting, or a callback of those. */
function isSteady(project: Project, model: Model, input: Node, depth = 0): boolean {
  const [variable, slot] = [variableOf(model, input), slotOf(model, input)];
  const pattern = variable?.identifiers[0]?.parent;
  if (pattern?.type === T.ArrayPattern) return pattern.elements[0] !== variable?.identifiers[0];
  if (slot && lifetimeOf(model, slot) === 'process') return true;
  const made = variable && initOf(variable);
  const inputs = made && depth < 3 ? dependenciesOf(made) : undefined;
  if (inputs) return inputs.every((one) => !one || isSteady(project, model, one, depth + 1));
  return /^(?:React\.)?useRef\b/.test(model.textOf(made ?? input)) || (made !== undefined && lasts(project, made));
}

/** An effect that waits only for its source to change starts anew on another source. */
function runsAgain(project: Project, effect: Node, source: Node | undefined): boolean {
  const model = project.modelOf(effect);
  const inputs = dependenciesOf(effect);
  if (!inputs || factAt(project, effect, (facts) => facts.results) !== 'cleanup') return true;
  const holder = source && variableOf(model, baseOf(source));
  return inputs.some(
    (input) => input && !(holder && variableOf(model, input) === holder) && !isSteady(project, model, input),
  );
}

const OPEN: Origin = { kind: 'open', steps: [], through: ['open'], isSerial: false, isOnce: false, isWaited: false };

/** Whether a place is in what a factory gives, as in `export const store = create()`, and only strangers take that. */
export function isInOpenProduct(project: Project, node: Node): boolean {
  const [model, fn] = [project.modelOf(node), functionAround(node)];
  const factory = fn && functionAround(fn);
  if (!factory || !returnedBy(model, factory).some((result) => contains(result, fn))) return false;
  return callSitesOf(model, factory).some((call) => runsOnce(model, call) && isOpen(project, call));
}

/** What makes a place run. A stream that completes, such as one request, runs its handler as often as it is asked for. */
export function* causesOf(project: Project, node: Node, owner?: Node, depth = 0): Generator<Origin> {
  if (isInOpenProduct(project, node)) yield OPEN;
  let isLost = true;
  for (const origin of originsOf(project, node, owner)) {
    isLost = false;
    const [first, ...rest] = origin.steps;
    const taker = origin.kind === 'event' && first ? asMethodCall(first.node) : undefined;
    if (taker?.method !== 'subscribe' || outlives(project, taker.object)) yield origin;
    else if (depth < 2 && !origin.isOnce) {
      for (const outer of causesOf(project, taker.call, owner, depth + 1))
        yield { ...outer, steps: [...outer.steps, ...rest] };
    }
  }
  const component = isLost && !owner ? componentBehind(project, node) : undefined;
  if (component) yield* originsOf(project, component);
}

/** The component that hands a place, or its caller, to a hook that is out of sight. Each of its mounts runs that anew. */
function componentBehind(project: Project, node: Node, depth = 0): Node | undefined {
  const fn = functionAround(node);
  const taker = fn && callTaking(fn);
  const outer = taker && functionAround(taker);
  if (taker) return outer && isComponent(project, outer) ? outer : undefined;
  const calls = fn && depth < 2 ? callsOf(project, fn).slice(0, 5) : [];
  return calls.map((call) => componentBehind(project, call, depth + 1)).find(Boolean);
}

/** Whether an origin runs its place again and again. A loop that itself runs once adds each thing once. */
export function addsAgain(project: Project, origin: Origin, source?: Node): boolean {
  const { kind, steps } = origin;
  if (!repeats(origin) || kind === 'loop' || kind === 'each') return false;
  return kind !== 'effect' || !steps[0] || runsAgain(project, steps[0].node, source);
}
