import type { Finder } from '../finding.js';

export const findStrongListenerRef: Finder = () => [];
