import type { Finder } from '../finding.js';

export const findUnownedWeakRef: Finder = () => [];
