import type { RuleName } from '../src/findings/index.js';
import type { Rule } from '../src/plugin/create-rule.js';
import noBrokenDoubleCheck from './no-broken-double-check.js';
import noCachedRejection from './no-cached-rejection.js';
import noDuplicateInstance from './no-duplicate-instance.js';
import noEagerSingleton from './no-eager-singleton.js';
import noEarlyPublish from './no-early-publish.js';
import noIgnoredInstanceArgs from './no-ignored-instance-args.js';
import noMutableGlobalState from './no-mutable-global-state.js';
import noRacyLazyInit from './no-racy-lazy-init.js';
import noSharedRequestState from './no-shared-request-state.js';
import noStrongListenerRef from './no-strong-listener-ref.js';
import noStrongUiRef from './no-strong-ui-ref.js';
import noUnboundedCache from './no-unbounded-cache.js';
import noUnownedWeakRef from './no-unowned-weak-ref.js';
import preferInjection from './prefer-injection.js';
import preferLazy from './prefer-lazy.js';

export const rules: Record<RuleName, Rule> = {
  'no-racy-lazy-init': noRacyLazyInit,
  'no-broken-double-check': noBrokenDoubleCheck,
  'no-early-publish': noEarlyPublish,
  'no-cached-rejection': noCachedRejection,
  'no-duplicate-instance': noDuplicateInstance,
  'no-ignored-instance-args': noIgnoredInstanceArgs,
  'prefer-lazy': preferLazy,
  'no-eager-singleton': noEagerSingleton,
  'no-strong-ui-ref': noStrongUiRef,
  'no-strong-listener-ref': noStrongListenerRef,
  'no-unowned-weak-ref': noUnownedWeakRef,
  'no-unbounded-cache': noUnboundedCache,
  'no-mutable-global-state': noMutableGlobalState,
  'no-shared-request-state': noSharedRequestState,
  'prefer-injection': preferInjection,
};
