import { diffLines, structuredPatch } from 'diff';
import { slashed } from '../../standalone/files/folders.js';
import { coloursFor, printable } from '../terminal.js';
import type { Change } from './disk.js';

/** A file's name as git writes it in a diff. */
function label(side: string, file: string): string {
  const name = `${side}/${slashed(process.cwd(), file)}`;
  return /["\\\p{Cc}]/u.test(name) ? JSON.stringify(name) : name.includes(' ') ? `${name}\t` : name;
}

/** A unified diff that `git apply` takes. */
export function diffOf({ path, before, oldText = '', newText }: Change): string {
  const { bold, cyan, green, red } = coloursFor(process.stdout);
  const mark = before?.toString('utf8', 0, 3) === '\uFEFF' ? '\uFEFF' : '';
  const { hunks } = structuredPatch('', '', mark + oldText, mark + newText, '', '', { context: 3 });
  const paint = (line: string): string => {
    const shown = process.stdout.isTTY ? printable(line.replace(/\r$/, '')) : line;
    return line.startsWith('+') ? green(shown) : line.startsWith('-') ? red(shown) : shown;
  };
  const span = (start: number, lines: number): string => `${String(lines === 0 ? start - 1 : start)},${String(lines)}`;
  return [
    bold(`--- ${before ? label('a', path) : '/dev/null'}`),
    bold(`+++ ${label('b', path)}`),
    ...hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      cyan(`@@ -${span(oldStart, oldLines)} +${span(newStart, newLines)} @@`),
      ...lines.map(paint),
    ]),
    '',
  ].join('\n');
}

/** For each line of the new text, from 0, the number of the line at which it stands in the old one. */
export function linesBefore({ oldText = '', newText }: Pick<Change, 'oldText' | 'newText'>): number[] {
  let passed = 0;
  return diffLines(oldText, newText).flatMap(({ added, removed, count }) => {
    const lines = Array.from({ length: count }, () => (added ? Math.max(1, passed) : ++passed));
    return removed ? [] : lines;
  });
}
