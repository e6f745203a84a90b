import type { Finder } from '../finding.js';

export const findDuplicateInstance: Finder = () => [];
