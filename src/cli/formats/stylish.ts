import type { CodemodName } from '../../rewrites/index.js';
import type { Position } from '../../standalone/positions.js';
import type { Arguments } from '../arguments.js';
import type { Repairs } from '../check/repairs.js';
import type { FileReport, Message, Problem } from '../check/report.js';
import { type Colours, coloursFor, counted, printable, shownPath } from '../terminal.js';

const FRAME_WIDTH = 120;
/** A hook hands over more paths than anyone would want to see again in a command. */
const MOST_PATHS = 3;

export const placeOf = (file: string, { line, column }: Position): string =>
  `${shownPath(file)}:${String(line)}:${String(column)}`;

export function formatProblem(file: string, problem: Problem): string {
  const { bold, red } = coloursFor(process.stderr);
  return `${bold(placeOf(file, problem))}  ${red('not processed:')} ${printable(problem.reason)}\n`;
}

function frameOf({ frame, start, end }: Message, { dim, red }: Colours): string[] {
  const from = start.column > FRAME_WIDTH - 20 ? start.column - 40 : 0;
  const width = String(start.line + 1).length;
  const row = (label: string, text: string): string => `  ${dim(`${label.padStart(width)} |`)} ${text}`;
  const [before = [], own = [], after = []] = frame.map((line, index) =>
    line?.trim() ? [row(String(start.line + index - 1), printable(line.slice(from, from + FRAME_WIDTH)))] : [],
  );
  const lead = frame[1].slice(from, start.column - 1).replace(/[^\t]/g, ' ');
  const last = Math.min(end.line === start.line ? end.column - 1 : frame[1].trimEnd().length, from + FRAME_WIDTH);
  return [...before, ...own, row('', lead + red('^'.repeat(Math.max(1, last - start.column + 1)))), ...after];
}

function witnessOf({ witness }: Message, { dim }: Colours): string[] {
  const steps = witness.map(
    ({ path, start, says }, index) => `    ${String(index + 1)}. ${dim(placeOf(path, start))}  ${printable(says)}`,
  );
  return steps.length > 0 ? ['', '  How it happens:', ...steps] : [];
}

/** A word that a shell passes on as it is. */
const quoted = (word: string): string =>
  printable(/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

/** The `fix` that takes the same files, rules and settings as this run. */
function fixCommand(options: Arguments, codemod?: CodemodName): string {
  const { paths, eslintConfig, preset = 'recommended', settingsFile, ignore, off } = options;
  // On its own, `--only` would also rewrite the strict findings that this run did not show.
  const usual = codemod ? 'strict' : 'recommended';
  const words = [
    ...(codemod ? ['--only', codemod] : []),
    ...(eslintConfig ? ['--eslint-config'] : preset === usual ? [] : ['--preset', preset]),
    ...(settingsFile === undefined ? [] : ['--settings', settingsFile]),
    ...ignore.flatMap((glob) => ['--ignore', glob]),
    ...off.flatMap((rule) => ['--off', rule]),
    ...(codemod ? [] : ['--dry-run']),
    ...(paths.length > MOST_PATHS ? [] : paths.map((given) => given.replace(/^-/, './-'))),
  ];
  return ['singletons fix', ...words.map(quoted)].join(' ');
}

/** What the output says besides the findings. */
export interface Extras {
  /** Nothing if they were not tried. */
  readonly repairs: Repairs | undefined;
  /** How many findings `--since` has left out. */
  readonly old: number;
}

function describe(file: string, message: Message, repair: string | undefined, colours: Colours): string {
  const rule = message.isWarning ? colours.yellow(`${message.id} (warning)`) : colours.red(message.id);
  const lines = [
    `${colours.bold(placeOf(file, message.start))}  ${rule}`,
    `  ${printable(message.text)}`,
    '',
    ...frameOf(message, colours),
    ...witnessOf(message, colours),
    ...(repair === undefined ? [] : ['', `  Repair: ${colours.cyan(repair)}`]),
  ];
  return `${lines.join('\n')}\n\n`;
}

function tallyOf(reports: readonly FileReport[], { staged, since }: Arguments, old: number): string {
  const failed = reports.filter(({ problem }) => problem).length;
  return [
    `${counted(reports.length - failed, staged && since === undefined ? 'staged file' : 'file')} checked`,
    ...(failed > 0 ? [`${String(failed)} not processed`] : []),
    ...(old > 0 ? [`${counted(old, 'older finding')} not shown`] : []),
  ].join(', ');
}

function summaryOf(reports: readonly FileReport[], options: Arguments, extras: Extras, colours: Colours): string {
  const [tally, noun] = [tallyOf(reports, options, extras.old), options.since ? 'new finding' : 'finding'];
  const messages = reports.flatMap((report) => report.messages);
  if (messages.length === 0) return `No ${noun}s (${tally}).\n`;
  const files = reports.filter((report) => report.messages.length > 0).length;
  const headline = colours.bold(`${counted(messages.length, noun)} in ${counted(files, 'file')} (${tally}).`);
  const repairable = messages.filter((message) => extras.repairs?.has(message)).length;
  const command = colours.cyan(fixCommand(options));
  if (!extras.repairs) return `${headline}\nSee which can be repaired with: ${command}\n`;
  if (repairable === 0) return `${headline}\n`;
  return `${headline}\n${String(repairable)} can be repaired. Preview the rewrites with: ${command}\n`;
}

export function formatStylish(reports: readonly FileReport[], options: Arguments, extras: Extras): string {
  const colours = coloursFor(process.stdout);
  const findings = reports.flatMap(({ path, messages }) =>
    messages.map((message) => {
      const codemod = extras.repairs?.get(message);
      return describe(path, message, codemod && fixCommand(options, codemod), colours);
    }),
  );
  return findings.join('') + summaryOf(reports, options, extras, colours);
}
