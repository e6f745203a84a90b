import type { Finder } from '../finding.js';

export const findCachedRejection: Finder = () => [];
