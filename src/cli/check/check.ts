import type { RuleName } from '../../findings/index.js';
import { rulesOf } from '../../plugin/presets.js';
import { Snapshot } from '../../standalone/files/snapshot.js';
import { DiskTree, type Tree } from '../../standalone/files/tree.js';
import { Models } from '../../standalone/models.js';
import { type Arguments, oneOf } from '../arguments.js';
import { type ConfigOf, configure, type ConfiguredTarget, outputFor, withConfigs } from '../config/config.js';
import { findFiles, type Target } from '../files/find.js';
import { changedIn, repositoryFor, stagedSources } from '../files/staged.js';
import { formatJson } from '../formats/json.js';
import { formatSarif } from '../formats/sarif.js';
import { formatProblem, formatStylish } from '../formats/stylish.js';
import type { Reading } from './check-file.js';
import { checkAll } from './pool.js';
import type { FileReport } from './report.js';
import { baselinesOf, type NewReport, onlyNew } from './since.js';

const FORMATS = ['stylish', 'json', 'sarif'] as const;

/** With `--since`, the whole index is checked, because a staged caller can bring a fault to light in any file. */
async function filesFor(options: Arguments): Promise<{ tree: Tree; found: Target[] }> {
  const { paths, staged, since } = options;
  if (!staged) {
    const tree = new DiskTree();
    return { tree, found: await findFiles(paths, tree, outputFor(options)) };
  }
  const root = repositoryFor('--staged');
  const index = new Snapshot({ root });
  const files = since === undefined ? changedIn(root) : index.under(root).map(({ path }) => path);
  return { tree: index, found: await stagedSources(files, { root, index, paths, output: outputFor(options) }) };
}

export interface Run extends Reading {
  readonly options: Arguments;
  readonly targets: readonly ConfiguredTarget[];
  readonly configOf: ConfigOf;
  /** With the old findings that `--since` leaves out. */
  readonly all: readonly FileReport[];
}

/** The rules that are on for any file. */
function rulesIn(
  targets: readonly ConfiguredTarget[],
  { eslintConfig, preset = 'recommended', off }: Arguments,
): RuleName[] {
  const rules = eslintConfig ? targets.flatMap(({ config }) => config.rules) : rulesOf(preset);
  return [...new Set(rules.map(({ rule }) => rule))].filter((rule) => !off.includes(rule));
}

const countIn = (reports: readonly FileReport[]): number => reports.flatMap(({ messages }) => messages).length;

async function stylishOf(reports: readonly FileReport[], run: Run): Promise<string> {
  const repairs = countIn(reports) > 0 ? await (await import('./repairs.js')).repairsOf(reports, run) : undefined;
  return formatStylish(reports, run.options, { repairs, old: countIn(run.all) - countIn(reports) });
}

export async function check(options: Arguments): Promise<number> {
  const { since, staged, preset = 'recommended' } = options;
  const format = oneOf('format', options.format ?? 'stylish', FORMATS);
  const baselines = since === undefined ? [] : baselinesOf(repositoryFor('--since'), since);
  const [{ tree, found }, configOf] = [await filesFor(options), await configure(options, preset)];
  const targets = await withConfigs(found, configOf, options);
  const models = new Models();
  const all = await checkAll(targets, { tree, models });
  const reports: readonly NewReport[] =
    baselines.length > 0
      ? await onlyNew(all, baselines, { root: repositoryFor('--since'), staged, targets, models })
      : all;

  for (const { path, problem } of reports) if (problem) process.stderr.write(formatProblem(path, problem));
  if (format === 'stylish')
    process.stdout.write(await stylishOf(reports, { options, tree, models, targets, configOf, all }));
  else process.stdout.write(format === 'json' ? formatJson(reports) : formatSarif(reports, rulesIn(targets, options)));
  if (reports.some(({ problem, isOldProblem }) => problem && !isOldProblem)) return 2;
  return reports.some(({ messages }) => messages.some(({ isWarning }) => !isWarning)) ? 1 : 0;
}
