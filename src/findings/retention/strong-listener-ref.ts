import { calleeOf } from '../../model/calls.js';
import { T } from '../../model/syntax.js';
import type { Finder, Finding } from '../finding.js';
import { type KeptListener, keptListeners } from './listener-stores.js';
import { lastingSubscriptions } from './subscriptions.js';

/** A fault of the object that keeps listeners, or of code that subscribes to one. Only the first has a `store`. */
export type StrongListenerRef = KeptListener | (Finding & { readonly store?: undefined });

export const findStrongListenerRef: Finder<StrongListenerRef> = (model, switches) => {
  const kept = keptListeners(model, switches);
  const reportedAdders = new Set(kept.map(({ store }) => store.fn));
  const subscriptions = lastingSubscriptions(model).filter(({ node }) => {
    const adder = node.type === T.CallExpression ? calleeOf(model, node) : undefined;
    return !adder || !reportedAdders.has(adder);
  });
  return [...kept, ...subscriptions];
};
