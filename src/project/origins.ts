import type { Runs } from '../libraries/library.js';
import { nameOfFunction } from '../model/calls.js';
import { lockHeldAt } from '../model/locks.js';
import { scriptAround } from '../model/model.js';
import { fillsForGood, isWaitedFor, latchesOver } from '../model/once.js';
import { canPrecede } from '../model/order.js';
import { endsItselfAt } from '../model/self-ending.js';
import { thisAt } from '../model/slots.js';
import { callTaking, closest, isClass, isFunction, isLoop, type Node, T, userOf } from '../model/syntax.js';
import { classConstructedBy } from './callers.js';
import { componentAround, isComponent } from './components.js';
import { hasLastingInstance, slotLasts } from './lifetimes.js';
import { mountOf } from './mounts.js';
import { ownerAfter } from './owners.js';
import type { Project } from './project.js';
import { isAside, isInLibrary } from './roles.js';
import { importersOf } from './search.js';
import { type Trigger, triggersOf } from './triggers.js';
import type { Step } from './witness.js';

/**
 * Where a run starts. Beside the kinds of `Runs`:
 * - `loop`: in each round of a loop. `list`: in each of the components that a list shows.
 * - `load`: once, as a module loads or a root component mounts.
 * - `open`: whenever strangers like.
 */
export type OriginKind =
  | Extract<Runs, 'request' | 'event' | 'timer' | 'gesture' | 'each' | 'mount' | 'effect' | 'start' | 'exit'>
  | 'loop'
  | 'list'
  | 'load'
  | 'open';

/** The way from a place up to one of the things that make it run. */
interface Trail {
  /** The places on the way, the outermost first. */
  readonly steps: readonly Step[];
  /** How each function on the way is entered. */
  readonly through: readonly Trigger['runs'][];
  /** Whether a lock, a queue, a flag or a shared attempt on the way lets only one through at a time. */
  readonly isSerial: boolean;
  /** Whether a flag or a lazy value that lasts lets it through only once. */
  readonly isOnce: boolean;
  /** Whether each caller on the way waits for the next. */
  readonly isWaited: boolean;
}

export interface Origin extends Trail {
  readonly kind: OriginKind;
}

interface Walk extends Trail {
  readonly node: Node;
  /** The class, object or function that all runs have to be about the same one of. */
  readonly owner: Node | undefined;
  /** The places that it has come through. */
  readonly below: readonly Node[];
  /** The calls that hand over the callbacks that it has come through. Other callers of a helper hand over others. */
  readonly handovers: readonly ReadonlySet<Node>[];
}

const SAYS = {
  request: 'requests can arrive at any time',
  event: 'the event can come again at any time',
  timer: 'the timer does not wait for its last run',
  gesture: 'the user can repeat the action',
  each: 'it runs for all items of a collection at once',
  loop: 'it runs in each round of a loop',
  effect: 'the effect runs again whenever its inputs change',
  start: 'it runs at start-up',
  load: 'it runs as the module loads',
  exit: 'it runs as the program ends',
  open: 'any importer can call it',
} as const;

const MOST_PLACES = 250;

/** The function, or for a field's initialiser the class, whose each run evaluates a node. */
export function runnerOf(node: Node): Node | undefined {
  const around = closest(node, (at) => isFunction(at) || (at.type === T.PropertyDefinition && !at.static));
  return around?.type === T.PropertyDefinition ? around.parent.parent : around;
}

const from = (trail: Trail, kind: keyof typeof SAYS, node: Node, says: string = SAYS[kind]): Origin => ({
  ...trail,
  kind,
  steps: [{ node, says }, ...trail.steps.filter((step) => step.node !== node)],
});

function* originsOfMount(project: Project, walk: Trail, component: Node): Generator<Origin> {
  const mount = mountOf(project, component);
  if (!mount) return;
  if (mount.how === 'root') yield from({ ...walk, isWaited: false }, 'load', component);
  else if (mount.how === 'open') yield from({ ...walk, through: ['mount', ...walk.through] }, 'open', component);
  else yield { ...walk, kind: mount.how === 'list' ? 'list' : 'mount', steps: [...mount.steps, ...walk.steps] };
}

