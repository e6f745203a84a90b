export { asyncLazy, asyncSingletonHolder, lazy, singletonHolder } from './core/holder.js';
export { type SingleFlight, singleFlight } from './core/single-flight.js';
export { type StateHolder, stateHolder } from './core/state-holder.js';
export { type WeakHolder, weakHolder, WeakListeners } from './core/weak.js';
