import type { Finding } from '../findings/finding.js';
import { finders, type RuleName } from '../findings/index.js';
import { startOf } from '../model/syntax.js';
import type { ActiveRule } from '../plugin/presets.js';
import type { Project } from '../project/project.js';
import { silencerFor } from './silenced.js';

export interface RuleFinding {
  readonly rule: RuleName;
  readonly finding: Finding;
}

/** What ESLint would report for these rules in the project's own file, in source order. */
export function findingsIn(project: Project, rules: readonly ActiveRule[]): RuleFinding[] {
  const model = project.own;
  const found = rules.flatMap(({ rule, switches }) =>
    finders[rule](model, switches, project).map((finding) => ({ rule, finding })),
  );
  if (found.length === 0) return found;
  const isSilenced = silencerFor(model);
  return found
    .filter(({ rule, finding }) => !isSilenced(rule, finding.node))
    .sort((a, b) => startOf(a.finding.node) - startOf(b.finding.node));
}
