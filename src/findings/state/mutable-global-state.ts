import type { Finder } from '../finding.js';

export const findMutableGlobalState: Finder = () => [];
