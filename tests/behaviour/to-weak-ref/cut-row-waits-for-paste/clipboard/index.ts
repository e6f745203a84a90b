export * as clipboard from './store.js';
