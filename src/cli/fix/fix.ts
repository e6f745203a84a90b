import { CODEMODS } from '../../rewrites/index.js';
import { DiskTree } from '../../standalone/files/tree.js';
import { Models } from '../../standalone/models.js';
import { repairedBy } from '../../standalone/repair.js';
import { type Arguments, oneOf } from '../arguments.js';
import { checkAll } from '../check/pool.js';
import { configure, outputFor, withConfigs } from '../config/config.js';
import { eslintConfigFileOf } from '../config/eslint-files.js';
import { findFiles } from '../files/find.js';
import { formatProblem } from '../formats/stylish.js';
import { coloursFor, shownPath } from '../terminal.js';
import { diffOf } from './diff.js';
import { Disk } from './disk.js';
import { createLocks } from './locks.js';
import { planFor } from './plan.js';
import { repairAll } from './repair-all.js';
import { summaryOf } from './summary.js';
import { writeAll } from './write.js';

function mentionEslintConfig(): void {
  const file = eslintConfigFileOf(process.cwd());
  if (file === undefined) return;
  const advice = 'Pass --eslint-config to keep to the files and rules that it allows.';
  process.stderr.write(`${shownPath(file)} was not read. ${advice}\n`);
}

export async function fix(options: Arguments): Promise<number> {
  const { only, preset, dryRun, allowDirty } = options;
  const codemods = only?.map((name) => oneOf('codemod', name, CODEMODS)) ?? CODEMODS;
  const [tree, models, disk] = [new DiskTree(), new Models(), new Disk()];
  const found = await findFiles(options.paths, tree, outputFor(options));
  const configOf = await configure(options, preset ?? (only ? 'strict' : 'recommended'));
  const targets = (await withConfigs(found, configOf, options)).map(({ config, ...target }) => ({
    ...target,
    path: target.realPath ?? target.path,
    config: { ...config, rules: repairedBy(codemods, config.rules) },
  }));
  // Finding is spread over all cores. Only the few files with findings are parsed again here, to be rewritten.
  const reports = await checkAll(targets, { tree, models });

  const plan = await planFor(targets, { options, codemods, configOf, tree, models, read: (file) => disk.read(file) });
  const lockOf = dryRun ? undefined : createLocks(allowDirty);
  const locked = new Set<string>();
  const noteLock = (file: string): string | undefined => {
    const reason = lockOf?.(file);
    if (reason !== undefined) locked.add(file);
    return reason;
  };
  const outcomes = repairAll(
    reports.filter(({ messages }) => messages.length > 0).map(({ path }) => path),
    { ...plan, whyLocked: (file) => plan.whyLocked(file) ?? noteLock(file) },
  );

  const problems = [...reports, ...[...outcomes].map(([path, { problem }]) => ({ path, problem }))].flatMap(
    ({ path, problem }) => (problem ? [formatProblem(path, problem)] : []),
  );
  process.stderr.write(problems.join(''));
  const changes = [...plan.workspace.changed].map(([file, text]) => disk.changeTo(file, text));
  if (dryRun) process.stdout.write(changes.map(diffOf).join(''));
  else writeAll(changes);
  process.stdout.write(
    (dryRun && changes.length > 0 ? '\n' : '') + summaryOf(outcomes, changes, dryRun, coloursFor(process.stdout)),
  );
  if (!options.eslintConfig) mentionEslintConfig();
  return problems.length > 0 || locked.size > 0 ? 2 : 0;
}
