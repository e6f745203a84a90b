import { targetGiven } from '../../findings/retention/holders.js';
import { type Store, storesIn } from '../../findings/retention/stores.js';
import type { StrongListenerRef } from '../../findings/retention/strong-listener-ref.js';
import type { StrongUiRef } from '../../findings/retention/strong-ui-ref.js';
import type { Unended } from '../../findings/retention/unended.js';
import type { Model } from '../../model/model.js';
import { type Call, T } from '../../model/syntax.js';
import { functionsBehind } from '../../project/values.js';
import { describe } from '../retention/uses.js';
import { attempt, Refusal, refuse, type Rewrite, type RewriteContext, type Rewriter } from '../rewrite.js';
import { type Addition, additionOf } from './addition.js';
import { endCallbacks } from './end-started.js';
import { originalOf } from './meant-removals.js';
import { mendRemoval } from './mend-removal.js';
import { callsIgnoringResult, returnRemover, storedArgument } from './offer-removal.js';
import { reviveHook } from './owners/dead-hook.js';
import { componentOwner, ownerOfListener } from './owners/index.js';
import type { Owner } from './owners/owner.js';
import { renderOwner } from './owners/render.js';
import { Plan } from './plan.js';
import { isOwnUi, ownerOfUi, releaseUi } from './release-ui.js';
import { removeListener, withdrawUi } from './remove-listener.js';
import { requireEndInTime } from './repetition.js';
import { codeOf } from './silence.js';
import { subscriptionOf } from './subscription.js';
import { endUnseenStreams } from './unseen-streams.js';
import { disposeWidget } from './widgets.js';
import { mendByTable } from './wrapper-table.js';

const MENDED = 'Make the removal match, so that the listener is really removed.';
const REVIVED = 'Give the hook the name that this version of Vue calls.';
const NO_END = 'its owner has no end in sight: no unmount, no `destroy` and no window that closes';

/** One plan for each file that a rewrite touches. */
class Plans {
  readonly #context: RewriteContext;
  readonly #byPath = new Map<string, Plan>();

  constructor(context: RewriteContext) {
    this.#context = context;
  }

  of(model: Model): Plan {
    const plan = this.#byPath.get(model.path) ?? new Plan(this.#context, model);
    this.#byPath.set(model.path, plan);
    return plan;
  }

