import type { Finder } from '../finding.js';

export const findEagerSingleton: Finder = () => [];
