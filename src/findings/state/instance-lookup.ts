import type { Finder } from '../finding.js';

export const findInstanceLookup: Finder = () => [];
