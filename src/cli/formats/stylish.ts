import { codemodsFor } from '../../rewrites/index.js';
import type { Position } from '../../standalone/positions.js';
import type { Arguments } from '../arguments.js';
import type { FileReport, Message, Problem } from '../check/check-file.js';
import { type Colours, coloursFor, counted, printable, shownPath } from '../terminal.js';

const FRAME_WIDTH = 120;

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

function describe(file: string, message: Message, { preset }: Arguments, colours: Colours): string {
  const [codemod] = codemodsFor(message.rule);
  // On its own, `--only` would also rewrite the strict findings that this run did not show.
  const flags = `--only ${codemod ?? ''}${preset === 'strict' ? '' : ' --preset recommended'}`;
  const lines = [
    `${colours.bold(placeOf(file, message.start))}  ${colours.red(`singletons/${message.rule}`)}`,
    `  ${printable(message.text)}`,
    '',
    ...frameOf(message, colours),
    ...(codemod ? ['', `  Repair: ${colours.cyan(`singletons fix ${flags}`)}`] : []),
  ];
  return `${lines.join('\n')}\n\n`;
}

function summaryOf(reports: readonly FileReport[], { preset, staged }: Arguments, colours: Colours): string {
  const processed = reports.filter(({ problem }) => !problem);
  const failed = reports.length - processed.length;
  const checked = `${counted(processed.length, staged ? 'staged file' : 'file')} checked`;
  const tally = failed > 0 ? `${checked}, ${String(failed)} not processed` : checked;
  const messages = processed.flatMap((report) => report.messages);
  if (messages.length === 0) return `No findings (${tally}).\n`;
  const files = processed.filter((report) => report.messages.length > 0).length;
  const headline = colours.bold(`${counted(messages.length, 'finding')} in ${counted(files, 'file')} (${tally}).`);
  const repairable = messages.filter(({ rule }) => codemodsFor(rule).length > 0).length;
  if (repairable === 0) return `${headline}\n`;
  const command = colours.cyan(`singletons fix${preset === 'strict' ? ' --preset strict' : ''} --dry-run`);
  return `${headline}\nA codemod exists for ${String(repairable)}. Preview the rewrites with: ${command}\n`;
}

export function formatStylish(reports: readonly FileReport[], options: Arguments): string {
  const colours = coloursFor(process.stdout);
  const findings = reports.flatMap(({ path, messages }) =>
    messages.map((message) => describe(path, message, options, colours)),
  );
  return findings.join('') + summaryOf(reports, options, colours);
}
