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
import { attempt, Refusal, refuse, type Rewriter } from '../rewrites/rewrite.js';
import { findingsIn, type RuleFinding } from './findings.js';
import { parseModel, SourceError } from './parse.js';
import { type Position, positionsIn } from './positions.js';
import type { Workspace } from './workspace.js';

/** A rule, and the codemods that may repair its findings. */
export interface RepairedRule extends ActiveRule {
  readonly codemods: readonly CodemodName[];
}

export interface RepairOptions {
  readonly workspace: Workspace;
  readonly rules: readonly RepairedRule[];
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

/** Those of some rules whose findings these codemods repair. */
export const repairedBy = <Rule extends ActiveRule>(
  codemods: readonly CodemodName[],
  rules: readonly Rule[],
): (Rule & RepairedRule)[] =>
  rules
    .map((active) => ({ ...active, codemods: codemodsFor(active.rule).filter((name) => codemods.includes(name)) }))
    .filter((repaired) => repaired.codemods.length > 0);

export const rulesRepairedBy = (codemods: readonly CodemodName[], preset: PresetName = 'strict'): RepairedRule[] =>
  repairedBy(codemods, rulesOf(preset));

/** For each finding, why each of its rewriters has refused, in their order. */
type Reasons = Map<RuleFinding, readonly string[]>;

const identityOf = ({ rule, finding }: RuleFinding): string => `${rule} ${finding.data.slot}`;

/** Whether a repair has brought to light a milder fault of its slot, which has a repair of its own. */
function isUncoveredBy(left: RuleFinding, done: RuleFinding): boolean {
  if (left.finding.data.slot !== done.finding.data.slot) return false;
  if (done.rule === 'no-racy-lazy-init') return left.rule === 'no-cached-rejection';
  return (
    left.rule === done.rule && done.finding.messageId === 'staleExport' && left.finding.messageId !== 'staleExport'
  );
}

/** Rewrites a file's findings in the workspace, in passes, until those that are left are all refused. */
export function repairFile(path: string, options: RepairOptions): Repairs {
  const repaired: Repairs['repaired'] = [];
  const helpers = new Set<string>();
  for (;;) {
    const model = options.workspace.modelOf(path);
    const project = new Project(model, () => options.codebase);
    const found = findingsIn(project, options.rules);
    const reasons: Reasons = new Map();
    const pass = runPass(project, found, found, reasons, options) ?? runSingly(project, found, reasons, options);
    if (!pass) {
      const positionOf = positionsIn(found.length > 0 ? model.text : '');
      const refused = found.map((item) => ({
        ...positionOf(startOf(item.finding.node)),
        rule: item.rule,
        slot: item.finding.data.slot,
        reason: reasonFor(item, reasons),
      }));
      return { repaired, refused, helpers };
    }
    for (const rewritten of pass.models) options.workspace.accept(rewritten);
    for (const helper of pass.helpers) helpers.add(helper);
    repaired.push(...pass.taken.map(({ rule, finding }) => ({ rule, slot: finding.data.slot })));
  }
}

/** Only what is kept in a slot can be made weak, so for any other finding the first refusal says it all. */
function reasonFor(item: RuleFinding, reasons: Reasons): string {
  const [first = 'it collides with another rewrite', ...others] = new Set(reasons.get(item));
  return item.finding.slot ? [first, ...others].join('; and ') : first;
}

function noteRefusal(item: RuleFinding, { message }: Refusal, reasons: Reasons): void {
  reasons.set(item, [...(reasons.get(item) ?? []), message]);
}

/** The rewriters of a finding that have not refused it yet. */
function rewritersLeft(item: RuleFinding, reasons: Reasons, options: RepairOptions): Rewriter<Finding>[] {
  const codemods = options.rules.find(({ rule }) => rule === item.rule)?.codemods ?? [];
  return rewritersFor(item.rule, codemods)
    .slice(reasons.get(item)?.length)
    .map((rewriter) => permitted(rewriter, options));
}

/** Adds the first of a finding's rewrites that is not refused. False if there is none, or it has to wait for a pass. */
function addBest(draft: Draft, item: RuleFinding, reasons: Reasons, options: RepairOptions): boolean {
  for (const rewriter of rewritersLeft(item, reasons, options)) {
    const outcome = draft.add(item.finding, rewriter);
    if (!(outcome instanceof Refusal)) return outcome !== 'collides';
    noteRefusal(item, outcome, reasons);
  }
  return false;
}

interface Pass {
  readonly models: Model[];
  readonly taken: RuleFinding[];
  readonly helpers: string[];
}

/** After a batch failed its checks: the first finding whose rewrite passes them alone. */
function runSingly(project: Project, found: RuleFinding[], reasons: Reasons, options: RepairOptions): Pass | undefined {
  for (const item of found) {
    for (let left = rewritersLeft(item, reasons, options).length; left > 0; left--) {
      const pass = runPass(project, [item], found, reasons, options);
      if (pass) return pass;
    }
  }
  return undefined;
}

/** Applies what can be applied together of `batch`, and keeps the result only if it parses and the findings are gone. */
function runPass(
  project: Project,
  batch: RuleFinding[],
  found: RuleFinding[],
  reasons: Reasons,
  options: RepairOptions,
): Pass | undefined {
  if (batch.length === 0) return undefined;
  const model = project.own;
  const firstCallDecides = options.rules.some(({ rule }) => rule === 'no-ignored-instance-args');
  const wantsHolders = firstCallDecides || options.rules.some(({ rule }) => rule === 'prefer-lazy');
  const draft = new Draft(project, options.runtimeFor(model), { firstCallDecides, wantsHolders });
  const taken: RuleFinding[] = [];
  const slots = new Set<unknown>();
  for (const item of batch) {
    const subject = item.finding.slot ?? item;
    if (slots.has(subject) || !addBest(draft, item, reasons, options)) continue;
    taken.push(item);
    slots.add(subject);
  }
  if (taken.length === 0) return undefined;

  const models = attempt(() => {
    const rewritten = [...draft.edits()].map(([file, edits]) => reparse(file, applyEdits(file.text, edits)));
    const own = rewritten.find(({ path }) => path === model.path) ?? model;
    const left = findingsIn(new Project(own, () => options.codebase, rewritten), options.rules).filter(
      (item) => !taken.some((done) => isUncoveredBy(item, done)),
    );
    const [before, after] = [groupBy(found, identityOf), groupBy(left, identityOf)];
    const stays = (identity: string): boolean => after.get(identity)?.length === before.get(identity)?.length;
    if (left.length >= found.length || taken.map(identityOf).some(stays)) refuse('the rewrite would not end the fault');
    return rewritten;
  });
  if (!(models instanceof Refusal)) return { models, taken, helpers: draft.importedHelpers() };
  if (taken.length === 1 && taken[0]) noteRefusal(taken[0], models, reasons);
  return undefined;
}

function permitted(rewriter: Rewriter<Finding>, options: RepairOptions): Rewriter<Finding> {
  return (finding, context) => {
    const rewrite = rewriter(finding, context);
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
