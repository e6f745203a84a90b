import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Model } from '../../model/model.js';
import type { Codebases } from '../../standalone/codebase.js';
import type { Runtime } from '../../rewrites/helpers/supply.js';
import { repairFile, type RepairOptions, type Repairs } from '../../standalone/repair.js';
import type { Workspace } from '../../standalone/workspace.js';
import { type Problem, problemOf } from '../check/report.js';
import { slashed } from '../../standalone/files/folders.js';
import { Progress } from '../terminal.js';
import { onSameSide, whyForeign } from './edges.js';
import { HelperModules } from './helper-modules.js';
import { isHelperModule } from './helper-text.js';

export interface Outcome extends Pick<Repairs, 'repaired' | 'refused'> {
  readonly problem?: Problem;
}

export interface Plan {
  readonly workspace: Workspace;
  readonly codebases: Codebases;
  readonly rulesFor: (file: string) => RepairOptions['rules'];
  /** `inline`, a module to import the helpers from, or nothing for what the file's settings say or else a helper module of ours. */
  readonly runtime: string | undefined;
  /** All that `fix` was given, which belongs to the project even where a walk would skip it. */
  readonly given: readonly string[];
  readonly whyLocked: (file: string) => string | undefined;
}

/** A relative path that leads to a file from here is respelled for each importer. Anything else is used as it is. */
function specifierOf(runtime: string, importer: Model): string {
  const stem = runtime.replace(/\.[cm]?js$/, '');
  const isFile = ['', '.ts', '.mts', '.cts', '.js', '.mjs', '.cjs'].some((extension) => existsSync(stem + extension));
  if (!runtime.startsWith('.') || !isFile) return runtime;
  const relative = slashed(path.dirname(importer.path), path.resolve(runtime));
  return relative.startsWith('../') ? relative : `./${relative}`;
}

function repairerFor(plan: Plan): (file: string) => Outcome {
  const { workspace, codebases } = plan;
  const whyLocked = (file: string): string | undefined => whyForeign(file) ?? plan.whyLocked(file);
  const helperModules = new HelperModules(workspace);
  const runtimeOf = ({ settings }: Model): string | undefined => plan.runtime ?? settings.runtime;
  const runtimeFor = (model: Model): Runtime | undefined => {
    const runtime = runtimeOf(model);
    if (runtime === undefined) return onSameSide(model.path, helperModules.runtimeFor(model));
    return runtime === 'inline' ? undefined : specifierOf(runtime, model);
  };
  return (file) => {
    try {
      return workspace.wholeOrNothing(() => {
        const model = workspace.modelOf(file);
        if (isHelperModule(model.text)) return { repaired: [], refused: [] };
        const rules = plan.rulesFor(file);
        const repairs = repairFile(file, { workspace, rules, codebase: codebases.around(file), runtimeFor, whyLocked });
        if (runtimeOf(model) === undefined) helperModules.provide(model, repairs.helpers);
        return repairs;
      });
    } catch (error) {
      return { repaired: [], refused: [], problem: problemOf(error) };
    }
  };
}

/** Repairs files in the workspace, in rounds, because a rewrite in one file can lift a refusal in another. */
export function repairAll(files: readonly string[], plan: Plan): Map<string, Outcome> {
  const repair = repairerFor(plan);
  const outcomes = new Map<string, Outcome>();
  const given = new Set(plan.given);
  /** For each file, its text after its last visit, and how many rewrites had been made by then. */
  const visits = new Map<string, { text: string | undefined; rewrites: number }>();
  let rewrites = 0;
  const isDue = (file: string): boolean => {
    const visit = visits.get(file);
    if (!given.has(file) || outcomes.get(file)?.problem) return false;
    if (!visit || visit.text !== plan.workspace.changed.get(file)) return true;
    return visit.rewrites < rewrites && outcomes.get(file)?.refused.length !== 0;
  };
  for (
    let due = files;
    due.length > 0;
    due = [...new Set([...files, ...plan.workspace.changed.keys()])].filter(isDue)
  ) {
    const progress = new Progress('Rewriting', due.length);
    for (const [index, file] of due.entries()) {
      progress.show(index);
      const outcome = repair(file);
      rewrites += outcome.repaired.length;
      outcomes.set(file, { ...outcome, repaired: [...(outcomes.get(file)?.repaired ?? []), ...outcome.repaired] });
      visits.set(file, { text: plan.workspace.changed.get(file), rewrites });
    }
    progress.end();
  }
  return outcomes;
}
