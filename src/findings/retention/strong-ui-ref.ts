import type { Finder } from '../finding.js';

export const findStrongUiRef: Finder = () => [];
