export type { ArgumentOptions, AsyncHolder, Holder, HolderOptions, SyncOptions } from './managed.js';
export { asyncLazy, asyncSingletonHolder, lazy, singletonHolder } from './managed.js';
export { type CallbackFlight, callbackFlight } from './core/callback-flight.js';
export { type SingleFlight, singleFlight } from './core/single-flight.js';
export { type StateHolder, stateHolder } from './core/state-holder.js';
export { type WeakHolder, weakHolder, WeakListeners } from './core/weak.js';