/** What the guards and locks around a place add to a walk. */
function withGuardsAt(project: Project, walk: Walk): Walk {
  const model = project.modelOf(walk.node);
  const latches = latchesOver(model, walk.node);
  const lasting = latches.filter(({ write }) => slotLasts(project, model, write.slot));
  const holding = walk.owner ? latches : lasting;
  return {
    ...walk,
    isSerial: walk.isSerial || holding.some(({ isPrompt }) => isPrompt) || lockHeldAt(model, walk.node) !== undefined,
    isOnce:
      walk.isOnce ||
      fillsForGood(model, walk.node) ||
      lasting.some(({ reopens, write }) => !reopens && write.slot.kind !== 'entry'),
  };
}

function nameOf(project: Project, code: Node): string {
  const owner = classConstructedBy(code) ?? code;
  const name = isClass(owner)
    ? owner.id?.name
    : isFunction(owner)
      ? nameOfFunction(project.modelOf(owner), owner)
      : undefined;
  return name === undefined ? 'it' : `\`${name}\``;
}

function walkThrough(
  project: Project,
  walk: Walk,
  code: Node,
  { runs, node, entered }: Trigger,
  owner: Node | undefined,
): Walk {
  const says = `${isClass(classConstructedBy(code) ?? code) ? 'this builds' : 'this calls'} ${nameOf(project, code)}`;
  const waits = (runs === 'call' || runs === 'inline' || runs === 'serial' || runs === 'each') && isWaitedFor(node);
  return {
    node,
    owner,
    below: [walk.node, ...walk.below],
    handovers: entered?.size ? [entered, ...walk.handovers] : walk.handovers,
    steps:
      runs === 'call' && !isFunction((node as { callee?: Node }).callee) ? [{ node, says }, ...walk.steps] : walk.steps,
    through: [runs, ...walk.through],
    isSerial: walk.isSerial || runs === 'serial' || runs === 'shared',
    isOnce: walk.isOnce || runs === 'shared',
    isWaited: walk.isWaited && waits,
  };
}

/** Strangers may show many of it at once. */
function isInOpenComponent(project: Project, node: Node): boolean {
  const component =
    importersOf(project, project.modelOf(node).path).length === 0 ? componentAround(project, node) : undefined;
  return component !== undefined && mountOf(project, component)?.how === 'open';
}

/** In an application, an export that seems unused, in another file that is in use, is dead or has lost its trail. */
function isDeadEnd(project: Project, code: Node): boolean {
  const { path } = project.modelOf(code);
  return path !== project.own.path && !isInLibrary(project) && importersOf(project, path).length > 0;
}

/** `async function poll() { await PLACE(); setTimeout(poll, 1000); }` */
const comesRoundAgain = ({ node, below }: Walk): boolean =>
  below.some((place) => !isFunction(place) && runnerOf(place) === runnerOf(node) && canPrecede(place, node));

/** A poll waits for its own last run. Where each instance of a class has one, they do not wait for each other. */
function originOfPoll(project: Project, walk: Walk): Origin {
  const self = thisAt(project.modelOf(walk.node), walk.node);
  const maker = self?.kind === 'instance' && !walk.owner ? self.owner : undefined;
  return isClass(maker) && !isComponent(project, maker) && !hasLastingInstance(project, maker)
    ? from(walk, 'timer', walk.node, 'each instance has a timer of its own')
    : from({ ...walk, isSerial: true }, 'timer', walk.node, 'the timer is set again after each run');
}

/** What runs a function on a walk's way. A helper runs a callback only for the callers that hand it that one. */
function triggersFor(project: Project, { handovers, node: place }: Walk, code: Node): readonly Trigger[] {
  const isOneOff = ({ runs, node }: Trigger): boolean =>
    (runs === 'event' || runs === 'timer') && endsItselfAt(project.modelOf(code), place, code, node);
  const all = triggersOf(project, code).map((one): Trigger => (isOneOff(one) ? { ...one, runs: 'later' } : one));
  const handing = handovers.map((calls) => all.filter(({ node, runs }) => runs === 'call' && calls.has(node)));
  return handing.find(({ length }) => length > 0) ?? all;
}

const ENDS_WALK: readonly Trigger['runs'][] = ['request', 'event', 'timer', 'gesture', 'start', 'exit', 'open'];

/** Walks from a place up through its callers, nearest first. */
class Ascent {
  readonly #project: Project;
  readonly #pending: Walk[] = [];
  readonly #seen = new Map<Node, Set<string>>();
  /** For each list of calls that are started together, the first that was reached. */
  readonly #together = new Map<Node, Walk>();

  constructor(project: Project) {
    this.#project = project;
  }

