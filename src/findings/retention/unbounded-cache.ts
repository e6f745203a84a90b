import type { Finder } from '../finding.js';

export const findUnboundedCache: Finder = () => [];
