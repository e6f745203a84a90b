import { rulesOf } from '../../plugin/presets.js';
import { type Arguments, oneOf } from '../arguments.js';
import { findFiles } from '../files/find.js';
import { stagedFiles } from '../files/staged.js';
import { formatJson } from '../formats/json.js';
import { formatSarif } from '../formats/sarif.js';
import { formatProblem, formatStylish } from '../formats/stylish.js';
import { checkAll } from './pool.js';

const FORMATS = { stylish: formatStylish, json: formatJson, sarif: formatSarif };

export async function check(options: Arguments): Promise<number> {
  const format = oneOf('format', options.format ?? 'stylish', Object.keys(FORMATS) as (keyof typeof FORMATS)[]);
  const targets = await (options.staged ? stagedFiles : findFiles)(options.paths);
  const reports = await checkAll(targets, {
    rules: rulesOf(options.preset ?? 'recommended'),
    settings: options.settings,
  });
  for (const { path, problem } of reports) if (problem) process.stderr.write(formatProblem(path, problem));
  process.stdout.write(FORMATS[format](reports, options));
  if (reports.some(({ problem }) => problem)) return 2;
  return reports.some(({ messages }) => messages.length > 0) ? 1 : 0;
}
