import type { Finding } from '../findings/finding.js';
import type { RuleName } from '../findings/index.js';
import { groupBy } from '../model/memo.js';
import type { Model } from '../model/model.js';
import { startOf } from '../model/syntax.js';
import type { PresetName } from '../plugin/create-rule.js';
import { type ActiveRule, rulesOf } from '../plugin/presets.js';
import type { Codebase } from '../project/codebase.js';
import { Project } from '../project/project.js';
import { Draft } from '../rewrites/draft.js';
import { applyEdits } from '../rewrites/edits.js';
import type { Runtime } from '../rewrites/helpers/supply.js';
import { type CodemodName, codemodsFor, rewritersFor } from '../rewrites/index.js';
import { attempt, refuse, Refusal, type Rewriter } from '../rewrites/rewrite.js';
import { isUncoveredBy } from '../rewrites/state/state-holder.js';
import { findingsIn, type RuleFinding } from './findings.js';
import { parseModel, SourceError } from './parse.js';
import { type Position, positionsIn } from './positions.js';
import type { Workspace } from './workspace.js';

export interface RepairOptions {
  readonly workspace: Workspace;
  readonly rules: readonly ActiveRule[];
  readonly codebase?: Codebase;
  /** The module that a file imports helpers from; nothing to copy them into the file. */
  runtimeFor(model: Model): Runtime | undefined;
  /** Why a file must not be changed, if it must not. */
  whyLocked?(path: string): string | undefined;
}

export interface Repairs {
  readonly repaired: { readonly rule: RuleName; readonly slot: string }[];
  /** With places in the file as it now stands. */
  readonly refused: (Position & { readonly rule: RuleName; readonly slot: string; readonly reason: string })[];
  /** What the file now imports from its runtime module. */
  readonly helpers: Set<string>;
}

/** The rules of a preset whose findings these codemods repair. */
export const rulesRepairedBy = (codemods: readonly CodemodName[], preset: PresetName = 'strict'): ActiveRule[] =>
  rulesOf(preset).filter(({ rule }) => codemodsFor(rule).some((codemod) => codemods.includes(codemod)));

const identityOf = ({ rule, finding }: RuleFinding): string => `${rule} ${finding.data.slot}`;

/** Rewrites a file's findings in the workspace, in passes, until those that are left are all refused. */
export function repairFile(path: string, options: RepairOptions): Repairs {
  const repaired: Repairs['repaired'] = [];
  const helpers = new Set<string>();
  for (;;) {
    const model = options.workspace.modelOf(path);
    const project = new Project(model, () => options.codebase);
    const found = findingsIn(project, options.rules);
    const reasons = new Map<RuleFinding, string>();
    const pass = runPass(project, found, found, reasons, options) ?? runSingly(project, found, reasons, options);
    if (!pass) {
      const positionOf = positionsIn(found.length > 0 ? model.text : '');
      const refused = found.map((item) => ({
        ...positionOf(startOf(item.finding.node)),
        rule: item.rule,
        slot: item.finding.data.slot,
        reason: reasons.get(item) ?? 'it collides with another rewrite',
      }));
      return { repaired, refused, helpers };
    }
    for (const rewritten of pass.models) options.workspace.accept(rewritten);
    for (const helper of pass.helpers) helpers.add(helper);
    repaired.push(...pass.taken.map(({ rule, finding }) => ({ rule, slot: finding.data.slot })));
  }
}

interface Pass {
  readonly models: Model[];
  readonly taken: RuleFinding[];
  readonly helpers: string[];
}

/** After a batch failed its checks: the first finding whose rewrite passes them alone. */
function runSingly(
  project: Project,
  found: RuleFinding[],
  reasons: Map<RuleFinding, string>,
  options: RepairOptions,
): Pass | undefined {
  for (const item of found) {
    const pass = reasons.has(item) ? undefined : runPass(project, [item], found, reasons, options);
    if (pass) return pass;
  }
  return undefined;
}

/** Applies what can be applied together of `batch`, and keeps the result only if it parses and the findings are gone. */
function runPass(
  project: Project,
  batch: RuleFinding[],
  found: RuleFinding[],
  reasons: Map<RuleFinding, string>,
  options: RepairOptions,
): Pass | undefined {
  if (batch.length === 0) return undefined;
  const model = project.own;
  const firstCallDecides = options.rules.some(({ rule }) => rule === 'no-ignored-instance-args');
  const draft = new Draft(project, options.runtimeFor(model), firstCallDecides);
  const taken: RuleFinding[] = [];
  const slots = new Set<unknown>();
  for (const item of batch) {
    const subject = item.finding.slot ?? item;
    if (slots.has(subject)) continue;
    const outcome = draft.add(item.finding, permittedRewriter(item.rule, options));
    if (outcome instanceof Refusal) reasons.set(item, outcome.message);
    else if (outcome !== 'collides') {
      taken.push(item);
      slots.add(subject);
    }
  }
  if (taken.length === 0) return undefined;

  const models = attempt(() => {
    const rewritten = [...draft.edits()].map(([file, edits]) => reparse(file, applyEdits(file.text, edits)));
    const own = rewritten.find(({ path }) => path === model.path) ?? model;
    const left = findingsIn(new Project(own, () => options.codebase, rewritten), options.rules).filter(
      (item) =>
        !taken.some((done) => identityOf(done) === identityOf(item) && isUncoveredBy(item.finding, done.finding)),
    );
    const [before, after] = [groupBy(found, identityOf), groupBy(left, identityOf)];
    const stays = (identity: string): boolean => after.get(identity)?.length === before.get(identity)?.length;
    if (left.length >= found.length || taken.map(identityOf).some(stays)) refuse('the rewrite would not end the fault');
    return rewritten;
  });
  if (!(models instanceof Refusal)) return { models, taken, helpers: draft.importedHelpers() };
  if (taken.length === 1 && taken[0]) reasons.set(taken[0], models.message);
  return undefined;
}

function permittedRewriter(rule: RuleName, options: RepairOptions): Rewriter<Finding> {
  const rewriter = rewritersFor(rule)[0];
  return (finding, context) => {
    const rewrite = rewriter?.(finding, context) ?? refuse('no codemod repairs this');
    for (const { model } of [context, ...(rewrite.elsewhere ?? [])]) {
      const reason = options.whyLocked?.(model.path);
      if (reason !== undefined) refuse(reason);
    }
    return rewrite;
  };
}

function reparse({ path, settings }: Model, text: string): Model {
  try {
    return parseModel(path, text, settings);
  } catch (error) {
    if (error instanceof SourceError) refuse(`the result would not parse (${error.reason})`);
    throw error;
  }
}
