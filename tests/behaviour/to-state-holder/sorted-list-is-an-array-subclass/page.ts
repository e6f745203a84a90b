import { listed } from './versions.js';
export const descending = () => listed((a, b) => b.localeCompare(a));
export const ascending = () => listed((a, b) => a.localeCompare(b));
export const banner = () => `Latest: ${descending().newest}`;
