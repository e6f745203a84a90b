import type { Finder, Finding } from '../finding.js';
import { type KeptListener, keptListeners } from './listener-stores.js';
import { strongUiRefs } from './strong-ui-ref.js';
import { lastingSubscriptions } from './subscriptions.js';
import { type Unended, unendedCallbacks } from './unended.js';

/** A fault of the object that keeps listeners, or of code that subscribes to one. Only the first has a `store`. */
export type StrongListenerRef = KeptListener | Unended | (Finding & { readonly store?: undefined });

export const findStrongListenerRef: Finder<StrongListenerRef> = (model, switches, project) => [
  ...keptListeners(project, switches).filter(
    ({ slot }) => !strongUiRefs(project, model).some(([ui]) => ui.slot === slot),
  ),
  ...lastingSubscriptions(project, switches),
  ...unendedCallbacks(project, switches),
];
