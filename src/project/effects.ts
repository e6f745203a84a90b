import type { Does } from '../libraries/library.js';
import { factOf, guessOf, librariesOf, type Usage } from '../libraries/lookup.js';
import { isCaught } from '../model/catches.js';
import { keepsWhatItOpens, localAt } from '../model/keeping.js';
import { sharesRuns } from '../model/locks.js';
import type { Model } from '../model/model.js';
import { isHandedToWaiter, isWaitedFor, latchesOver } from '../model/once.js';
import {
  asMethodCall,
  baseOf,
  callTaking,
  functionAround,
  isClass,
  isFunction,
  type Node,
  type Span,
  startOf,
  T,
  userOf,
} from '../model/syntax.js';
import { isAwaited, isExecutor } from '../model/values.js';
import { constructorOf } from './callers.js';
import { remembered } from './memo.js';
import type { Project } from './project.js';
import { codeBehind, factAt, type Invocation, usagesOf } from './values.js';

/** Something that code does to the world. `unknown` is a call that cannot be followed and that nothing describes. */
export interface Effect {
  readonly does: Does | 'unknown';
  /** The calls that lead to it, the library's own last. */
  readonly calls: readonly Invocation[];
  /** Whether it rests on a name, or on what seems to become of a result. */
  readonly isGuess: boolean;
  /** Whether a lazy getter on the way does it once for all its callers. */
  readonly isShared?: true;
  /** Whether its failure is caught on the way, so that the code which was asked about never hears of it. */
  readonly isUnheard?: boolean;
  /** Whether it is a request that counts as a write only for its method, and may as well be a question. */
  readonly isPost?: boolean;
}

const DEEPEST = 6;
const RUNS_AS_PART: readonly unknown[] = ['inline', 'each', 'serial', 'later'];
let depth = 0;

/** Whether a callback is part of the work of the code around it, and not left behind for some event. */
function isPartOfWork(project: Project, fn: Node): boolean {
  const [user, taker] = [userOf(fn), callTaking(fn)];
  if (!taker) return 'callee' in user || isExecutor(functionAround(fn));
  if (sharesRuns(project.modelOf(taker), taker)) return false;
  const runs = factAt(project, taker, (facts) => facts.runs);
  return runs === undefined || RUNS_AS_PART.includes(runs);
}

/** The calls that running a stretch of `fn` makes itself or through its callbacks, in source order. */
export function callsIn(project: Project, fn: Node | undefined, code: Span, model: Model): Invocation[] {
  const isRun = (node: Node): boolean => {
    const around = functionAround(node);
    return around === fn || (around !== undefined && isPartOfWork(project, around) && isRun(around));
  };
  return [...model.nodes(T.CallExpression, code), ...model.nodes(T.NewExpression, code)]
    .filter(isRun)
    .sort((a, b) => startOf(a) - startOf(b));
}

/** A name is believed to reach outside only where somebody hears how it went. */
function guessAt(call: Invocation, usages: readonly Usage[]): Does | undefined {
  if (call.type === T.NewExpression) return userOf(call).type === T.ThrowStatement ? undefined : 'makes';
  const [named] = usages.flatMap((usage) => guessOf(usage, (facts) => facts.does) ?? []);
  const isHeard = isWaitedFor(call) || isAwaited(call) || call.arguments.some(isFunction);
  return !isHeard && (named === 'writes' || named === 'fetches') ? undefined : named;
}

const isRemote = ({ source }: Usage): boolean => librariesOf(source).some((library) => library.isRemote);

/** OAuth's grant for a token that may be spent only once. */
const spendsToken = (model: Model, call: Node): boolean =>
  /\bgrant_type\W+refresh_token\b/.test(model.textOf(functionAround(call) ?? call));

