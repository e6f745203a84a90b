import { firstFrom } from '../model/model.js';

export interface Position {
  readonly line: number;
  readonly column: number;
}

export const LINE_END = /\r\n|[\r\n\u2028\u2029]/g;

/** Turns offsets into lines and columns, both from 1 and counted as ESLint counts them. */
export function positionsIn(text: string): (offset: number) => Position {
  const starts = [0, ...[...text.matchAll(LINE_END)].map((end) => end.index + end[0].length)];
  const lines = starts.map((start) => ({ range: [start, start] as const }));
  return (offset) => {
    const line = firstFrom(lines, offset + 1);
    return { line, column: offset - (starts[line - 1] ?? 0) + 1 };
  };
}
