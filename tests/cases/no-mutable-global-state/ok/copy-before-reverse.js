export const LEVELS = ['debug', 'info', 'error'];
export const descending = () => LEVELS.slice().reverse();
export function withTrace() { const levels = Array.from(LEVELS); levels.unshift('trace'); return levels; }