function effectOfLibrary(project: Project, call: Invocation): Effect {
  const [model, usages] = [project.modelOf(call), usagesOf(project, call)];
  const [told] = usages.flatMap((usage) => factOf(usage, (facts) => facts.does) ?? []);
  const guessed = guessAt(call, usages);
  const isRequest = guessed !== 'opens' && guessed !== 'writes' && usages.some(isRemote) && isHandedToWaiter(call);
  const known = told ?? (isRequest ? 'fetches' : undefined);
  let does: Effect['does'] = known ?? guessed ?? 'unknown';
  // A listener on what the same code has just made goes when that goes.
  if (does === 'listens' && asMethodCall(call) && localAt(model, baseOf(call))) does = 'nothing';
  const isPost =
    does === 'writes' && factAt(project, call, ({ posts }) => ({ posts })) !== undefined && !spendsToken(model, call);
  return { does, calls: [call], isGuess: known === undefined, isPost };
}

/** Whether the library's own call is waited for, and not a mere step of a computation. */
export const isWait = ({ calls }: Effect): boolean => calls.slice(-1).some(isHandedToWaiter);

function doubtOf(effect: Effect): number {
  const { isGuess, isShared, isUnheard, isPost } = effect;
  return (isShared ? 16 : 0) + (isPost ? 8 : 0) + (isGuess ? 4 : 0) + (isUnheard ? 2 : 0) + (isWait(effect) ? 0 : 1);
}

/** The first effect of each kind. */
function firstOfEach(effects: readonly Effect[]): Effect[] {
  const sure = effects.toSorted((a, b) => doubtOf(a) - doubtOf(b));
  return sure.filter(
    (effect, index) => effect.does !== 'nothing' && sure.findIndex(({ does }) => does === effect.does) === index,
  );
}

const LEAVES_MORE: readonly unknown[] = ['opens', 'listens', 'writes'];

const effectsOfFunction = remembered([], (project: Project, fn: Node): readonly Effect[] => {
  const model = project.modelOf(fn);
  const isLatched = (node: Node | undefined): boolean =>
    node !== undefined &&
    node !== fn &&
    (latchesOver(model, node).some(({ reopens, isPrompt }) => isPrompt || !reopens) || isLatched(functionAround(node)));
  const effects = callsIn(project, fn, fn, model).flatMap((call) =>
    // What a lazy getter opens is opened for all its callers. It can still fail for each.
    effectsOfCall(project, call).map((inner): Effect => {
      const effect = isCaught(model, call) ? { ...inner, isUnheard: true } : inner;
      if (!isLatched(call)) return effect;
      const does = effect.does === 'listens' ? 'nothing' : LEAVES_MORE.includes(effect.does) ? 'fetches' : effect.does;
      return { ...effect, does, isShared: true };
    }),
  );
  return firstOfEach(effects);
});

/** What a call does, down to the calls of libraries and the platform. */
export function effectsOfCall(project: Project, call: Invocation): readonly Effect[] {
  const code = codeBehind(project, call.callee);
  const effects = code.length === 0 ? [effectOfLibrary(project, call)] : effectsThrough(project, call, code);
  if (!effects.some(({ does }) => does === 'opens') || keepsWhatItOpens(project.modelOf(call), call)) return effects;
  return effects.map((effect) => (effect.does === 'opens' ? { ...effect, does: 'fetches', isGuess: true } : effect));
}

function effectsThrough(project: Project, call: Invocation, code: readonly Node[]): readonly Effect[] {
  if (depth >= DEEPEST) return [];
  depth++;
  try {
    const inner = code
      .flatMap((one) => (isClass(one) ? (constructorOf(project, one) ?? []) : one))
      .filter(isFunction)
      .flatMap((fn) => effectsOfFunction(project, fn));
    // Nobody hears how it went with a call whose result is dropped, such as that of a logger.
    const heard = isWaitedFor(call)
      ? inner
      : inner.filter(({ does }) => ['listens', 'serves', 'exits', 'opens'].includes(does));
    const built: Effect[] = guessAt(call, []) ? [{ does: 'makes', calls: [], isGuess: true }] : [];
    return [...heard, ...built].map((effect) => ({ ...effect, calls: [call, ...effect.calls] }));
  } finally {
    depth--;
  }
}

/** What a stretch of a function does. Each kind of effect is given once. */
export function effectsIn(
  project: Project,
  model: Model,
  fn: Node | undefined,
  code: Span,
  counts: (call: Invocation) => boolean = () => true,
): Effect[] {
  return firstOfEach(
    callsIn(project, fn, code, model)
      .filter(counts)
      .flatMap((call) => effectsOfCall(project, call)),
  );
}
