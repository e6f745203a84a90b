import type { Finding } from '../findings/finding.js';
import { finders, type FindingOf, type RuleName } from '../findings/index.js';
import { isWithin, type Slot } from '../model/slots.js';
import type { Project } from '../project/project.js';
import { rewriteCachedRejection } from './init/cached-rejection.js';
import { rewriteGetter } from './init/getter.js';
import { rewriteRace } from './init/race.js';
import { sealSingleton } from './init/seal.js';
import { rewriteStrongListenerRef } from './retention/weak-listener.js';
import { rewriteStrongUiRef } from './retention/weak-ui.js';
import { refuse, type Rewriter } from './rewrite.js';
import { injectInstance } from './state/inject.js';
import { rewriteMutableState } from './state/state-holder.js';
import { returnUnsubscribe, tearDownListener, tearDownUi } from './teardown/teardown.js';

export const CODEMODS = [
  'to-lazy',
  'to-holder',
  'to-teardown',
  'to-weak-ref',
  'to-state-holder',
  'seal-singleton',
] as const;
export type CodemodName = (typeof CODEMODS)[number];

interface Repair<Found extends Finding> {
  /** The codemods that apply `rewrite`. Without any, it is only an editor suggestion. */
  readonly codemods: readonly CodemodName[];
  readonly rewrite: Rewriter<Found>;
}

const EITHER_HOLDER = ['to-lazy', 'to-holder'] as const;

/** For each rule, the ways to rewrite its findings, best first. */
const repairs: { readonly [Rule in RuleName]?: readonly Repair<FindingOf<Rule>>[] } = {
  'no-racy-lazy-init': [{ codemods: EITHER_HOLDER, rewrite: rewriteRace }],
  'no-broken-double-check': [{ codemods: EITHER_HOLDER, rewrite: rewriteRace }],
  'no-early-publish': [{ codemods: EITHER_HOLDER, rewrite: rewriteRace }],
  'no-cached-rejection': [{ codemods: EITHER_HOLDER, rewrite: rewriteCachedRejection }],
  'no-duplicate-instance': [{ codemods: ['seal-singleton'], rewrite: sealSingleton }],
  'no-ignored-instance-args': [{ codemods: ['to-holder'], rewrite: rewriteGetter }],
  'prefer-lazy': [{ codemods: ['to-lazy'], rewrite: rewriteGetter }],
  'no-strong-ui-ref': [
    { codemods: ['to-teardown'], rewrite: tearDownUi },
    { codemods: ['to-weak-ref'], rewrite: rewriteStrongUiRef },
  ],
  'no-strong-listener-ref': [
    { codemods: ['to-teardown'], rewrite: tearDownListener },
    { codemods: ['to-weak-ref'], rewrite: rewriteStrongListenerRef },
    { codemods: [], rewrite: returnUnsubscribe },
  ],
  'no-mutable-global-state': [{ codemods: ['to-state-holder'], rewrite: rewriteMutableState }],
  'prefer-injection': [{ codemods: [], rewrite: injectInstance }],
};

export const codemodsFor = (rule: RuleName): readonly CodemodName[] =>
  (repairs[rule] ?? []).flatMap(({ codemods }) => codemods);

const slotsWithRequestData = (project: Project): Slot[] =>
  finders['no-shared-request-state'](project.own, { includeLatent: true }, project).flatMap(({ slot }) => slot ?? []);

/** The ways to rewrite a rule's findings, best first: those of some codemods, or all that an editor may offer. */
export function rewritersFor<Rule extends RuleName>(
  rule: Rule,
  only?: readonly CodemodName[],
): Rewriter<FindingOf<Rule>>[] {
  return (repairs[rule] ?? [])
    .filter(({ codemods }) => !only || codemods.some((codemod) => only.includes(codemod)))
    .map(({ rewrite }) => (finding, context) => {
      const { slot }: Finding = finding;
      const rewritten = rewrite(finding, context);
      if (slot && slotsWithRequestData(context.project).some((shared) => isWithin(shared, slot))) {
        refuse(`\`${finding.data.slot}\` holds one request's data, and a holder would only hide that`);
      }
      return rewritten;
    });
}
