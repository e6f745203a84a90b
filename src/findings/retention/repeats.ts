import { callSitesOf, returnedBy } from '../../model/calls.js';
import { lifetimeOf, runsOnce } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { importedModules } from '../../model/modules.js';
import { variableSlot } from '../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  callTaking,
  contains,
  functionAround,
  isFunction,
  type Node,
  T,
  unwrap,
} from '../../model/syntax.js';
import { destructuredFrom, initOf, isParameter, variableOf, variablesIn } from '../../model/variables.js';
import { callsOf } from '../../project/callers.js';
import { componentAround, isComponent } from '../../project/components.js';
import { mountOf } from '../../project/mounts.js';
import { isOpen } from '../../project/offers.js';
import { firstOrigin, type Origin, originsOf, repeats } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { isInLibrary } from '../../project/roles.js';
import { importersOf, targetOf } from '../../project/search.js';
import { factAt } from '../../project/values.js';
import type { Step } from '../../project/witness.js';
import { type Evidence, evidenceFrom } from '../evidence.js';
import { outlives } from './event-sources.js';
import { hasTurnstile } from './turnstiles.js';

/** Whether an origin is a component that leaves the page again. */
export const leaves = ({ kind, isOnce }: Origin): boolean => !isOnce && (kind === 'mount' || kind === 'list');

const dependenciesOf = (call: Node): readonly (Node | null)[] | undefined => {
  const list = call.type === T.CallExpression ? call.arguments[1] : undefined;
  return list?.type === T.ArrayExpression ? list.elements : undefined;
};

/** Whether an effect's input is shown to change: state, a prop, or what each render makes of those or anew. */
function changes(model: Model, input: Node, depth = 0): boolean {
  const variable = variableOf(model, baseOf(input));
  if (!variable || lifetimeOf(model, variableSlot(model, variable)) === 'process') return false;
  const [name] = variable.identifiers;
  if (name?.parent.type === T.ArrayPattern) return name.parent.elements[0] === name;
  if (isParameter(variable)) return true;
  const given = initOf(variable) ?? destructuredFrom(variable)?.from;
  if (!given || depth > 3) return false;
  const made = unwrap(given);
  if (isFunction(made) || made.type === T.ObjectExpression || made.type === T.ArrayExpression) return true;
  // What a hook gives may be the same each time.
  const inputs =
    made.type === T.CallExpression ? dependenciesOf(made) : variablesIn(model, made).map(({ node }) => node);
  return inputs?.some((one) => one && changes(model, one, depth + 1)) ?? false;
}

/** An effect that waits only for its source to change starts anew on another source. */
function runsAgain(project: Project, effect: Node, source: Node | undefined): boolean {
  const model = project.modelOf(effect);
  const inputs = dependenciesOf(effect);
  if (!inputs || factAt(project, effect, (facts) => facts.results) !== 'cleanup') return true;
  const holder = source && variableOf(model, baseOf(source));
  return inputs.some((input) => input && !(holder && variableOf(model, input) === holder) && changes(model, input));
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

/** How the component that a place is written in leaves the page, if anything makes the place run. */
export function leavingAround(project: Project, place: Node): readonly Step[] | undefined {
  const component = componentAround(project, place);
  const mount = component && mountOf(project, component);
  if (!mount || mount.how === 'root' || mount.how === 'open') return undefined;
  return firstOrigin(causesOf(project, place), ({ isOnce }) => !isOnce) && mount.steps;
}

/** Whether the file under lint is woven into an application: its files import it, or it shares a file with them. */
function isInApplication(project: Project): boolean {
  const { own, codebase } = project;
  if (!codebase || isInLibrary(project) || codebase.packages.dependenciesOf(own.path).length === 0) return false;
  const imported = [...importedModules(own)].flatMap((specifier) => targetOf(project, own, specifier) ?? []);
  return [own.path, ...imported].some((path) => importersOf(project, path).some((from) => from !== own.path));
}

/** An application has no strangers. What nothing in it is seen to use is dead, or has lost its trail. */
export const inUse = (project: Project, evidence: Evidence): Evidence =>
  evidence === 'open' && isInApplication(project) ? 'latent' : evidence;

/** How the component for which a place runs comes to end. */
export function ownersEnd(project: Project, place: Node, says: string): Evidence {
  const isOwn = componentAround(project, place) !== undefined;
  const evidence = evidenceFrom(causesOf(project, place), (origin) =>
    origin.kind === 'open' ? isOwn : leaves(origin) && (isOwn || !hasTurnstile(project, origin, place)),
  );
  const steps = typeof evidence === 'string' ? leavingAround(project, place) : evidence;
  return steps ? [...steps.filter(({ node }) => node !== place), { node: place, says }] : inUse(project, evidence);
}
