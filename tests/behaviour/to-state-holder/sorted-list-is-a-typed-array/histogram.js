import { sortedLimits } from './buckets.js';

export const encode = () => new Uint8Array(sortedLimits(false).buffer).length;
export const largest = (count) => Array.from(sortedLimits(true).subarray(0, count));
