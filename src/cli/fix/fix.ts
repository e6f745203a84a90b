import { CODEMODS } from '../../rewrites/index.js';
import { rulesRepairedBy } from '../../standalone/repair.js';
import { Workspace } from '../../standalone/workspace.js';
import { type Arguments, oneOf } from '../arguments.js';
import { checkAll } from '../check/pool.js';
import { findFiles } from '../files/find.js';
import { formatProblem } from '../formats/stylish.js';
import { coloursFor } from '../terminal.js';
import { diffOf } from './diff.js';
import { Disk } from './disk.js';
import { createLocks } from './locks.js';
import { repairAll } from './repair-all.js';
import { summaryOf } from './summary.js';
import { writeAll } from './write.js';

export async function fix({ paths, only, preset, settings, runtime, dryRun, allowDirty }: Arguments): Promise<number> {
  const codemods = only?.map((name) => oneOf('codemod', name, CODEMODS));
  const rules = rulesRepairedBy(codemods ?? CODEMODS, preset ?? (codemods ? 'strict' : 'recommended'));
  const targets = (await findFiles(paths)).map((target) => ({ ...target, path: target.realPath ?? target.path }));
  // Finding is spread over all cores. Only the few files with findings are parsed again here, to be rewritten.
  const reports = await checkAll(targets, { rules, settings });

  const disk = new Disk();
  const workspace = new Workspace((file) => disk.read(file), settings);
  const lockOf = dryRun ? undefined : createLocks(allowDirty);
  const locked = new Set<string>();
  const outcomes = repairAll(
    reports.filter(({ messages }) => messages.length > 0).map(({ path }) => path),
    {
      workspace,
      rules,
      runtime: runtime ?? settings.runtime,
      given: reports.map(({ path }) => path),
      whyLocked(file) {
        const reason = lockOf?.(file);
        if (reason !== undefined) locked.add(file);
        return reason;
      },
    },
  );

  const problems = [...reports, ...[...outcomes].map(([path, { problem }]) => ({ path, problem }))].flatMap(
    ({ path, problem }) => (problem ? [formatProblem(path, problem)] : []),
  );
  process.stderr.write(problems.join(''));
  const changes = [...workspace.changed].map(([file, text]) => disk.changeTo(file, text));
  if (dryRun) process.stdout.write(changes.map(diffOf).join(''));
  else writeAll(changes);
  process.stdout.write(
    (dryRun && changes.length > 0 ? '\n' : '') + summaryOf(outcomes, changes, dryRun, coloursFor(process.stdout)),
  );
  return problems.length > 0 || locked.size > 0 ? 2 : 0;
}
