import type { Finder } from '../finding.js';

export const findIgnoredInstanceArgs: Finder = () => [];
export const findHandWrittenLazy: Finder = () => [];
