import type { Finding } from '../findings/finding.js';
import { finders, type RuleName } from '../findings/index.js';
import type { Model } from '../model/model.js';
import { startOf } from '../model/syntax.js';
import type { ActiveRule } from '../plugin/presets.js';
import { silencerFor } from './silenced.js';

export interface RuleFinding {
  readonly rule: RuleName;
  readonly finding: Finding;
}

/** What ESLint would report for these rules, in source order. */
export function findingsIn(model: Model, rules: readonly ActiveRule[]): RuleFinding[] {
  const found = rules.flatMap(({ rule, switches }) =>
    finders[rule](model, switches).map((finding) => ({ rule, finding })),
  );
  if (found.length === 0) return found;
  const isSilenced = silencerFor(model);
  return found
    .filter(({ rule, finding }) => !isSilenced(rule, finding.node))
    .sort((a, b) => startOf(a.finding.node) - startOf(b.finding.node));
}
