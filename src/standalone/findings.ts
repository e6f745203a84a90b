import type { Finding } from '../findings/finding.js';
import { finders, type RuleName } from '../findings/index.js';
import { mayHoldShape } from '../findings/signs.js';
import { startOf } from '../model/syntax.js';
import type { ActiveRule } from '../plugin/presets.js';
import type { Project } from '../project/project.js';
import { commentsOn } from './silenced.js';

/** A rule with what an ESLint config can say of it for one file. */
export interface ConfiguredRule extends ActiveRule {
  /** Its name in comments and reports, where the config does not call the plugin `singletons`. */
  readonly id?: string;
  readonly isWarning?: boolean;
  /** How many errors the suppressions file allows. With one more, all are reported, as in ESLint. */
  readonly suppressed?: number;
  readonly ignoresComments?: boolean;
}

export interface RuleFinding {
  readonly rule: RuleName;
  readonly finding: Finding;
}

export interface Reported extends RuleFinding {
  readonly id: string;
  readonly isWarning: boolean;
}

function reportedBy(project: Project, configured: ConfiguredRule): Reported[] {
  const { rule, id = `singletons/${rule}`, suppressed = 0, ignoresComments } = configured;
  const comments = ignoresComments ? undefined : commentsOn(project.own);
  const { isOff, isWarning = false, switches } = { ...configured, ...comments?.entryOf(id) };
  if (isOff || !mayHoldShape(project.own, rule, switches)) return [];
  const found = finders[rule](project.own, switches, project).filter(({ node }) => !comments?.silences(id, node));
  return !isWarning && found.length <= suppressed ? [] : found.map((finding) => ({ rule, finding, id, isWarning }));
}

/** What ESLint would report for these rules in the project's own file, in source order. */
export const findingsIn = (project: Project, rules: readonly ConfiguredRule[]): Reported[] =>
  rules.flatMap((rule) => reportedBy(project, rule)).sort((a, b) => startOf(a.finding.node) - startOf(b.finding.node));
