import type { Position } from './positions.js';

/** A file that cannot be read as code. */
export class SourceError extends Error {
  constructor(
    readonly reason: string,
    readonly position: Position = { line: 1, column: 1 },
  ) {
    super(`${String(position.line)}:${String(position.column)} ${reason}`);
  }
}

export const TOO_DEEP = 'it is nested too deeply (the limit is 1,000 levels)';

export const isStackOverflow = (error: unknown): boolean =>
  error instanceof RangeError && error.message.includes('call stack');

/** Whatever went wrong with one file, in words for its user. */
export function asSourceError(error: unknown): SourceError {
  if (error instanceof SourceError) return error;
  if (isStackOverflow(error)) return new SourceError(TOO_DEEP);
  if (error instanceof Error && 'syscall' in error) return new SourceError(`it cannot be read (${error.message})`);
  return new SourceError(`internal error, which is a bug in eslint-plugin-singletons: ${String(error)}`);
}