  *from(start: Node, owner: Node | undefined): Generator<Origin> {
    const trail: Trail = { steps: [], through: [], isSerial: false, isOnce: false, isWaited: true };
    const first: Walk = { ...trail, node: start, owner, below: [], handovers: [] };
    if (isFunction(start) || isClass(start)) yield* this.#leave(first, start);
    else this.#pending.push(first);
    for (const [index, walk] of this.#pending.entries()) {
      if (index === MOST_PLACES) return;
      yield* this.#visit(walk);
    }
  }

  *#visit(reached: Walk): Generator<Origin> {
    const [project, { node }] = [this.#project, reached];
    const [model, code] = [project.modelOf(node), runnerOf(node)];
    if (model !== project.own && isAside(project, model)) return;
    const walk = withGuardsAt(project, reached);
    const loop = closest(
      node,
      (at) =>
        isFunction(at) || (isLoop(at) && 'body' in at && closest(node, (inner) => inner === at.body) !== undefined),
    );
    if (loop && isLoop(loop) && (!walk.owner || walk.owner !== code)) yield from(walk, 'loop', node);
    if (this.#meetsAnother(walk)) yield from(walk, 'each', node, 'these calls are started together');
    if (code) yield* this.#leave(walk, code);
    else if (!scriptAround(model, node)?.perComponent) yield from(walk, 'load', node);
    else if (!walk.owner) yield* originsOfMount(project, walk, model.program);
  }

  /** `Promise.all([one(), other()])`, where both lead to the place. */
  #meetsAnother(walk: Walk): boolean {
    const list = userOf(walk.node);
    if (list.type !== T.ArrayExpression || !callTaking(list) || !walk.isWaited) return false;
    const first = this.#together.get(list);
    if (!first) this.#together.set(list, walk);
    return first !== undefined && first.node !== walk.node && first.owner === walk.owner;
  }

  *#leave(walk: Walk, code: Node): Generator<Origin> {
    const project = this.#project;
    const triggers = triggersFor(project, walk, code);
    const state = [
      triggers.length,
      triggers[0]?.node.range[0],
      walk.isSerial,
      walk.isOnce,
      walk.isWaited,
      walk.owner?.range[0],
      walk.through.includes('unmount'),
    ].join();
    const states = this.#seen.get(code) ?? new Set<string>();
    if (states.has(state) || (walk.owner && walk.owner === (classConstructedBy(code) ?? code))) return;
    this.#seen.set(code, states.add(state));
    for (const trigger of triggers) {
      const owner = walk.owner && ownerAfter(project, walk.owner, trigger);
      if (owner === 'another' || (trigger.runs === 'open' && isDeadEnd(project, code))) continue;
      const [next, { runs, node, component }] = [walkThrough(project, walk, code, trigger, owner), trigger];
      if (runs in SAYS) yield from({ ...next, isWaited: walk.isWaited }, runs as keyof typeof SAYS, node);
      if (runs === 'later' && comesRoundAgain(next)) yield originOfPoll(project, next);
      if (runs === 'gesture' && !owner && isInOpenComponent(project, node)) yield from(next, 'open', node);
      if (component && !owner) yield* originsOfMount(project, next, component);
      else if (!component && !ENDS_WALK.includes(runs)) this.#pending.push(next);
    }
  }
}

/**
 * What makes a place run, or a function be called: lazily, so that a caller can stop at the first that it needs.
 * With an `owner`, only what runs it again for the same instance of that class, object or function's variables.
 * A trail that is lost gives nothing.
 */
export const originsOf = (project: Project, node: Node, owner?: Node): Generator<Origin> =>
  new Ascent(project).from(node, owner);

export function firstOrigin(origins: Iterable<Origin>, test: (origin: Origin) => boolean): Origin | undefined {
  for (const origin of origins) if (test(origin)) return origin;
  return undefined;
}

export const isAtStart = ({ kind }: Origin): boolean => kind === 'load' || kind === 'start';

const HAPPENS_ONCE: readonly OriginKind[] = ['load', 'start', 'exit'];

/** Whether an origin makes its place run more than once. That is so for strangers too. */
export const repeats = ({ kind, isOnce }: Origin): boolean => !isOnce && !HAPPENS_ONCE.includes(kind);

/** Whether a run from an origin can start before the last has ended. That is so for strangers too. */
export function overlaps({ kind, isSerial, isWaited }: Origin): boolean {
  if (isSerial) return false;
  return kind === 'loop' ? !isWaited : ['request', 'event', 'timer', 'each', 'list', 'open'].includes(kind);
}
