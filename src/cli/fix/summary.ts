import { groupBy } from '../../model/memo.js';
import { placeOf } from '../formats/stylish.js';
import { type Colours, counted, printable, shownPath } from '../terminal.js';
import { linesBefore } from './diff.js';
import type { Change } from './disk.js';
import { formatCommandsFor } from './formatter.js';
import { isHelperModule } from './helper-text.js';
import type { Outcome } from './repair-all.js';

/** Each refusal with its place and reason, and then what was repaired. */
export function summaryOf(
  outcomes: ReadonlyMap<string, Outcome>,
  changes: readonly Change[],
  dryRun: boolean,
  { bold, dim, yellow }: Colours,
): string {
  const refusals = [...outcomes].flatMap(([file, { refused }]) => {
    // After a dry run, the user looks at the file as it was.
    const unwritten = dryRun && refused.length > 0 ? changes.find(({ path }) => path === file) : undefined;
    const oldLines = unwritten ? linesBefore(unwritten) : [];
    return refused.map(({ line, column, rule, slot, reason }) => {
      const place = placeOf(file, { line: oldLines[line - 1] ?? line, column });
      return `${bold(place)}  \`${printable(slot)}\` ${yellow('not rewritten:')} ${printable(reason)}  ${dim(rule)}`;
    });
  });
  const repaired = [...outcomes.values()].flatMap((outcome) => outcome.repaired);
  if (repaired.length + refusals.length === 0) return 'Nothing to repair.\n';

  const helperModules = changes.filter(({ newText }) => isHelperModule(newText));
  const files = counted(changes.length - helperModules.length, 'file');
  const done = `${dryRun ? 'Would repair' : 'Repaired'} ${counted(repaired.length, 'finding')} in ${files}`;
  return [
    ...refusals,
    ...(refusals.length > 0 ? [''] : []),
    bold(refusals.length > 0 ? `${done}; refused ${String(refusals.length)}.` : `${done}.`),
    ...[...groupBy(repaired, ({ rule }) => rule)].map(([rule, { length }]) => `${String(length).padStart(4)}  ${rule}`),
    ...helperModules.map(({ path }) =>
      dryRun ? `Helpers would go in ${shownPath(path)}.` : `Helpers are in ${shownPath(path)}; commit it too.`,
    ),
    ...(dryRun ? [] : formatCommandsFor(changes.map(({ path }) => path))).map((line) => `To format them: ${line}`),
    '',
  ].join('\n');
}
