export * from './connectivity.js';
export { onStatusChange as whenStatusChanges } from './connectivity.js';
