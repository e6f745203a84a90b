import type { Finder } from '../finding.js';

export const findSharedRequestState: Finder = () => [];
