import type { Finder } from './finding.js';
import { findCachedRejection } from './init/cached-rejection.js';
import { findDuplicateInstance } from './duplicates/duplicate-instance.js';
import { findHandWrittenLazy, findIgnoredInstanceArgs } from './init/getters.js';
import { findBrokenDoubleCheck, findEarlyPublish, findRacyLazyInit } from './init/races.js';
import { findStrongListenerRef } from './retention/strong-listener-ref.js';
import { findStrongUiRef } from './retention/strong-ui-ref.js';
import { findUnboundedCache } from './retention/unbounded-cache.js';
import { findUnownedWeakRef } from './retention/unowned-weak-ref.js';
import { findEagerSingleton } from './state/eager-singleton.js';
import { findInstanceLookup } from './state/instance-lookup.js';
import { findMutableGlobalState } from './state/mutable-global-state.js';
import { findSharedRequestState } from './state/shared-request-state.js';

const byRule = {
  'no-racy-lazy-init': findRacyLazyInit,
  'no-broken-double-check': findBrokenDoubleCheck,
  'no-early-publish': findEarlyPublish,
  'no-cached-rejection': findCachedRejection,
  'no-duplicate-instance': findDuplicateInstance,
  'no-ignored-instance-args': findIgnoredInstanceArgs,
  'prefer-lazy': findHandWrittenLazy,
  'no-eager-singleton': findEagerSingleton,
  'no-strong-ui-ref': findStrongUiRef,
  'no-strong-listener-ref': findStrongListenerRef,
  'no-unowned-weak-ref': findUnownedWeakRef,
  'no-unbounded-cache': findUnboundedCache,
  'no-mutable-global-state': findMutableGlobalState,
  'no-shared-request-state': findSharedRequestState,
  'prefer-injection': findInstanceLookup,
};

export type RuleName = keyof typeof byRule;
export type FindingOf<Rule extends RuleName> = ReturnType<(typeof byRule)[Rule]>[number];

export const finders: { readonly [Rule in RuleName]: Finder<FindingOf<Rule>> } = byRule;
