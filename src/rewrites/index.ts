import type { Finding } from '../findings/finding.js';
import { finders, type FindingOf, type RuleName } from '../findings/index.js';
import { isWithin, type Slot } from '../model/slots.js';
import type { Project } from '../project/project.js';
import { rewriteCachedRejection } from './init/cached-rejection.js';
import { rewriteGetter } from './init/getter.js';
import { rewriteRace } from './init/race.js';
import { sealSingleton } from './init/seal.js';
import { returnUnsubscribe } from './retention/unsubscribe.js';
import { rewriteStrongListenerRef } from './retention/weak-listener.js';
import { rewriteStrongUiRef } from './retention/weak-ui.js';
import { refuse, type Rewriter } from './rewrite.js';
import { injectInstance } from './state/inject.js';
import { rewriteMutableState } from './state/state-holder.js';

export const CODEMODS = ['to-lazy', 'to-holder', 'to-weak-ref', 'to-state-holder', 'seal-singleton'] as const;
export type CodemodName = (typeof CODEMODS)[number];

interface Repair<Found extends Finding> {
  /** The codemods that apply `rewrite`. Without any, it is only an editor suggestion. */
  readonly codemods: readonly CodemodName[];
  readonly rewrite: Rewriter<Found>;
  /** What an editor offers where `rewrite` refuses. */
  readonly otherwise?: Rewriter<Found>;
}

const EITHER_HOLDER = ['to-lazy', 'to-holder'] as const;

const repairs: { readonly [Rule in RuleName]?: Repair<FindingOf<Rule>> } = {
  'no-racy-lazy-init': { codemods: EITHER_HOLDER, rewrite: rewriteRace },
  'no-broken-double-check': { codemods: EITHER_HOLDER, rewrite: rewriteRace },
  'no-early-publish': { codemods: EITHER_HOLDER, rewrite: rewriteRace },
  'no-cached-rejection': { codemods: EITHER_HOLDER, rewrite: rewriteCachedRejection },
  'no-duplicate-instance': { codemods: ['seal-singleton'], rewrite: sealSingleton },
  'no-ignored-instance-args': { codemods: ['to-holder'], rewrite: rewriteGetter },
  'prefer-lazy': { codemods: ['to-lazy'], rewrite: rewriteGetter },
  'no-strong-ui-ref': { codemods: ['to-weak-ref'], rewrite: rewriteStrongUiRef },
  'no-strong-listener-ref': {
    codemods: ['to-weak-ref'],
    rewrite: rewriteStrongListenerRef,
    otherwise: returnUnsubscribe,
  },
  'no-mutable-global-state': { codemods: ['to-state-holder'], rewrite: rewriteMutableState },
  'prefer-injection': { codemods: [], rewrite: injectInstance },
};

export const codemodsFor = (rule: RuleName): readonly CodemodName[] => repairs[rule]?.codemods ?? [];

const slotsWithRequestData = (project: Project): Slot[] =>
  finders['no-shared-request-state'](project.own, { includeLatent: true }, project).flatMap(({ slot }) => slot ?? []);

/** The ways to rewrite a rule's findings, best first. Codemods use only the first. */
export function rewritersFor<Rule extends RuleName>(rule: Rule): Rewriter<FindingOf<Rule>>[] {
  const repair = repairs[rule];
  return [repair?.rewrite, repair?.otherwise]
    .filter((rewriter) => rewriter !== undefined)
    .map((rewriter) => (finding, context) => {
      const { slot }: Finding = finding;
      if (slot && slotsWithRequestData(context.project).some((shared) => isWithin(shared, slot))) {
        refuse(`\`${finding.data.slot}\` holds one request's data, and a holder would only hide that`);
      }
      return rewriter(finding, context);
    });
}
