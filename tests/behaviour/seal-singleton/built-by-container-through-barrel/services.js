export { Cache as ScratchSpace } from './cache.js';
