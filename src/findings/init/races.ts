import type { Finder } from '../finding.js';

export const findRacyLazyInit: Finder = () => [];
export const findBrokenDoubleCheck: Finder = () => [];
export const findEarlyPublish: Finder = () => [];