  finish(summary: string): Rewrite {
    const own = this.of(this.#context.model);
    const others = [...this.#byPath.values()].filter((plan) => plan !== own);
    return {
      summary,
      edits: own.finish(),
      elsewhere: others.map((plan) => ({ model: plan.model, edits: plan.finish() })),
    };
  }
}

function ownerOf(plan: Plan, { call, listener }: Addition): Owner | undefined {
  return ownerOfListener(plan, call, codeOf(plan.model, plan.model.program, listener));
}

type Ender = (plan: Plan, addition: Addition) => void;

const endListener: Ender = (plan, addition) => {
  removeListener(plan, ownerOf(plan, addition) ?? refuse(NO_END), { ...addition, undoing: 'call', isTolerant: true });
};

const endUi: Ender = (plan, addition) => {
  const owner = componentOwner(plan, addition.call) ?? refuse(NO_END);
  if (!isOwnUi(plan.model, owner, addition.listener)) refuse("what it hands in is not its owner's, and may outlast it");
  withdrawUi(plan, owner, { ...addition, undoing: 'call', isTolerant: true });
};

/** Gives a store a removal, and calls that from each caller that ends. The other callers stay as they are. */
function offerRemoval(context: RewriteContext, store: Store, end: Ender, isKey = false): Rewrite {
  const { project } = context;
  const plans = new Plans(context);
  const home = plans.of(project.modelOf(store.fn));
  const index = storedArgument(home.model, store, isKey ? store.write.key : undefined) ?? refuse(NO_END);
  const additionAt = (call: Call): Addition => ({
    ...additionOf(project.modelOf(call), call),
    listener: call.arguments[index] ?? refuse('it passes nothing'),
  });
  const trials = callsIgnoringResult(home, store).map((call) => ({
    call,
    outcome: attempt(() => {
      const trial = new Plan(context, project.modelOf(call));
      end(trial, additionAt(call));
      return trial.finish();
    }),
  }));
  const ending = trials.filter(({ outcome }) => !(outcome instanceof Refusal));
  const [first] = trials;
  if (ending.length === 0) {
    refuse(
      first?.outcome instanceof Refusal
        ? `${describe({ model: project.modelOf(first.call), node: first.call })} could not use a removal: ${first.outcome.message}`
        : 'no caller is in sight that could use a removal',
    );
  }
  returnRemover(home, store, isKey);
  for (const { call } of ending) end(plans.of(project.modelOf(call)), additionAt(call));
  return plans.finish('Return a function that removes it again, and call that when its owner ends.');
}

/** The one store that the function behind an addition fills. */
function storeBehind({ project }: RewriteContext, { call }: Addition): Store | undefined {
  const [adder, other] = functionsBehind(project, call.callee);
  const stores = adder && !other ? storesIn(project.modelOf(adder)).filter(({ fn }) => fn === adder) : [];
  return stores.length === 1 ? stores[0] : undefined;
}

/** Ends an interval, an observer or a library's widget. */
function tearDownUnended(finding: Unended, context: RewriteContext): Rewrite {
  const { node, ending } = finding;
  const plans = new Plans(context);
  const plan = plans.of(context.model);
  const holder = targetGiven(node);
  if (holder && reviveHook(plan, node, holder)) return plans.finish(REVIVED);
  const [callback = node] = node.arguments;
  const isWidget = ending !== 'clearInterval' && ending !== 'disconnect';
  const code = codeOf(plan.model, plan.model.program, callback);
  const owner = (isWidget ? componentOwner(plan, node) : ownerOfListener(plan, node, code)) ?? refuse(NO_END);
  (isWidget ? disposeWidget : endCallbacks)(plan, owner, finding);
  return plans.finish(`Call \`${ending}\` ${owner.when}.`);
}

export const tearDownListener: Rewriter<StrongListenerRef> = (finding, context) => {
  if ('ending' in finding) return tearDownUnended(finding, context);
  const { node, store, messageId, data, witness } = finding;
  const plans = new Plans(context);
  const plan = plans.of(context.model);
  if (store && messageId !== 'neverMatches') return offerRemoval(context, store, endListener);
  if (store) {
    mendByTable(plan, store.value, node);
    return plans.finish(MENDED);
  }
  if (node.type !== T.CallExpression) refuse('it is not added by a call');
  const addition = additionOf(context.model, node);
  if (messageId === 'deadHook') {
    if (!reviveHook(plan, node, addition.listener))
      refuse(`its removal is not written out in \`${data['hook'] ?? ''}\``);
    return plans.finish(REVIVED);
  }
  const subscription = subscriptionOf(plan, addition);
  if (!subscription) {
    const behind =
      storeBehind(context, addition) ??
      refuse(`nothing in sight shows how a listener is removed from \`${data.slot}\``);
    return offerRemoval(context, behind, endListener);
  }
  const found = attempt(() => ownerOf(plan, addition));
  // An addition that stands in a cleanup has no owner of its own.
  const owner = found instanceof Refusal ? ownerOf(plan, originalOf(context.model, addition)) : found;
  if (mendRemoval(plan, owner, subscription)) return plans.finish(MENDED);
  if (found instanceof Refusal) throw found;
  const ending = owner ?? renderOwner(plan, subscription) ?? refuse(NO_END);
  if (witness) requireEndInTime(plan, ending, subscription);
  removeListener(plan, ending, subscription);
  endUnseenStreams(plan, ending, subscription);
  return plans.finish(`Remove the listener ${ending.when}.`);
};

export const tearDownUi: Rewriter<StrongUiRef | Unended> = (finding, context) => {
  if (!finding.store) return tearDownUnended(finding, context);
  const plans = new Plans(context);
  const plan = plans.of(context.model);
  const owner = ownerOfUi(plan, finding);
  if (!owner) return offerRemoval(context, finding.store, endUi, finding.isKey);
  releaseUi(plan, owner, finding);
  return plans.finish(`Take it out of \`${finding.data.slot}\` ${owner.when}, unless a newer one has its place.`);
};

/** For an editor, which changes one file: the function that adds a listener returns the means to remove it. */
export const returnUnsubscribe: Rewriter<StrongListenerRef> = ({ store, messageId }, context) => {
  if (!store || messageId === 'neverMatches') refuse('it is not the lack of a removal');
  const plans = new Plans(context);
  returnRemover(plans.of(context.model), store);
  return plans.finish('Return an unsubscribe function. Each caller then has to call it on teardown.');
};
